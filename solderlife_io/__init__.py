"""Units, YAML, tables, safe writing and InputError. Knows nothing of solder."""
