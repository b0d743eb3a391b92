"""Stage 1: bytes to grids of cells, or straight to records."""
