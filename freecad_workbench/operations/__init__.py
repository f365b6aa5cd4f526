"""What macros and panels do to a document."""
