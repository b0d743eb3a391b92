"""The rows of one table to records."""

import math
import re
from collections.abc import Iterator

from viscount.errors import InputError
from viscount.reading.cells import split_number
from viscount.reading.layout import Measure, with_role
from viscount.reading.records import Ledger, Record, is_liquid
from viscount.reading.units import normalise, parse_temperature
from viscount.reading.values import Values

SUMMARY = re.compile(r"(sub|grand )?total:?|sum:?|summe|mean:?|average:?", re.IGNORECASE)
AGREEMENT = {"temperature": 0.002, "viscosity": 0.01}  # relative; between two columns of one quantity


def table_records(values: Values, plan: list[Measure], name: str, block: int, ledger: Ledger) -> Iterator[Record]:
    """`name` serves where no column names the liquid."""
    columns = values.columns
    _refuse_flow_curve(values)
    liquid_column = _liquid_column(values, plan)
    pressure = next(iter(with_role(columns, "pressure")), None)
    conditions = with_role(columns, "composition") + (
        [pressure] if pressure is not None and not columns[pressure].unit else []
    )
    texts = {role: found[0] for role in ("phase", "family", "cas") if (found := with_role(columns, role))}
    others = [i for i, c in enumerate(columns) if c.role in ("other", "shear", "liquid") and i != liquid_column]
    gases = with_role(columns, "gas")
    paired = {measure.temperature for measure in plan}
    spare_temperatures = [i for i in with_role(columns, "temperature") if i not in paired and columns[i].unit]
    several = len({measure.label for measure in plan}) > 1
    for i, column in enumerate(columns):
        if column.fault == "overruled":
            ledger.add(f"the option overrules the unit of {values.title(i)}", values.header_row)
        elif column.role == "density" and not column.unit:
            ledger.add(
                f"{values.title(i)} is not used: it has no unit of mass density; see --density-unit", values.header_row
            )

    liquid, disagreements = name if liquid_column is None else "", 0
    for row, cells in values.rows.items():
        temperatures = [_temperature(values, row, measure) for measure in plan]
        if all(map(math.isnan, temperatures)):
            ledger.add("skipped: the temperature is not a number", row)
            if liquid_column is None and sum(map(bool, cells)) == 1 and _heads_a_section(values, row, plan):
                liquid = next(filter(None, cells))
                ledger.add(f"'{liquid}' is taken as the name of the rows below", row)
            elif liquid_column is not None and cells[liquid_column] and not cells[liquid_column].startswith("#"):
                liquid = clean_name(cells[liquid_column])
            continue
        if SUMMARY.fullmatch(cells[liquid_column or 0]):
            ledger.add("skipped: it sums up other rows", row)
            continue
        if liquid_column is not None:
            if not cells[liquid_column]:
                ledger.add("no name, so taken as the liquid above" if liquid else f"no name, so called '{name}'", row)
            liquid = clean_name(cells[liquid_column]) or liquid or name
        if "phase" in texts and not is_liquid(cells[texts["phase"]]):
            ledger.add(f"skipped: the phase is {cells[texts['phase']].lower()}", row)
            continue
        for i in gases:
            if split_number(cells[i]):
                ledger.add(f"skipped: {values.title(i)} is of a gas", row)
        for i in spare_temperatures:
            if abs(values.si(row, i) - temperatures[0]) > AGREEMENT["temperature"] * temperatures[0]:
                ledger.add(f"{values.title(i)} disagrees with the other temperature column, which is used", row)
                disagreements += columns[i].rank == columns[plan[0].temperature or 0].rank
        for measure, temperature in zip(plan, temperatures, strict=True):
            own = liquid if liquid_column is not None or liquid != name else measure.label or name
            record = Record(
                row, f"{own}, {measure.label}" if several and measure.label not in ("", own) else own, temperature
            )
            if not _fill_viscosity(record, values, measure, ledger, quiet_if_empty=len(plan) > 1):
                continue
            record.density, record.pressure = values.si(row, measure.density), values.si(row, pressure)
            record.composition = ", ".join(
                f"{columns[i].header} = {_condition(cells[i])}" for i in conditions if cells[i]
            )
            record.family, record.cas = (cells[texts[role]] if role in texts else "" for role in ("family", "cas"))
            record.block, record.others = block, tuple((columns[i].header, cells[i]) for i in others)
            yield record
    if disagreements > len(values.rows) / 2:
        raise InputError(f"row {values.header_row}: its temperature columns disagree. Choose with --temperature-column")


