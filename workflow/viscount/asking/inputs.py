"""Open what a user gives: files, tables, typed points, exports and priors."""

import json
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import numpy as np

from viscount.asking.question import FitQuestion, Source, Typed, listed
from viscount.errors import InputError
from viscount.fitting.export import FORMAT, FitSet, parse_fits
from viscount.predicting.constants import FAMILIES, INDEX_RANGE
from viscount.predicting.prior import Prior, checked_prior, shipped_prior
from viscount.reading.formats.encoding import decode, opens_with
from viscount.reading.source import about, load_bytes
from viscount.reading.typed import parse_point, temperature_unit
from viscount.reading.usable import objection
from viscount.series import Series


def content(source: Source) -> tuple[bytes, str]:
    """Its bytes, and what to call it."""
    if hasattr(source, "to_csv"):  # a DataFrame; the commands never get one, and are spared the import of pandas
        return source.to_csv(index=False, float_format="%.17g").encode(), "table"
    return load_bytes(source)


def is_export(data: bytes) -> bool:
    return opens_with(data, b"{") and FORMAT.encode() in data.replace(b"\0", b"")


def exported(data: bytes, name: str) -> FitSet:
    with about(name):
        return parse_fits(decode(data, None, name))


def series_of_points(question: FitQuestion, name: str | None, fewest: int) -> Series:
    question.allow_only(["--name", "--encoding"], "typed points, which carry their own units")
    typed = listed(question.points)
    points = [parse_point(point) for point in typed]
    kinds = {amount.is_kinematic for _, amount in points}
    if len(kinds) > 1:
        raise InputError("the points mix dynamic and kinematic viscosities. Give all in one kind, such as cP or cSt")
    temperature, viscosity = np.array(sorted((kelvin, amount.in_si(kelvin)) for kelvin, amount in points)).T
    first_temperature = typed[0].partition("=")[0] if isinstance(typed[0], str) else typed[0][0]
    series = Series(
        question.name or name or "liquid",
        temperature,
        viscosity,
        kinematic=kinds.pop(),
        temperature_unit=temperature_unit(first_temperature),
        viscosity_unit=points[0][1].symbol,
    )
    if fault := objection(series, fewest):
        raise InputError(f"the points cannot be fitted, for {fault}")
    return series


def with_family(series: Sequence[Series], family: str | None, prior: Prior) -> list[Series]:
    if family is None:
        return list(series)
    if (name := family.strip().lower()) not in prior:
        choices = [known for known in FAMILIES if known in prior]
        remedy = f"Choose from: {', '.join(choices)}" if choices else "This prior has no families, so leave it out"
        raise InputError(f"there is no family '{family}'. {remedy}")
    return [replace(member, family=name) for member in series]


def prior_of(path: str | Path | None) -> Prior:
    if path is None:
        return shipped_prior()
    data, name = load_bytes(path)
    try:
        return checked_prior(json.loads(data))
    except (ValueError, TypeError, AttributeError) as error:
        raise InputError(f"{name}: not a prior ({error}). Make one with viscount learn") from None


def viscosity_index(typed: Typed | None) -> float | None:
    if typed is None:
        return None
    lowest, highest = INDEX_RANGE
    with suppress(ValueError, TypeError):
        if lowest <= float(typed) <= highest:
            return float(typed)
    raise InputError(f"--viscosity-index '{typed}' is not a number from {lowest} to {highest}")
