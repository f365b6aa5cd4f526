"""The declared fields of a study, a module for each section."""
