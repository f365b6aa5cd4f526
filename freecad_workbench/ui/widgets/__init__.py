"""Parts from which the task panels are made."""
