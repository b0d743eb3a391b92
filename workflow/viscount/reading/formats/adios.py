"""Oil records of NOAA's ADIOS database: its JSON, and its entry form as CSV or a workbook."""

import math
import re
from collections.abc import Iterable, Iterator
from typing import Any

from viscount.conditions import in_words
from viscount.errors import InputError
from viscount.reading.formats.foreign import refusal
from viscount.reading.formats.grid import GridLine
from viscount.reading.numbers import is_ambiguous, split_number, value_of
from viscount.reading.records import Ledger, Reading, Record, Symbols
from viscount.units import VISCOSITIES, as_unit

Quantity = tuple[Any, Any]  # a value and its unit, as the file has them
EMULSION = "the viscosity of an emulsion, which is not that of its oil"
# The product types that are finished lubricants and fuels. The others are crudes, bitumens, feedstocks and plant oils.
REFINED = {
    "bio-fuel oil",
    "bio-petro fuel oil",
    "dielectric oil",
    "distillate fuel oil",
    "fuel oil nos",
    "hydraulic fluid",
    "lube oil",
    "refined product nos",
    "residual fuel oil",
    "solvent",
}


def is_form(text: str) -> bool:
    return bool(re.search(r'(?im)^[",;\t]*subsample metadata', text[:100_000]))


def read_json(content: Any) -> Reading:
    reading = Reading(ledgers=[Ledger(noun="sample")])
    try:
        oils = list(_oils(content))
        for number, oil in enumerate(oils, 1):
            name = str(oil.get("metadata", {}).get("name") or oil.get("oil_id") or f"oil {number}")
            if any(record.liquid == name for record in reading.records):
                name += f" ({oil.get('oil_id') or number})"
            family = _family(str(oil.get("metadata", {}).get("product_type") or ""))
            _read_samples(oil["sub_samples"], name, family, reading)
    except RecursionError:
        raise InputError("JSON that is nested more deeply than the limit. It is no ADIOS record") from None
    except (AttributeError, TypeError, ValueError, OverflowError) as error:
        raise InputError(f"JSON that is not built as an ADIOS record is ({error}). Fetch the file again") from None
    if not oils:
        raise refusal("JSON other than an ADIOS oil record")
    return reading


def _oils(content: Any) -> Iterator[dict[str, Any]]:
    """The database's web service wraps a record, and an export may list several."""
    if isinstance(content, dict) and "sub_samples" in content:
        yield content
    elif isinstance(content, dict | list):
        for inner in content.values() if isinstance(content, dict) else content:
            yield from _oils(inner)


def _read_samples(samples: list[dict[str, Any]], oil: str, family: str, reading: Reading) -> None:
    def quantity(entry: dict[str, Any], key: str) -> Quantity:
        return (entry.get(key) or {}).get("value"), (entry.get(key) or {}).get("unit")

    names = [str(sample.get("metadata", {}).get("name", "")) for sample in samples]
    for number, (sample, name) in enumerate(zip(samples, names, strict=True), 1):
        if any(
            "viscosity" in str(emulsion) for emulsion in sample.get("environmental_behavior", {}).get("emulsions", [])
        ):
            reading.ledgers[0].skip(EMULSION, number)
        properties = sample.get("physical_properties", {})
        densities = {
            round(_si(quantity(entry, "ref_temp"), "temperature"), 1): _si(quantity(entry, "density"), "density")
            for entry in properties.get("densities", [])
        }
        for entry in (*properties.get("dynamic_viscosities", []), *properties.get("kinematic_viscosities", [])):
            record = Record(reading.ledgers[0], number, oil, _si(quantity(entry, "ref_temp"), "temperature"))
            record.conditions = (in_words(name if names.count(name) == 1 else f"{name} {number}"),)
            record.family = family
            record.density = densities.get(round(record.temperature, 1), math.nan)
            if rate := quantity(entry, "shear_rate")[0]:
                record.settings = (("shear rate", float(rate)),)
            _keep(record, quantity(entry, "viscosity"), reading)


def read_form(lines: Iterable[GridLine]) -> Reading:
    """A row such as: Viscosity at temp, 14.2, cP, 15, C. The first Name is the oil's, and later ones its samples'."""
    reading, oil, sample, samples = Reading(ledgers=[Ledger()]), "oil", "", 0
    family, in_emulsion = _family(""), False
    for row, cells in lines:
        start = next(i for i, cell in enumerate(cells) if cell)  # a workbook may indent by columns
        fields = [*cells[start + 1 :], "", "", "", ""]
        key = " ".join(cells[start].lower().rstrip(":").split())
        if key.startswith("emulsion") or key in ("subsample metadata", "physical properties"):
            in_emulsion = key.startswith("emulsion")
        if key == "subsample metadata":
            samples += 1
            sample = f"sample {samples}"
        elif key == "product type":
            family = _family(fields[0])
        elif key == "name" and fields[0] and not samples:
            oil = fields[0]
        elif key == "name" and fields[0]:
            is_taken = any(record.conditions == (in_words(fields[0]),) for record in reading.records)
            sample = f"{fields[0]} {samples}" if is_taken else fields[0]
        elif key == "viscosity at temp" and fields[0] and in_emulsion:
            reading.ledgers[0].skip(EMULSION, row)
        elif key == "viscosity at temp" and fields[0]:
            temperature = _si((fields[2], fields[3]), "temperature")
            record = Record(reading.ledgers[0], row, oil, temperature, conditions=(in_words(sample),), family=family)
            _keep(record, (fields[0], fields[1]), reading)
    return reading


def _family(product_type: str) -> str:
    return "lubricant" if " ".join(product_type.lower().split()) in REFINED else "oil"


def _keep(record: Record, viscosity: Quantity, reading: Reading) -> None:
    unit, value = as_unit(str(viscosity[1]), VISCOSITIES), _si(viscosity, *VISCOSITIES, at=record.temperature)
    if unit and 0 < value < math.inf and math.isfinite(record.temperature):
        setattr(record, "kinematic" if unit.kind == "kinematic" else "viscosity", value)
        record.units = Symbols("°C", unit.symbol)
        reading.records.append(record)
    else:
        record.skip("the viscosity or its temperature is not one clear value with a known unit")


def _si(quantity: Quantity, *kinds: str, at: float = math.nan) -> float:
    """A value in SI; NaN unless it is clear. As text, 1,234 could be either of two numbers."""
    text, unit = str(quantity[0]), as_unit(str(quantity[1]), kinds)
    number = None if is_ambiguous(text, marks=",") else split_number(text)
    return float(f"{unit.to_si(value_of(number, '.'), at):.12g}") if number and unit else math.nan
