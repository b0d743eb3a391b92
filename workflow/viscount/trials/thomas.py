"""Thomas: do associated liquids need a second term, and is eta sqrt(v) constant at the critical temperature?"""

from collections.abc import Iterator, Sequence

import numpy as np

from viscount.physics import laws
from viscount.physics.lines import fit_line
from viscount.reference.liquid import Library
from viscount.results import Results, Row
from viscount.trials.subjects import Score, Subject, hidden_scores, reference_subjects, suited
from viscount.trials.summary import errors, merged, quantile, spread, standard_results

HOTTEST = 0.9  # of the critical temperature
ORDINARY = 0.7  # the same; about as far as the measurements of his day went
METHODS = ("thomas", "thomas-one-term", "douglas", "andrade", "vogel", "dippr101")
ASSOCIATED = ("alcohol", "acid", "amine", "hydride", "associated")
HIS_UNIT = 1e-4 * 1e-3**0.5  # mP sqrt(cm3/g) in SI


def score(subjects: Sequence[Subject], _: Library) -> Iterator[Score]:
    chosen = [subject for subject in suited(subjects, 0, HOTTEST, 7) if subject.is_tabulated]
    yield from hidden_scores("thomas", "between", METHODS, chosen)
    yield from hidden_scores("thomas-beyond", "hotter", METHODS, chosen)


def _at_critical_temperature(library: Library) -> dict[str, list[float]]:
    found: dict[str, list[float]] = {"extrapolated": [], "associated": [], "reference": []}
    for subject in reference_subjects(library):
        known, cold = subject.constants, subject.between(0, ORDINARY, 5)
        if cold and cold.series.densities is not None:
            series = cold.series
            line = fit_line(
                1 / series.temperature, np.log(series.viscosity) - series.ln_density(series.temperature) / 2
            )
            value = float(np.exp(laws.andrade(known.critical_temperature, *line)) / HIS_UNIT)
            found["associated" if series.family in ASSOCIATED else "extrapolated"].append(value)
        if np.isfinite(known.critical_viscosity):
            found["reference"].append(
                known.critical_viscosity * np.sqrt(known.critical_volume / known.molar_mass) / HIS_UNIT
            )
    return found


def present(scores: Sequence[Score], library: Library) -> Results:
    values: Row = {name: spread(found) for name, found in _at_critical_temperature(library).items()}
    values |= {"hottest": HOTTEST, "ordinary": ORDINARY}
    tables = {}
    for data in ("reference", "supplied"):
        rows = []
        for label, wanted in (("associated", True), ("other", False)):
            own = [s for s in scores if (s.family in ASSOCIATED) == wanted and s.family != "unspecified"]
            if one := errors(own, "thomas", "thomas-one-term", data):
                two = errors(own, "thomas", "thomas", data)
                rows.append(
                    {"Group": label, "Liquids": len(one), "One term (%)": quantile(one), "Two terms (%)": quantile(two)}
                )
        if rows:
            tables[f"terms-{data}"] = rows
    within, beyond = (standard_results(scores, trial, METHODS) for trial in ("thomas", "thomas-beyond"))
    return merged(within, beyond, Results(values, tables))
