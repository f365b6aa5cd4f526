"""Assemblies, joints, ball maps and polygons, as plain data."""
