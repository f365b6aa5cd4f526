"""KiCad footprints, boards and placement files, as studies. See docs/files.md."""
