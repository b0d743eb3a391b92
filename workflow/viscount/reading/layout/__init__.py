"""Stage 2: a grid to plain tables."""
