"""What a study's objects in a FreeCAD document hold."""
