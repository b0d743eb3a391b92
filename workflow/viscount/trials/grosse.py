"""Grosse: the viscosity at the critical point, from data that stop well short of it."""

from collections.abc import Iterator, Sequence

import numpy as np

from viscount.physics import critical
from viscount.physics.corresponding_states import scale_from_volume
from viscount.reference.liquid import Constants, Library
from viscount.results import Results
from viscount.trials.onnes import onnes_constants, scale
from viscount.trials.subjects import Score, Subject
from viscount.trials.summary import merged, standard_results

HOTTEST = 0.85  # of the critical temperature; where his critical region begins
LINE_STARTS = {"mean-line": 0.75, "mean-line-wide": 0.6}


def by_onnes(constants: Constants, library: Library, without: str) -> float:
    """Equation 6, with the median K of all fluids but the one with this CAS number."""
    typical = np.median([k for cas, k in onnes_constants(library).items() if cas != without])
    return float(
        typical * scale_from_volume(constants.molar_mass, constants.critical_temperature, constants.critical_volume)
    )


def by_pressure(constants: Constants, library: Library, without: str) -> float:
    """The same in Onnes's second form, for a fluid whose critical volume is not known."""
    others = [library.liquids[cas].constants for cas in onnes_constants(library) if cas != without]
    return float(np.median([known.critical_viscosity / scale(known) for known in others]) * scale(constants))


def score(subjects: Sequence[Subject], library: Library) -> Iterator[Score]:
    for subject in subjects:
        liquid, known = subject.reference, subject.constants
        if not liquid or np.isnan(known.critical_viscosity):
            continue
        end, reduced = known.critical_temperature, liquid.temperature / known.critical_temperature
        columns = np.array(
            [liquid.temperature, *(liquid.curves[name] for name in ("viscosity", "vapour_viscosity", "density"))]
        )
        found = {
            "onnes": by_onnes(known, library, liquid.cas),
            "onnes-pressure": by_pressure(known, library, liquid.cas),
        }
        for method, start in LINE_STARTS.items():
            temperature, eta, vapour, _ = columns[:, (reduced >= start) & (reduced <= HOTTEST)]
            found[method] = float(critical.mean_viscosity_line(end, temperature, eta, vapour))
        temperature, eta, _, density = columns[:, reduced <= HOTTEST]
        critical_density = known.molar_mass / known.critical_volume
        found["andrade"] = float(critical.andrade_extrapolation(end, critical_density, temperature, density, eta))
        for method, value in found.items():
            yield subject.score("grosse", method, value, known.critical_viscosity)


def present(scores: Sequence[Score], _: Library) -> Results:
    standard = standard_results(scores, "grosse", (*LINE_STARTS, "andrade", "onnes", "onnes-pressure"))
    return merged(standard, Results({"hottest": HOTTEST, "starts": LINE_STARTS}))
