"""The rows of one table to records."""

import math
from collections.abc import Iterator

from viscount.errors import InputError
from viscount.reading.meaning.columns import with_role
from viscount.reading.meaning.measures import Measure
from viscount.reading.meaning.names import liquid_column, named_rows
from viscount.reading.meaning.values import Values
from viscount.reading.numbers import split_number
from viscount.reading.records import Ledger, Record, is_liquid
from viscount.units import normalise, parse_temperature

AGREEMENT = {"temperature": 0.002, "viscosity": 0.01}  # relative; between two columns of one quantity


def table_records(values: Values, plan: list[Measure], name: str, block: int, ledger: Ledger) -> Iterator[Record]:
    """`name` serves where the table names no liquid."""
    _refuse_flow_curve(values)
    _check_header(values, plan, ledger)
    _compare_temperatures(values, plan, ledger)
    columns, named_by = values.columns, liquid_column(values, plan)
    first = {role: next(iter(with_role(columns, role)), None) for role in ("pressure", "phase", "family", "cas")}
    conditions = with_role(columns, "composition") + [i for i in with_role(columns, "pressure") if not columns[i].unit]
    others = [i for i, column in enumerate(columns) if column.role in ("other", "shear", "liquid") and i != named_by]
    gases, several = with_role(columns, "gas"), len({measure.label for measure in plan}) > 1

    for row, liquid in named_rows(values, plan, ledger):
        cells = values.rows[row]
        phase, family, cas = ("" if (i := first[role]) is None else cells[i] for role in ("phase", "family", "cas"))
        if not is_liquid(phase):
            ledger.add(f"skipped: the phase is {phase.lower()}", row)
            continue
        for gas in gases:
            if split_number(cells[gas]):
                ledger.add(f"skipped: {values.title(gas)} is of a gas", row)
        for measure in plan:
            parts = (liquid, measure.label if several or not liquid else "")
            record = Record(row, ", ".join(filter(None, parts)) or name, _temperature(values, row, measure))
            if _fill_viscosity(record, values, measure, ledger):
                record.density, record.pressure = values.si(row, measure.density), values.si(row, first["pressure"])
                stated = (f"{columns[i].header} = {_condition(cells[i])}" for i in conditions if cells[i])
                record.composition, record.family, record.cas, record.block = ", ".join(stated), family, cas, block
                record.others = tuple((columns[i].header, cells[i]) for i in others)
                yield record
            elif cells[measure.viscosity] or len(plan) == 1:  # in a wide table, a gap is ordinary
                ledger.add(
                    f"skipped: {values.title(measure.viscosity)} {_fault(record, cells[measure.viscosity])}", row
                )


def _check_header(values: Values, plan: list[Measure], ledger: Ledger) -> None:
    used = {column for measure in plan for column in (measure.viscosity, *measure.again)}
    for i, column in enumerate(values.columns):
        if column.fault == "overruled":
            ledger.add(f"the option overrules the unit of {values.title(i)}", values.header_row)
        elif column.role in ("density", "viscosity") and not column.unit and i not in used:
            ledger.add(
                f"{values.title(i)} is not used: its unit is not known; see --{column.role}-unit", values.header_row
            )


def _compare_temperatures(values: Values, plan: list[Measure], ledger: Ledger) -> None:
    """A second column may repeat the temperature in another unit. If it is a rival, the user must choose."""
    used, paired = plan[0].temperature, {measure.temperature for measure in plan}
    for i in with_role(values.columns, "temperature"):
        if used is None or i in paired or not values.columns[i].unit:
            continue
        pairs = ((row, values.si(row, i), values.si(row, used)) for row in values.rows)
        apart = [row for row, other, own in pairs if abs(other - own) > AGREEMENT["temperature"] * own]
        if len(apart) > len(values.rows) / 2 and values.columns[i].rank == values.columns[used].rank:
            raise InputError(
                f"row {values.header_row}: its temperature columns disagree. Choose with --temperature-column"
            )
        for row in apart:
            ledger.add(f"{values.title(i)} disagrees with {values.title(used)}, which is used", row)


def _temperature(values: Values, row: int, measure: Measure) -> float:
    if measure.temperature is None:
        return parse_temperature(values.columns[measure.viscosity].at)
    return round(values.si(row, measure.temperature), 9)


def _fill_viscosity(record: Record, values: Values, measure: Measure, ledger: Ledger) -> bool:
    """Whether the row holds a usable measurement."""
    row, used = record.row, None
    for column in (measure.viscosity, *measure.again):
        value, unit = values.si(row, column), values.unit(row, column)
        if not unit or not 0 < value < math.inf:
            continue
        quantity = "kinematic" if unit.kind == "kinematic" else "viscosity"
        if math.isnan(getattr(record, quantity)):
            setattr(record, quantity, value)
            used = column if used is None else used
        elif used is not None and abs(value / getattr(record, quantity) - 1) > AGREEMENT["viscosity"]:
            at = f"{record.temperature:g} K ({record.temperature - 273.15:g} °C)"
            ledger.add(f"{values.title(column)} disagrees at {at} with {values.title(used)}, which is used", row)
    if used is None or math.isnan(record.temperature):
        return False
    record.uncertainty = _relative_uncertainty(values, row, used, measure.uncertainty)
    return True


def _fault(record: Record, cell: str) -> str:
    if math.isnan(record.temperature):
        return "has no temperature"
    return f"is '{cell[:30]}', not a positive number" if cell else "is empty"


def _relative_uncertainty(values: Values, row: int, viscosity: int, column: int | None) -> float:
    own = values.unit(row, viscosity)
    unit = None if column is None else values.unit(row, column) or own
    if column is None or not own or not unit or unit.kind not in ("share", own.kind):
        return values.doubt(row, viscosity)
    whole = 1 if unit.kind == "share" else values.raw(row, viscosity) * own.factor
    return values.raw(row, column) * unit.factor / whole / (2 if values.columns[column].label == "expanded" else 1)


def _refuse_flow_curve(values: Values) -> None:
    shear, temperature = with_role(values.columns, "shear"), with_role(values.columns, "temperature")
    if shear and temperature and len({cells[shear[0]] for cells in values.rows.values()}) > 2:
        found = [t for row in values.rows if not math.isnan(t := values.raw(row, temperature[0]))]
        if found and max(found) - min(found) < 1:
            raise InputError(
                f"row {values.header_row}: this is a flow curve, against shear rate at one temperature, and no series "
                "against temperature. Give one viscosity for each of two or more temperatures"
            )


def _condition(cell: str) -> str:
    """So that 0.5, 0.50 and 0,5 are one composition."""
    try:
        return f"{float(normalise(cell).replace(',', '.')):.10g}"
    except ValueError:
        return cell
