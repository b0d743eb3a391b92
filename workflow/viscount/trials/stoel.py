"""Stoel: over what range of reduced temperature is ln eta straight in T?"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from viscount.fitting.equations import model_title
from viscount.reference.library import Library
from viscount.results import Figure, Panel, Results, Row, Trace
from viscount.trials.exhibits import REDUCED, by_window, comparison_row, merged, signed_panel, standard_results
from viscount.trials.subjects import Score, Subject, hidden_scores, profile_scores, suited, window_ends, window_name
from viscount.trials.summary import compare

DE_HAAS = (0.68, 0.945)  # 10 to 120 °C, over methyl chloride's critical temperature
TITLES = {model: model_title(model) for model in ("stoel", "andrade")}
WIDTH = 0.2
STARTS = np.arange(0.34, 0.8, 0.05)
CLOSE = 1.0  # per cent; ours


def score(subjects: Sequence[Subject], _: Library) -> Iterator[Score]:
    tabulated = [subject for subject in subjects if subject.is_tabulated]
    yield from hidden_scores("stoel", None, TITLES, suited(tabulated, *DE_HAAS, 5))
    references = [subject for subject in tabulated if subject.reference]
    yield from profile_scores("stoel-signed", TITLES, references, DE_HAAS, np.arange(0.59, 0.99, 0.03))
    for start in STARTS:
        window = suited(references, start, start + WIDTH, 5)
        spanning = [s for s in window if np.ptp(s.series.temperature) > 0.8 * WIDTH * s.constants.critical_temperature]
        for window_score in hidden_scores("stoel-windows", None, TITLES, spanning):
            yield replace(window_score, window=window_name(start, start + WIDTH))


def present(scores: Sequence[Score], _: Library) -> Results:
    stoels, rival = (by_window(scores, "stoel-windows", method) for method in TITLES)
    windows: list[Row] = [
        compare(stoels[window], rival[window])
        | {"window": window, "beyond": sum(score.error_percent > CLOSE for score in stoels[window])}
        for window in stoels
    ]
    table = [
        {"Range": window["window"]}
        | comparison_row(window, "Stoel", "Andrade")
        | {f"Stoel: error over {CLOSE:g} %": window["beyond"]}
        for window in windows
    ]
    middles = [np.mean(window_ends(window)) for window in stoels]
    traces = [
        Trace(title, middles, [window[side] for window in windows], "linked", colour)
        for colour, (title, side) in enumerate(zip(TITLES.values(), ("own", "other"), strict=True))
    ]
    values = {
        "range": DE_HAAS,
        "width": WIDTH,
        "close": CLOSE,
        "best": min(windows, key=lambda window: window["own"]),
    }
    figures = {
        "stoel-windows": Figure(REDUCED, [Panel("Median error (%)", traces)]),
        "stoel-signed": Figure(REDUCED, [signed_panel(scores, "stoel-signed", TITLES)]),
    }
    return merged(standard_results(scores, "stoel", TITLES), Results(values, {"windows": table}, figures))
