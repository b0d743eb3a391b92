"""The trials on the measured files. `relearn` writes their summaries, and every report shows those that we ship."""

from collections.abc import Sequence

from viscount.reference.library import Library
from viscount.results import Results, Row
from viscount.series import Series
from viscount.trials import creighton, onnes, stoel, thomas
from viscount.trials.exhibits import comparison_row, merged, overview_results
from viscount.trials.registry import TRIALS
from viscount.trials.subjects import supplied_subjects
from viscount.trials.summary import by_method, overview

# For each page, its trials with their methods. Grosse's and Grunberg and Nissan's need what nobody has measured.
METHODS = {
    "creighton": {
        # The default model was learned from these liquids, so a trial on them would flatter it.
        "creighton": {method: title for method, title in creighton.TITLES.items() if method != "default"},
        "creighton-linearity": creighton.RATIOS,
    },
    "thomas": {"thomas": thomas.TITLES, "thomas-beyond": thomas.TITLES},
    "stoel": {"stoel": stoel.TITLES},
    "onnes": {"onnes": onnes.TITLES},
}


def summarise(series: Sequence[Series], library: Library) -> Row:
    """Counts and errors, with no liquid's name and none of its measurements."""
    subjects, overviews = supplied_subjects(series, library), {}
    for page, trials in METHODS.items():
        scores = list(TRIALS[page].score(subjects, library))
        for trial, methods in trials.items():
            if by_each_method := by_method(scores, trial, methods, "supplied"):
                overviews[trial] = overview(by_each_method)
    with_densities = sum(member.densities is not None for member in series)
    return {"liquids": len(series), "with_densities": with_densities, "trials": overviews}


def present(summary: Row, page: str) -> Results:
    parts = [Results({"measured": {key: summary[key] for key in ("liquids", "with_densities")}})]
    for trial, titles in METHODS.get(page, {}).items():
        if trial_summary := summary["trials"].get(trial):
            parts.append(overview_results(trial_summary, f"{trial}-measured", titles))
            parts.append(
                Results(tables={f"{trial}-measured-against-by-family": _against_first_rival(trial_summary, titles)})
            )
    return merged(*parts)


def _against_first_rival(trial_summary: Row, titles: dict[str, str]) -> list[Row]:
    of_paper, rival = (titles[method] for method in list(trial_summary["records"])[:2])
    return [
        {"Family": family} | comparison_row(comparison, of_paper, rival)
        for family, comparison in trial_summary["against_by_family"].items()
    ]
