"""A silicone oil of any nominal viscosity, from the nearest one in products.csv."""

import re
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from viscount.reference.compound import Compound
from viscount.reference.own_tables import points_in_cell, rows_of_table
from viscount.reference.spelling import key_of

KEY = re.compile(r"siliconeoil(\d+(?:\.\d+)?)cst")
# In cSt. No silicone oil is thinner, and we judge a thicker one to depend too much on the shear rate.
THINNEST, THICKEST = 0.65, 100_000


def silicone_oil(name: str, product_named: Callable[[str], Compound | None]) -> Compound | None:
    """The oil that a name means, whose curve is that of the nearest grade, scaled. None for any other name."""
    match = KEY.fullmatch(key_of(name))
    if not match or not THINNEST <= (nominal := float(match[1])) <= THICKEST:
        return None
    factors = {grade: nominal / viscosity for grade, viscosity in nominal_viscosities().items()}
    nearest = min(factors, key=lambda grade: abs(np.log(factors[grade])))
    product = product_named(nearest)
    assert product and product.curve
    curves = product.curve.curves | {"viscosity": factors[nearest] * product.curve.curves["viscosity"]}
    usual_name = f"silicone oil {nominal:g} cSt"
    return replace(product, name=usual_name, curve=replace(product.curve, name=usual_name, curves=curves))


def nominal_viscosities() -> dict[str, float]:
    """The viscosity of each grade of the table, in cSt, by its name."""
    rows = (row for row in rows_of_table("products.csv") if row["kind"] == "silicone")
    return {row["name"]: float(points_in_cell(row["viscosity"])[1][0]) for row in rows}
