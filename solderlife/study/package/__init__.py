"""What the templates are made of: the sections that a package has."""
