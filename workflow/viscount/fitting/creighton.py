"""Creighton's relation against many reference liquids at once."""

from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache

import numpy as np

from viscount.errors import InputError
from viscount.physics import laws, ramsay_young
from viscount.physics.base import Array, Values
from viscount.series import Series


def creighton_law(temperature: Values, intercept: Values, c: Values, *reference: Values) -> Array:
    """ln viscosity; NaN beyond the reference's range. `reference` is its DIPPR 101 constants and that range."""
    *constants, lowest, highest = reference
    matching = ramsay_young.temperature_of_b(temperature, intercept, c)
    return laws.dippr101(np.where((matching >= lowest) & (matching <= highest), matching, np.nan), *constants)


@dataclass(frozen=True)
class References:
    """The DIPPR curves that passed the rules for reference data."""

    names: Array
    cas: Array
    families: Array
    constants: Array  # a row for each: A to E, the lowest and the highest temperature

    def position(self, name: str) -> int:
        from viscount.reference.naming import known_cas

        matches = np.flatnonzero((self.names == name.lower()) | (self.cas == known_cas(name)))
        if not matches.size:
            near = ", ".join(get_close_matches(name.lower(), self.names.tolist(), 5, 0.4))
            raise InputError(f"'{name}' is not a reference liquid. Try: {near or 'decane, toluene, water'}")
        return int(matches[0])

    def lines(self, series: Series, *, constant_ratio: bool = False) -> tuple[Array, Array]:
        """The intercept and c against every reference, and how unlike the liquid it is; NaN if it has no line."""
        temperature, y, weight = series.condensed(64)
        matching, steepness = self._matching(y)
        # So weighted, a residual in the ratio counts as the residual in ln viscosity that it causes.
        weight = weight * (steepness * matching / temperature) ** 2
        with np.errstate(invalid="ignore", divide="ignore"):
            intercept, c = ramsay_young.fit_ratio(temperature, matching, weight)
            ratio = (weight * temperature / matching).sum(1) / weight.sum(1)
        # Ramsay and Young found the ratio constant for closely related substances. So c measures unlikeness.
        unlikeness = np.abs(c * matching.mean(1) / ratio) + np.abs(np.log(ratio)) / 10
        return np.stack([ratio, 0 * c] if constant_ratio else [intercept, c], 1), unlikeness

    def predict(self, lines: Array, at: Array) -> Array:
        """ln viscosity, a row for each reference."""
        return creighton_law(at, *np.column_stack([lines, self.constants]).T[..., None])

    def choose(self, series: Series, lines: Array, unlikeness: Array, reach: Array) -> int | None:
        """The most alike of the other liquids; if possible, one whose range includes the temperatures `reach`."""
        able = np.isfinite(self.predict(lines, series.temperature[[0, -1]])).all(1) & np.isfinite(unlikeness)
        able &= (self.cas != series.cas) & (self.names != series.name.lower())
        reaching = able & np.isfinite(self.predict(lines, reach)).all(1)
        candidates = reaching if reaching.any() else able
        return int(np.where(candidates, unlikeness, np.inf).argmin()) if able.any() else None

    def _matching(self, y: Array) -> tuple[Array, Array]:
        """Where each reference has ln viscosity y, in K, and its -d ln(eta) / d ln(T), by Newton's method."""
        a, b, c, d, e, lowest, highest = self.constants.T[..., None]
        top, bottom = (laws.dippr101(end, a, b, c, d, e) for end in (lowest, highest))
        inverse = 1 / highest + (1 / lowest - 1 / highest) * np.clip((y - bottom) / (top - bottom), 0, 1)
        for _ in range(6):
            power = d * inverse**-e
            steepness = b * inverse - c - e * power
            residual = a + b * inverse - c * np.log(inverse) + power - y
            inverse = np.clip(inverse * (1 - residual / steepness), 1 / highest, 1 / lowest)
        return np.where(np.abs(residual) < 1e-5, 1 / inverse, np.nan), steepness


@cache
def references() -> References:
    from viscount.reference import handbooks, identity

    liquids = [liquid for liquid, objection in handbooks.dippr_liquids() if not objection]
    cas = [liquid.cas for liquid in liquids]
    names, families = np.array([identity.describe(liquid.cas, liquid.name) for liquid in liquids]).T
    return References(names, np.array(cas), families, handbooks.dippr_constants(cas))


def fit_creighton(series: Series, reference: str | None) -> tuple[Array, str] | str:
    """The constants and the reference's name, or why there are none."""
    library = references()
    lines, unlikeness = library.lines(series)
    if reference:
        chosen = library.position(reference)
        if np.isnan(unlikeness[chosen]):
            return f"{library.names[chosen]} does not take all of these viscosities, so name another reference"
    else:
        best = library.choose(series, lines, unlikeness, series.widened())
        if best is None:
            return "no reference liquid takes all of these viscosities"
        chosen = best
    return np.concatenate([lines[chosen], library.constants[chosen]]), str(library.names[chosen])
