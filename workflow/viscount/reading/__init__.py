"""Users' files to one tidy table."""
