"""A whole board and its parts, whichever analysis they get."""
