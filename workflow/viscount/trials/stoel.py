"""Stoel: over what range of reduced temperature is ln eta straight in T?"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from viscount.reference.liquid import Library
from viscount.results import Figure, Panel, Results, Trace
from viscount.trials.subjects import Score, Subject, hidden_scores, suited
from viscount.trials.summary import band_rows, merged, standard_results

DE_HAAS = (0.68, 0.945)  # 10 to 120 °C, over methyl chloride's critical temperature
METHODS = ("stoel", "andrade")
WIDTH = 0.2
STARTS = np.arange(0.34, 0.8, 0.05)
HOLDS = 1.0  # per cent


def score(subjects: Sequence[Subject], _: Library) -> Iterator[Score]:
    tabulated = [subject for subject in subjects if subject.is_tabulated]
    yield from hidden_scores("stoel", None, METHODS, suited(tabulated, *DE_HAAS, 5))
    for start in STARTS:
        window = suited([subject for subject in tabulated if subject.reference], start, start + WIDTH, 5)
        spanning = [s for s in window if np.ptp(s.series.temperature) > 0.8 * WIDTH * s.constants.critical_temperature]
        for one in hidden_scores("", None, METHODS, spanning):
            yield replace(
                one, trial=f"stoel-windows-{one.method}", method=f"{start:.2f}–{start + WIDTH:.2f}", detail=True
            )


def present(scores: Sequence[Score], _: Library) -> Results:
    own, rival = (band_rows(scores, f"stoel-windows-{method}", "T/Tc") for method in METHODS)
    middles = [float(row["T/Tc"][:4]) + WIDTH / 2 for row in own]
    traces = [
        Trace(method, middles, [row["Median error (%)"] for row in rows], "linked", colour)
        for colour, (method, rows) in enumerate(zip(METHODS, (own, rival), strict=True))
    ]
    table = [row | {"Andrade's median (%)": other["Median error (%)"]} for row, other in zip(own, rival, strict=True)]
    holding = [row["T/Tc"] for row in own if row["Median error (%)"] < HOLDS]
    values = {
        "range": DE_HAAS,
        "width": WIDTH,
        "holds": HOLDS,
        "holding": [holding[0][:4], holding[-1][-4:]] if holding else None,
        "best": min(own, key=lambda row: row["Median error (%)"]),
    }
    figure = Figure(f"Middle of a window {WIDTH} wide in T/Tc", [Panel("Median error (%)", traces)])
    return merged(standard_results(scores, "stoel", METHODS), Results(values, {"windows": table}, {"windows": figure}))
