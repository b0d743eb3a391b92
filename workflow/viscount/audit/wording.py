"""The audit's findings and grades in sentences, the same for the CSV files and the pages."""

import math
from collections.abc import Sequence

from viscount.audit.findings import Finding
from viscount.audit.grades import Flip, Graded
from viscount.audit.paper import Paper
from viscount.audit.printed import TEXT, UNPRINTED, Key
from viscount.audit.slips import Slip

RIVALS_SHOWN = 3
NOTABLE = 1.2  # a change in a column's roughness by less than this factor is not worth a word


def listed(parts: Sequence[str], word: str = "and") -> str:
    return f"{', '.join(parts[:-1])} {word} {parts[-1]}" if len(parts) > 1 else "".join(parts)


def place(paper: Paper, key: Key) -> str:
    if key.table in (TEXT, UNPRINTED):
        return f"“{paper.tables[key.table][key.row]['meaning']}”"
    described = paper.descriptions[key.table]
    number = described["title"].partition(". ")[0]
    table = f" of {number}" if number.startswith("Table ") else ""
    return f"“{described['columns'][key.column]['label']}” in the row for {key.row}{table}"


def cause(paper: Paper, finding: Finding) -> str:
    if finding.drifts:
        return "The misses change steadily down the column, which points to the method and not to a misprint."
    if not finding.slips:
        return "No slip of one digit, and no swap of two neighbouring digits, explains it."
    best, *rivals = finding.slips
    subject = "It" if len(finding.cells) == 1 else "They"
    text = f"{subject} would agree if {_slip(paper, best, finding)} were a slip for {best.instead}{_effects(best)}."
    if not rivals:
        return f"{text} No slip in another number does as well."
    named = [f"{_slip(paper, slip, finding)} for {slip.instead}{_effects(slip)}" for slip in rivals[:RIVALS_SHOWN]]
    named += [f"{len(rivals) - RIVALS_SHOWN} more"] * (len(rivals) > RIVALS_SHOWN)
    opening = "A rival explanation is a slip of" if len(rivals) == 1 else "Rival explanations are slips of"
    return f"{text} {opening} {'; '.join(named)}."


def _slip(paper: Paper, slip: Slip, finding: Finding) -> str:
    return f"the {slip.printed}" + (f" of {place(paper, slip.key)}" if slip.key not in finding.cells else "")


def _effects(slip: Slip) -> str:
    effects = [f"though it would upset {len(slip.upsets)} of the numbers that agree"] * bool(slip.upsets)
    if abs(math.log(slip.smoothing)) > math.log(NOTABLE):
        effects.insert(0, f"which would make its column {'smoother' if slip.smoothing > 1 else 'rougher'}")
    return f" ({', '.join(effects)})" if effects else ""


def bearing(regraded: Sequence[tuple[Graded, Graded]]) -> str:
    """Each pair is a conclusion that reads a mended number: as printed, and as mended."""
    if not regraded:
        return "It bears on no conclusion, since none uses this number."
    changes = [
        f"Mended, it would change the grade of “{before.statement}” from {before.grade} to {after.grade}."
        for before, after in regraded
        if before.grade != after.grade
    ]
    same = len(regraded) - len(changes)
    kept = "conclusion uses this number, and keeps its" if same == 1 else "conclusions use this number, and keep their"
    count = {1: "One", 2: "Two", 3: "Three"}.get(same, same)
    return " ".join(changes + [f"{count} {'other ' * bool(changes)}{kept} grade when it is mended."] * bool(same))


def basis(paper: Paper, graded: Graded, flips: Sequence[Flip]) -> str:
    sentences = [graded.evidence[:1].upper() + graded.evidence[1:].removesuffix(".") + "."]
    if graded.grade != "untestable":
        sentences.append(f"This rests on {listed(graded.grounds) or 'nothing but what the paper prints'}.")
    for other in dict.fromkeys(flip.grade for flip in flips):
        own = [flip for flip in flips if flip.grade == other]
        conditions = [_condition(paper, key, own) for key in dict.fromkeys(flip.key for flip in own)]
        sentences.append(f"The grade would be “{other}” {'; or '.join(conditions)}.")
    if not flips and graded.grade != "untestable" and any(map(paper.is_assumed, graded.reads)):
        sentences.append("Varying the assumed values does not change the grade.")
    return " ".join(sentences)


def _condition(paper: Paper, key: Key, flips: Sequence[Flip]) -> str:
    constant = paper.tables[UNPRINTED][key.row]
    unit, meaning = f" {constant['unit']}".rstrip(), constant["meaning"]
    bounds = [_bound(value, paper[key]) for value in sorted(flip.value for flip in flips if flip.key == key)]
    name = meaning[0].lower() + meaning[1:]
    return f"if the {name} were {listed(bounds, 'or')}{unit}, where we take {paper.numbers[key].text}{unit}"


def _bound(value: float, now: float) -> str:
    """To the place of the first digit of its distance from the present value, and to two digits at least."""
    places = -math.floor(math.log10(min(abs(value - now), abs(value) / 10)))
    return f"{'below' if value < now else 'above'} {value:.{max(places, 0)}f}"
