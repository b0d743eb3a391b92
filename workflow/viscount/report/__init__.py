"""Results files to figures and pages. Nothing is computed here."""
