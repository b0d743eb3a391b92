"""A family as lists of numbers: the form that it has in an exported fit, and in priors up to version 4."""

import math
from typing import Any

from viscount.predicting.family import Family, Trait

StoredFamily = dict[str, list[float]]

# The first four lists each have one part of every trait.
TRAITS = ("level", "ln_slope", "middle")
TRAIT_PARTS = ("centre", "scale", "lowest", "highest")
# Each other list is one polynomial, named by a text, or several plain constants, named by a tuple.
LISTS: dict[str, str | tuple[str, ...]] = {
    "usual": ("usual_level", "level_spread", "usual_middle", "middle_spread"),
    "range": ("thinnest", "thickest", "coldest", "hottest"),
    "bend": "bend",
    "fade": "fade",
    "walther": ("walther_bend", "walther_fade", "walther_bend_in_fade"),
    "bend_spread": "bend_spread",
    "fade_spread": "fade_spread",
    "scatter": "scatter",
    "departure": "departure",
    "departure_length": ("ln_departure_length",),
    "wiggle": ("short_range",),
    "straying": ("shape_growth", "departure_growth"),
    "spreads": ("ln_scatter_spread", "fade_with_bend", "ln_new_point"),
    "interval": ("factor_from_two", "factor_from_many"),
    "slope": "slope",
    "slope_spread": ("slope_spread",),
    "interval_trend": "factor_trend",
    "drift": ("colder_drift", "hotter_drift"),
    "one_point": ("one_point_drift", "one_point_least"),
}

# A prior without a version is one family. With these lists beside its own, it gives the values that it always gave.
FIRST_VERSION: StoredFamily = {
    "centre": [-5, math.log(8), math.log(320)],
    "scale": [2.5, 0.6, 0.15],
    "lowest": [-2, -2.5, -3],
    "highest": [2.6, 2.5, 3],
    "walther": [0, 0, 0],
    "wiggle": [0],
    "interval_trend": [0, 0],
    "drift": [0.06, 0.06],
}
FOR_ONE_POINT = ("slope", "slope_spread", "one_point", "usual", "range")  # borrowed, since it had none


def family_from(lists: StoredFamily) -> Family:
    fields: dict[str, Any] = {}
    for position, trait in enumerate(TRAITS):
        fields[trait] = Trait(**{part: lists[part][position] for part in TRAIT_PARTS})
    for key, names in LISTS.items():
        if isinstance(names, str):
            fields[names] = tuple(lists[key])
        else:
            fields |= zip(names, lists[key], strict=True)
    (fields["chart_slope"],) = lists.get("chart", [None])
    return Family(**fields)


def as_lists(family: Family) -> StoredFamily:
    lists = {part: [getattr(getattr(family, trait), part) for trait in TRAITS] for part in TRAIT_PARTS}
    for key, names in LISTS.items():
        if isinstance(names, str):
            lists[key] = list(getattr(family, names))
        else:
            lists[key] = [getattr(family, name) for name in names]
    if family.chart_slope is not None:
        lists["chart"] = [family.chart_slope]
    return lists
