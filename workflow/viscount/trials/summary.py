"""From the liquids' scores to medians, tables and figures. A failure counts as an infinite error throughout."""

from collections.abc import Iterable, Sequence

import numpy as np

from viscount.results import Figure, Panel, Results, Row, Style, Trace
from viscount.trials.subjects import Score

COLUMNS = ("trial", "data", "method", "family", "liquids", "median_error_percent", "p90_error_percent")
WORST_SHOWN = 6


def errors(scores: Iterable[Score], trial: str, method: str, data: str = "reference") -> list[float]:
    return [s.error_percent for s in scores if (s.trial, s.method, s.data) == (trial, method, data)]


def quantile(values: Sequence[float], share: float = 0.5) -> float:
    """Interpolated, but infinite as soon as a failure takes part."""
    if not values:
        return np.nan
    lower, higher = (float(np.sort(values)[int(pick(share * (len(values) - 1)))]) for pick in (np.floor, np.ceil))
    return lower + (higher - lower) * (share * (len(values) - 1) % 1) if np.isfinite(higher) else np.inf


def summarise(scores: Iterable[Score]) -> list[Row]:
    """A row for each trial, data, method and family, and for all families together."""
    groups: dict[tuple[str, str, str, str], list[float]] = {}
    for score in scores:
        for family in dict.fromkeys(("all", score.family)):
            groups.setdefault((score.trial, score.data, score.method, family), []).append(score.error_percent)
    return [
        dict(zip(COLUMNS, (*key, len(found), quantile(found), quantile(found, 0.9)), strict=True))
        | {"failures": int(np.isinf(found).sum())}
        for key, found in sorted(groups.items(), key=lambda item: (*item[0][:3], item[0][3] != "all", item[0][3]))
    ]


def standard_results(scores: Sequence[Score], trial: str, methods: Sequence[str], drawn: int = 6) -> Results:
    """What every trial shows, for reference and for supplied data. The first method is the one on trial."""
    results = Results()
    for data in ("reference", "supplied"):
        own = [s for s in scores if (s.trial, s.data) == (trial, data) and s.method in methods]
        if not own:
            continue
        rows = {(row["method"], row["family"]): row for row in summarise(own)}
        present = [method for method in methods if (method, "all") in rows]
        families = [family for method, family in rows if method == present[0] and family != "all"]
        name = f"{trial}-{data}"
        results.values[name] = {method: rows[method, "all"] for method in present}
        results.tables[name] = [
            {
                "Method": method,
                "Liquids": rows[method, "all"]["liquids"],
                "Failures": rows[method, "all"]["failures"],
                "Median error (%)": _shown(rows[method, "all"]["median_error_percent"]),
                "90th percentile (%)": _shown(rows[method, "all"]["p90_error_percent"]),
            }
            for method in present
        ]
        results.tables[f"{name}-families"] = [
            {"Family": family, "Liquids": rows[present[0], family]["liquids"]}
            | {
                m: _shown(rows[m, family]["median_error_percent"]) if (m, family) in rows else None
                for m in present[:drawn]
            }
            for family in sorted(families, key=lambda family: -rows[present[0], family]["liquids"])[:30]
        ]
        worst = sorted((s for s in own if s.method == present[0]), key=lambda s: (-s.error_percent, s.liquid))
        failed = sum(np.isinf(s.error_percent) for s in worst)
        worst = worst[: min(failed, WORST_SHOWN // 2)] + worst[failed : failed + WORST_SHOWN]
        results.tables[f"{name}-worst"] = [
            {"Liquid": s.liquid, "Family": s.family, "Error (%)": _shown(s.error_percent)} for s in worst
        ]
        results.figures[name] = _distribution(own, trial, present[:drawn], data)
    return results


def band_rows(scores: Sequence[Score], trial: str, heading: str) -> list[Row]:
    """For a trial whose methods are ranges of reduced temperature."""
    rows = summarise(s for s in scores if (s.trial, s.data) == (trial, "reference"))
    return [
        {
            heading: row["method"],
            "Liquids": row["liquids"],
            "Median error (%)": row["median_error_percent"],
            "90th percentile (%)": row["p90_error_percent"],
        }
        for row in rows
        if row["family"] == "all"
    ]


def spread(values: Sequence[float]) -> Row:
    low, middle, high = np.quantile(values, [0.1, 0.5, 0.9])
    typical = 100 * np.median(np.abs(np.array(values) / middle - 1))
    return {"liquids": len(values), "low": low, "median": middle, "high": high, "typical_percent": typical}


def _shown(error: float) -> float | str:
    return error if np.isfinite(error) else "failed"


def _distribution(scores: Sequence[Score], trial: str, methods: Sequence[str], data: str) -> Figure:
    traces = []
    for colour, method in enumerate(methods):
        found = np.sort(errors(scores, trial, method, data))
        shown = np.unique(np.linspace(0, len(found) - 1, 150).round().astype(int))
        style: Style = "line" if len(found) > 15 else "linked"
        traces.append(
            Trace(
                method,
                np.where(found[shown] < 1e3, np.maximum(found[shown], 0.01), np.nan),
                100 * (shown + 1) / len(found),
                style,
                colour,
            )
        )
    return Figure("Mean error of a liquid (%)", [Panel("Liquids within that error (%)", traces)], log_x=True)


def merged(*parts: Results) -> Results:
    whole = Results()
    for part in parts:
        whole.values.update(part.values)
        whole.tables.update(part.tables)
        whole.figures.update(part.figures)
    return whole
