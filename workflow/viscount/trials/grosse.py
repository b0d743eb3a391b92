"""Grosse: the viscosity at the critical point, from data that stop well short of it."""

from collections.abc import Iterator, Sequence

import numpy as np

from viscount.physics import critical
from viscount.reference.liquid import Constants, Library
from viscount.results import Results
from viscount.trials.onnes import Scale, onnes_constants, pressure_scale, volume_scale
from viscount.trials.subjects import Score, Subject
from viscount.trials.summary import merged, standard_results

HOTTEST = 0.85  # of the critical temperature; where his critical region begins
ONNES_FORMS = {"onnes": volume_scale, "onnes-pressure": pressure_scale}
LINE_STARTS = {"mean-line": 0.75, "mean-line-wide": 0.6}


def by_onnes(constants: Constants, library: Library, without: str, scale: Scale) -> float:
    """Onnes's formula in either form, with the median K of all fluids but the one with this CAS number."""
    typical = np.median([k for cas, k in onnes_constants(library, scale).items() if cas != without])
    return float(typical * scale(constants))


def score(subjects: Sequence[Subject], library: Library) -> Iterator[Score]:
    for subject in subjects:
        liquid, known = subject.reference, subject.constants
        if not liquid or np.isnan(known.critical_viscosity):
            continue
        end, reduced = known.critical_temperature, liquid.temperature / known.critical_temperature
        columns = np.array(
            [liquid.temperature, *(liquid.curves[name] for name in ("viscosity", "vapour_viscosity", "density"))]
        )
        found = {method: by_onnes(known, library, liquid.cas, scale) for method, scale in ONNES_FORMS.items()}
        for method, start in LINE_STARTS.items():
            temperature, eta, vapour, _ = columns[:, (reduced >= start) & (reduced <= HOTTEST)]
            found[method] = float(critical.mean_viscosity_line(end, temperature, eta, vapour))
        temperature, eta, _, density = columns[:, reduced <= HOTTEST]
        critical_density = known.molar_mass / known.critical_volume
        found["andrade"] = float(critical.andrade_extrapolation(end, critical_density, temperature, density, eta))
        for method, value in found.items():
            yield subject.score("grosse", method, value, known.critical_viscosity)


def present(scores: Sequence[Score], _: Library) -> Results:
    standard = standard_results(scores, "grosse", (*LINE_STARTS, "andrade", *ONNES_FORMS))
    return merged(standard, Results({"hottest": HOTTEST, "starts": LINE_STARTS}))
