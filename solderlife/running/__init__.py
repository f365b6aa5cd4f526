"""A whole study, checked and run."""