def _temperature(values: Values, row: int, measure: Measure) -> float:
    if measure.temperature is None:
        return parse_temperature(values.columns[measure.viscosity].at)
    return round(values.si(row, measure.temperature), 9)


def _fill_viscosity(record: Record, values: Values, measure: Measure, ledger: Ledger, *, quiet_if_empty: bool) -> bool:
    row, used = record.row, None
    for column in (measure.viscosity, *measure.again):
        value, unit = values.si(row, column), values.unit(row, column)
        if not unit or not value > 0:
            continue
        quantity = "kinematic" if unit.kind == "kinematic" else "viscosity"
        if math.isnan(getattr(record, quantity)):
            setattr(record, quantity, value)
            used = column if used is None else used
        elif used is not None and abs(value / getattr(record, quantity) - 1) > AGREEMENT["viscosity"]:
            at = f"{record.temperature:g} K ({record.temperature - 273.15:g} °C)"
            ledger.add(f"{values.title(column)} disagrees at {at} with {values.title(used)}, which is used", row)
    cell = values.rows[row][measure.viscosity]
    if used is None or math.isnan(record.temperature):
        if cell or not quiet_if_empty:
            what = (
                "has no temperature"
                if used is not None
                else f"is '{cell[:30]}', not a positive number"
                if cell
                else "is empty"
            )
            ledger.add(f"skipped: {values.title(measure.viscosity)} {what}", row)
        return False
    record.uncertainty = values.doubt(row, used)
    if measure.uncertainty is not None:
        own = values.unit(row, used)
        unit, stated = values.unit(row, measure.uncertainty) or own, values.raw(row, measure.uncertainty)
        assert own and unit
        if unit.kind in ("share", own.kind):
            share = stated * unit.factor / (1 if unit.kind == "share" else values.raw(row, used) * own.factor)
            record.uncertainty = share / (2 if values.columns[measure.uncertainty].label == "expanded" else 1)
    return True


def _liquid_column(values: Values, plan: list[Measure]) -> int | None:
    columns = values.columns
    by_rows = plan[0].temperature is None
    for i in with_role(columns, "liquid") + with_role(columns, "cas"):
        names = [cells[i] for cells in values.rows.values() if cells[i]]
        numbers_the_rows = columns[i].rank == 2 and len(set(names)) == len(values.rows) and not by_rows
        if names and not numbers_the_rows:
            return i
    return 0 if by_rows and columns[0].role == "other" else None


def _heads_a_section(values: Values, row: int, plan: list[Measure]) -> bool:
    """A lone name after which the temperatures start over, or run again through those before it."""
    text, column = next(filter(None, values.rows[row])), plan[0].temperature
    if column is None or not text[0].isalnum() or len(text.split()) > 3 or split_number(text):
        return False
    before = {values.raw(other, column) for other in range(max(row - 200, 0), row)}
    after = [t for other in range(row + 1, row + 4) if not math.isnan(t := values.raw(other, column))]
    opens = not any(map(math.isfinite, before)) and any(
        sum(map(bool, cells)) == 1 and other > row + 1 and other + 1 in values.rows
        for other, cells in values.rows.items()
    )
    return len(after) > 1 and (opens or after[0] in before)


def _refuse_flow_curve(values: Values) -> None:
    shear, temperature = with_role(values.columns, "shear"), with_role(values.columns, "temperature")
    if shear and temperature and len({cells[shear[0]] for cells in values.rows.values()}) > 2:
        found = [t for row in values.rows if not math.isnan(t := values.raw(row, temperature[0]))]
        if found and max(found) - min(found) < 1:
            raise InputError(
                f"row {values.header_row}: this is a flow curve, against shear rate at one temperature, and no series "
                "against temperature. Give one viscosity for each of two or more temperatures"
            )


def clean_name(cell: str) -> str:
    """Without the apostrophe that guards a name from being run as a formula."""
    name = " ".join(re.sub("[\x00-\x1f\x7f-\x9f\u200b\ufffe\uffff]", " ", cell).split())
    return name[1:] if name[:2] in ("'=", "'+", "'-", "'@") else name


def _condition(cell: str) -> str:
    """So that 0.5, 0.50 and 0,5 are one composition."""
    try:
        return f"{float(normalise(cell).replace(',', '.')):.10g}"
    except ValueError:
        return cell
