"""Whether two parts are likely to separate or to react. These are rules of thumb, and far from complete."""

import re
from collections.abc import Iterator

from viscount.liquids.liquid import Doubt
from viscount.mixing.component import Part
from viscount.mixing.simple_rules import is_hydrocarbon
from viscount.mixing.wording import worded
from viscount.reference.structure import Molecule

# How many atoms of carbon each group can carry into water in every ratio, as an alcohol's carries three.
CARRIES = {
    "hydroxyl": 3,
    "hindered hydroxyl": 3,
    "phenol": 3,
    "carbonyl": 3,
    "acid": 1,
    "ester": -1,
    "nitrile": 2,
    "ether": 3,
    "ring oxygen": 1,
    "ring carbonyl": 1,
    "amine": 5,
    "amide": 5,
    "N": 5,
    "Cl": -1,
    "Br": -1,
    "I": -1,
}
SMALL = 7  # atoms beside hydrogen; a larger polar molecule has enough chain to dissolve an alkane
BY_NAME = {
    "acid": r".*ic acid",
    "base": r".* (hydroxide|(bi)?carbonate)|ammonia",
    "oxidiser": r"hydrogen peroxide|nitric acid|.*(chlorate|chromate)",
    "acylating": r".*(anhydride|isocyanate|ene oxide|oxirane|epichlorohydrin|(oyl|acetyl|onyl|oryl) chloride)|"
    r"(silicon|titanium|phosphorus|arsenic).*chloride",
    "alkali metal": r"lithium|sodium|potassium|rubidium|ca?esium",
}
OIL_TRAITS = ("alkane", "apolar", "insoluble")
SEPARATE = (("water", "insoluble"), ("alkane", "very polar"), ("apolar", "networked"), ("metal", "no metal"))
REACT = (
    ("acid", "base", "an acid and a base do"),
    ("amine", "aldehyde or ketone", "an amine does with an aldehyde or a ketone"),
    ("acylating", "protic", "such a reagent does with water, alcohols and amines"),
    ("oxidiser", "organic", "an oxidiser does with an organic liquid"),
    ("alkali metal", "protic", "an alkali metal does with water, alcohols and amines"),
)


def hazards(first: Part, second: Part) -> Iterator[Doubt]:
    own, other = traits(first), traits(second)

    def meet(trait: str, partner: str) -> bool:
        return (trait in own and partner in other) or (trait in other and partner in own)

    if any(meet(*kinds) for kinds in SEPARATE):
        yield Doubt("separate", worded("separate", first=first.name, second=second.name))
    for trait, partner, why in REACT:
        if meet(trait, partner):
            yield Doubt("react", worded("react", first=first.name, second=second.name, why=why))


def traits(part: Part) -> set[str]:
    if part.is_water:
        return {"water", "protic", "no metal"}
    known = part.solution or part.compound
    if not known:
        return set(OIL_TRAITS) if part.is_oil and part.kinematic else set()
    curve = part.compound.curve if part.compound else None
    found = {"metal" if curve and curve.kind == "metal" else "no metal"}
    found |= {trait for trait, pattern in BY_NAME.items() if re.fullmatch(pattern, known.name.lower())}
    if part.molecule:
        found -= {"base"}  # an organic carbonate is none
        found |= {trait for trait, holds in _by_groups(part, part.molecule).items() if holds}
    return found


def _by_groups(part: Part, molecule: Molecule) -> dict[str, bool]:
    groups, is_small = molecule.groups, molecule.groups["atoms"] <= SMALL
    amides = groups["amide"] + groups["tertiary amide"]
    sulfoxides, lactones = min(groups["S"], groups["carbonyl"]), min(groups["ester"], groups["ring carbonyl"])
    dipolar = amides + sulfoxides + lactones + groups["nitro"]
    carried = sum(groups[name] * carbons for name, carbons in CARRIES.items())
    is_networked = (molecule.hydroxyls > 1 and molecule.carbons <= 2 * molecule.hydroxyls + 2) or (
        molecule.donors > 0 and bool(amides) and molecule.carbons == 1
    )
    is_methanol_like = molecule.hydroxyls > 0 and (molecule.carbons == 1 or (molecule.bases > 0 and is_small))
    return {
        "organic": True,
        "hydrocarbon": is_hydrocarbon(part),
        "insoluble": carried < molecule.carbons,
        "alkane": is_hydrocarbon(part) and groups["ring double"] < 2 and molecule.carbons > 4,
        "apolar": carried <= 0 and not groups["nitro"],
        "very polar": is_networked
        or is_methanol_like
        or (is_small and dipolar > 0)
        or 0 < 3 * groups["nitrile"] >= groups["atoms"],
        "networked": is_networked,
        "protic": molecule.donors > 0,
        "acid": groups["acid"] > 0,
        "base": molecule.bases > 0,
        "amine": groups["amine"] > 0,
        "aldehyde or ketone": not groups["S"] + groups["P"]
        and groups["carbonyl"] > groups["ester"] + groups["acid"] + amides,
    }
