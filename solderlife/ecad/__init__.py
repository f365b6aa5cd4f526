"""Readers of the files of layout tools, a folder for each format."""
