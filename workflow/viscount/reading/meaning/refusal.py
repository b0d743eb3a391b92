"""Say why a file holds no table that can be read, and offer only a remedy that can work."""

import math
import re
from collections.abc import Sequence
from itertools import permutations

from viscount.reading import size_limits
from viscount.reading.curves import FALLING, falling_fraction
from viscount.reading.formats.grid import Grid, GridLine
from viscount.reading.layout.bare import bare_headers
from viscount.reading.meaning.chosen import OPTION_ROLES, position
from viscount.reading.meaning.headers import classify
from viscount.reading.numbers import count_numbers, roughly
from viscount.reading.options import ReadOptions
from viscount.reading.phrases import AT_TEMPERATURE
from viscount.reading.roles import Role

MOST_LINES, MOST_COLUMNS = 300, 30  # that are looked at
CONDITIONS = (Role.COMPOSITION, Role.PRESSURE, Role.SHEAR)  # none is offered as a temperature, but for the x of a plot
NO_TEMPERATURE = "If it has none, add a column of temperatures, or give one for all rows, as in --temperature 25C"
COEFFICIENT = re.compile(r"(?i)(.*[\s_])?([a-e]|[a-cp]_?\d|t_?[0₀]|coef\w*)( ?\(.*\))?")


def why_no_table(grids: Sequence[Grid], options: ReadOptions) -> str:
    if any(map(_is_a_long_data_sheet, grids)):
        return (
            f"a data sheet may have {size_limits.DATA_SHEET_ROWS:,} rows, which is the limit. "
            "Split the file, or remove what is not needed"
        )
    lines = [line for grid in grids for line in grid.lines[:MOST_LINES]]
    first = next((i for i, (_, cells) in enumerate(lines) if count_numbers(cells) > 1), None)
    if first is None:
        return "no row holds two numbers. It needs a column of temperatures and one of viscosities, under a header"
    row, header = next((line for line in reversed(lines[:first]) if len(line[1]) > 1), (lines[first][0], []))
    seen = f"Its header reads: {' | '.join(header)[:300]}" if header else "It has no header"
    if unknown := _not_found(lines[: first + 1], options):
        return f"row {row}: {unknown}. {seen}"
    if (bare := next(bare_headers(lines), None)) is not None and not options.columns("temperature"):
        needed = " and ".join(flag for flag in ("--temperature-unit", "--viscosity-unit") if flag not in options.given)
        if needed and classify(lines[bare][1][0]).role != Role.TEMPERATURE:
            complaint = "these numbers have no unit. If they are temperatures, with viscosities below"
            return f"row {lines[bare][0]}: {complaint}, give {needed}"
    above = [cells for _, cells in lines[:first]] + [cells for _, cells in lines[first:] if not count_numbers(cells)]
    roles = {classify(cell).role for cells in above for cell in cells}
    if Role.SHEAR in roles and Role.TEMPERATURE not in roles:
        return f"row {row}: this is a flow curve, against shear rate or frequency, and no series against temperature"
    if Role.DERIVED in roles and Role.VISCOSITY not in roles:
        return f"row {row}: the viscosity is a ratio, an index or a double logarithm. Give the viscosity itself"
    if Role.GAS in roles and Role.VISCOSITY not in roles:
        return f"row {row}: the only viscosity is of a gas. Give a liquid's"
    roles |= {Role.TEMPERATURE} if options.temperature else set()
    missing = " and ".join(role for role in (Role.TEMPERATURE, Role.VISCOSITY) if role not in roles) or "such"
    remedy = _remedy(header, lines[first:], options, lacks_only_a_temperature=missing == Role.TEMPERATURE)
    return f"row {row}: no {missing} column was recognised. {seen}. {remedy}"


def _is_a_long_data_sheet(grid: Grid) -> bool:
    """Whether some rows name a viscosity at a temperature, and go on with a number."""
    rows = (" ".join(cells)[:300] for _, cells in grid.lines if len(grid.lines) > size_limits.DATA_SHEET_ROWS)
    matches = (AT_TEMPERATURE.search(row) for row in rows if re.search(r"(?i)vis[ck]|\bkv|cst", row))
    return any(
        stated and re.search(r"[\s,;]\d[\d.,]*(?![\d.,]*\s*°)", stated.string[stated.end() :]) for stated in matches
    )


def _not_found(lines: Sequence[GridLine], options: ReadOptions) -> str:
    for option in OPTION_ROLES:
        for wanted in options.columns(option):
            if all(position(cells, wanted) is None for _, cells in lines):
                return f"there is no column '{wanted}' for --{option}-column"
    return ""


def _remedy(
    header: Sequence[str], lines: Sequence[GridLine], options: ReadOptions, *, lacks_only_a_temperature: bool
) -> str:
    """The columns are named only where one falls as the other rises, and nothing else could be meant."""
    rows = [cells for _, cells in lines if count_numbers(cells) > 1]
    names = [
        column
        for column in zip(*rows, strict=False)
        if not count_numbers(column) and len(set(column)) == len(column) > 1
    ]
    if names and sum(bool(COEFFICIENT.fullmatch(cell)) for cell in header) > 1:
        return "It needs measured viscosities, and these look like the constants of an equation"
    if options.temperature:
        return "If it has viscosities, name their column with --viscosity-column"
    pairs = _falling_pairs(header, rows)
    if not pairs:
        return (
            NO_TEMPERATURE
            if lacks_only_a_temperature
            else "It needs a column of temperatures, and one of viscosities that fall as those rise"
        )
    flags = []
    for role, column in zip((Role.TEMPERATURE, Role.VISCOSITY), pairs[0], strict=True):
        stated = classify(header[column] if column < len(header) and len(pairs) == 1 else "")
        if not options.columns(role) and (stated.role != role or stated.is_hint):
            flags.append(f"--{role}-column {column + 1}" if len(pairs) == 1 else f"--{role}-column")
        if f"--{role}-unit" not in options.given and not (stated.role == role and stated.unit):
            flags.append(f"--{role}-unit")
    if not flags:
        return "Check that the options name two different columns of numbers"
    remedy = f"If it holds viscosities against temperature, give {', '.join(flags)}"
    return f"{remedy}. {NO_TEMPERATURE}" if lacks_only_a_temperature else remedy


def _falling_pairs(header: Sequence[str], rows: Sequence[list[str]]) -> list[tuple[int, int]]:
    """The pairs of a column that may be the temperature, and one that may be the viscosity."""
    width = min(max(map(len, rows)), MOST_COLUMNS)
    numbers = [[roughly(cells[i]) if i < len(cells) else None for cells in rows] for i in range(width)]
    filled = {
        i: [math.nan if value is None else value for value in column] for i, column in enumerate(numbers) if any(column)
    }
    columns = {i: classify(header[i] if i < len(header) else "") for i in filled}

    def candidates(role: Role) -> list[int]:
        named = [i for i, column in columns.items() if column.role == role and not column.is_hint]
        free = [i for i, column in columns.items() if column.role not in CONDITIONS or column.header == "x"]
        return named or [i for i in free if not columns[i].is_needless] or free

    temperatures, viscosities = candidates(Role.TEMPERATURE), candidates(Role.VISCOSITY)
    return [
        (t, v)
        for t, v in permutations(filled, 2)
        if t in temperatures and v in viscosities and falling_fraction(filled[t], filled[v]) >= FALLING
    ]
