"""The tables and figures that the trials share."""

from collections.abc import Mapping, Sequence

import numpy as np

from viscount.results import Figure, Panel, Results, Row, Style, Trace
from viscount.trials.subjects import Score, window_ends
from viscount.trials.summary import FEWEST, TOO_FEW, by_method, overview, record, select

Titles = Mapping[str, str]  # from a method's name in the CSV files to its name on a page
WORST_SHOWN = 6
FAMILIES_SHOWN = 30
REDUCED = "Reduced temperature"


def standard_results(scores: Sequence[Score], trial: str, titles: Titles) -> Results:
    """What every trial shows, for reference and for supplied data. The first method is the one on trial."""
    parts = []
    for data in ("reference", "supplied"):
        if by_each_method := by_method(scores, trial, titles, data):
            name, on_trial = f"{trial}-{data}", next(iter(by_each_method.values()))
            parts.append(overview_results(overview(by_each_method), name, titles))
            parts.append(Results(tables={f"{name}-worst": _worst(on_trial)}))
    return merged(*parts)


def overview_results(summary: Row, name: str, titles: Titles) -> Results:
    title = titles[next(iter(summary["records"]))]
    tables = {
        name: [{"Method": titles[method]} | record_row(entry) for method, entry in summary["records"].items()],
        f"{name}-against": [against_row(entry, title, titles[method]) for method, entry in summary["against"].items()],
        f"{name}-families": _families(summary["families"]),
    }
    values = {"title": title} | {key: summary[key] for key in ("records", "against", "against_by_family")}
    return Results({name: values}, tables, {name: _distribution(summary["distributions"], titles)})


def record_row(entry: Row) -> Row:
    return {
        "Liquids": entry["liquids"],
        "Failures": entry["failures"],
        "Median error (%)": entry["median"],
        "Nine in ten within (%)": entry["p90"],
        "Median signed error (%)": entry["signed"],
    }


def comparison_row(comparison: Row, method: str, other: str) -> Row:
    """A row for a table whose rows all compare the same two methods."""
    return _row(comparison, winner(comparison, method, other), method, other)


def against_row(comparison: Row, method: str, rival: str) -> Row:
    """A row for a table with another rival in each row."""
    return {"Rival": rival} | _row(comparison, winner(comparison, method, rival), method, "Rival")


def _row(comparison: Row, winning: str, method: str, other: str) -> Row:
    return {
        "Winner": winning,
        f"{method}: error (%)": comparison["own"],
        f"{other}: error (%)": comparison["other"],
        f"{method}: closer": comparison["gains"],
        "The same": comparison["same"],
        f"{other}: closer": comparison["losses"],
    }


def winner(comparison: Row, method: str, other: str) -> str:
    """Liquids that all move one way are worth a word, even where they are too few for the sign test."""
    verdict, gains, losses = comparison["verdict"], comparison["gains"], comparison["losses"]
    if verdict in ("better", "worse"):
        return method if verdict == "better" else other
    if verdict == TOO_FEW and bool(gains) != bool(losses):
        return f"None: {method if gains else other} is ahead, but on {verdict}"
    return f"None: {verdict}"


def by_window(scores: Sequence[Score], trial: str, method: str) -> dict[str, list[Score]]:
    windows: dict[str, list[Score]] = {}
    for score in select(scores, trial, method):
        windows.setdefault(score.window, []).append(score)
    return dict(sorted(windows.items()))


def signed_panel(scores: Sequence[Score], trial: str, titles: Titles, label: str = "Signed error (%)") -> Panel:
    """The signed errors against the middle of each window: the median, and a band that holds four liquids in five."""
    traces = []
    for colour, (method, title) in enumerate(titles.items()):
        records = {window: record(window_scores) for window, window_scores in by_window(scores, trial, method).items()}
        x = [np.mean(window_ends(window)) for window in records]
        low, middle, high = (
            [entry[key] for entry in records.values()] for key in ("signed_low", "signed", "signed_high")
        )
        traces += [Trace("", x, low, "band", colour, high), Trace(title, x, middle, "linked", colour)]
    return Panel(label, traces, residuals=True)


def merged(*parts: Results) -> Results:
    whole = Results()
    for part in parts:
        whole.values.update(part.values)
        whole.tables.update(part.tables)
        whole.figures.update(part.figures)
    return whole


def _worst(scores: Sequence[Score]) -> list[Row]:
    working = sorted((s for s in scores if not s.failed), key=lambda s: (-s.error_percent, s.liquid))
    return [
        {"Liquid": s.liquid, "Family": s.family, "Error (%)": s.error_percent, "Signed error (%)": s.signed_percent}
        for s in working[:WORST_SHOWN]
    ]


def _families(records: Mapping[str, Row]) -> list[Row]:
    rows = []
    for family, entry in list(records.items())[:FAMILIES_SHOWN]:
        name = family if entry["liquids"] >= FEWEST else f"{family} (too few to judge)"
        rows.append({"Family": name} | record_row(entry))
    return rows


def _distribution(curves: Mapping[str, Row], titles: Titles) -> Figure:
    traces = []
    for colour, (method, curve) in enumerate(curves.items()):
        style: Style = "line" if len(curve["error"]) > 15 else "linked"
        traces.append(Trace(titles[method], np.maximum(curve["error"], 0.01), curve["within"], style, colour))
    return Figure("Mean error of a liquid (%)", [Panel("Liquids within it (%)", traces)], log_x=True)
