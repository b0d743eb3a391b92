"""The papers' methods that need no measurements, applied to one liquid."""
