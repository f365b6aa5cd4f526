"""What the workbench may use of the core beside the public API, by subject. import-linter holds it to that.

They are apart so that opening a document loads no solver and no plots. They are no promise to scripts.
"""
