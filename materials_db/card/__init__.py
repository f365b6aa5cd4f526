"""A material card: what it may hold, and how it is checked."""
