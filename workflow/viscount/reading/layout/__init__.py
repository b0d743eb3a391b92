"""Stage 2: a grid to plain tables. A new arrangement is one function in LAYOUTS."""

from viscount.reading.formats.grid import Grid
from viscount.reading.layout.bare import bare_temperatures
from viscount.reading.layout.crossed import by_composition, with_an_empty_corner
from viscount.reading.layout.headed import headers_at_the_left, under_headers
from viscount.reading.layout.isotherms import isotherms
from viscount.reading.layout.property_rows import property_rows
from viscount.reading.layout.table import SURE, Judge, Table

LAYOUTS = (
    isotherms,
    with_an_empty_corner,
    under_headers,
    property_rows,
    headers_at_the_left,
    by_composition,
    bare_temperatures,
)


def find_tables(grid: Grid, judge: Judge) -> tuple[int, list[Table]]:
    """The tables of the first layout that is sure of one, or else of the first that finds any; and how sure it is."""
    best: tuple[int, list[Table]] = 0, []
    for layout in [under_headers] if judge.needs_no_header else LAYOUTS:
        tables = layout(grid, judge)
        sureness = max(map(judge.sureness_of, tables), default=0)
        if sureness > best[0]:
            best = sureness, tables
        if sureness == SURE:
            break
    return best
