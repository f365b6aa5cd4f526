"""Solids, and results in the 3D view."""
