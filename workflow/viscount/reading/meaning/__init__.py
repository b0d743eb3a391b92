"""Stage 3: a header to its quantity and unit, and a row to records in SI."""
