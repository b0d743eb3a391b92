"""ThermoML, the IUPAC format in which NIST archives measurements."""

import math
import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

from viscount.errors import InputError
from viscount.reading.records import Ledger, Record, is_liquid

PROPERTIES = {
    "Viscosity, Pa*s": "viscosity",
    "Kinematic viscosity, m2/s": "kinematic",
    "Fluidity, (Pa*s)-1": "fluidity",
    "Mass density, kg/m3": "density",
}
TEMPERATURE, PRESSURE, DENSITY = "Temperature, K", "Pressure, kPa", "Mass density, kg/m3"


def thermoml_records(data: bytes, ledger: Ledger) -> list[Record]:
    try:
        # The parser itself knows no encoding of several bytes but Unicode's.
        declared = re.match(rb"<\?xml[^>]*encoding=.([\w-]+)", data)
        root = fromstring(data.decode(declared[1].decode()) if declared else data)
    except DefusedXmlException:
        raise InputError("it declares XML entities, which are never expanded. Remove its DOCTYPE") from None
    except (ParseError, LookupError, ValueError) as error:
        raise InputError(f"not well-formed XML: {error}. Fetch the file again") from None
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    if root.tag != "DataReport":
        raise InputError(f"XML, but not ThermoML: its root is <{root.tag}>. Save the table as CSV")
    ledger.noun = "data set"
    names = {
        _compound(c): _text(c, "sCommonName") or _text(c, "sIUPACName") or _text(c, "sFormulaMolec")
        for c in root.findall("Compound")
    }
    sets = enumerate(root.findall("PureOrMixtureData"), 1)
    records = [record for number, element in sets for record in _data_set(element, number, names, ledger)]

    def state(record: Record) -> tuple[str, str, float, int]:
        pressure = 1e5 if math.isnan(record.pressure) else record.pressure
        return record.liquid, record.composition, round(record.temperature, 1), round(pressure / 2e4)

    measured = [record for record in records if record.either_viscosity > 0]
    densities = {state(record): record.density for record in records if record.density > 0}
    for record in measured:
        record.density = densities.get(state(record), math.nan)
    return measured


def _data_set(element: Element, number: int, names: dict[str, str], ledger: Ledger) -> Iterator[Record]:
    components = [names.get(_compound(component), "unnamed") for component in element.findall("Component")]
    properties = {
        _text(p, "nPropNumber"): p for p in element.findall("Property") if _text(p, ".//ePropName") in PROPERTIES
    }
    variables = {_text(v, "nVarNumber"): _condition(v, "Variable", names) for v in element.findall("Variable")}
    fixed = {_condition(c, "Constraint", names): _number(c, "nConstraintValue") for c in element.findall("Constraint")}
    for point in element.findall("NumValues"):
        state = fixed | {
            variables.get(_text(v, "nVarNumber"), "unnamed"): _number(v, "nVarValue")
            for v in point.findall("VariableValue")
        }
        temperature, pressure = state.pop(TEMPERATURE, math.nan), 1e3 * state.pop(PRESSURE, math.nan)
        density = state.pop(DENSITY, math.nan)
        composition = ", ".join(f"{name} = {value:.10g}" for name, value in sorted(state.items()))
        for entry in point.findall("PropertyValue"):
            if (described := properties.get(_text(entry, "nPropNumber"))) is None:
                continue
            quantity, value = PROPERTIES[_text(described, ".//ePropName")], _number(entry, "nPropValue")
            if objection := _objection(described, temperature, value):
                if quantity != "density":
                    ledger.add(f"skipped: {objection}", number)
                continue
            record = Record(number, " + ".join(sorted(components)), temperature, density=density, pressure=pressure)
            record.composition, record.block, record.uncertainty = composition, number, _uncertainty(entry) / value
            setattr(record, *(("viscosity", 1 / value) if quantity == "fluidity" else (quantity, value)))
            yield record


def _objection(described: Element, temperature: float, value: float) -> str:
    if not is_liquid(phase := _text(described, ".//ePropPhase")) or phase.lower().startswith("fluid"):
        return f"the phase is {phase.lower()}"
    if not (_text(described, "ePresentation") or "Direct").startswith("Direct"):
        return "given as a ratio or a difference"
    return "" if value > 0 and math.isfinite(temperature) else "no temperature, or no positive value"


def _uncertainty(entry: Element) -> float:
    """A standard uncertainty. An expanded one is taken to be twice that."""
    for tag, factor in (
        ("nCombStdUncertValue", 1),
        ("nCombExpandUncertValue", 2),
        ("nStdUncertValue", 1),
        ("nExpandUncertValue", 2),
    ):
        if (value := _number(entry, f".//{tag}")) > 0:
            return value / factor
    return math.nan


def _condition(element: Element, kind: str, names: dict[str, str]) -> str:
    name, identity = _text(element, f".//{kind}Type/*"), element.find(f"{kind}ID")
    compound = names.get(_compound(identity)) if identity is not None else None
    return f"{name.lower()} of {compound}" if compound and name not in (TEMPERATURE, PRESSURE) else name


def _compound(element: Element) -> str:
    return _text(element, "RegNum/nOrgNum") or _text(element, "RegNum/nCASRNum") or _text(element, "nCompIndex")


def _text(element: Element, path: str) -> str:
    return " ".join((element.findtext(path) or "").split())


def _number(element: Element, path: str) -> float:
    try:
        value = float(_text(element, path))
    except ValueError:
        return math.nan
    return value if math.isfinite(value) else math.nan
