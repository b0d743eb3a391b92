"""Users' files to one tidy table, in four stages: formats, layout, meaning and series. tidy.py joins them."""
