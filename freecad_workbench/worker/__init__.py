"""A solve in a process of its own."""
