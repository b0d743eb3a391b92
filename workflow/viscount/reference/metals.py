"""Published reference correlations for liquid metals, from metals.csv.

In a row's own base and unit, log(viscosity) = a + b / T + c log(T). The constants were taken from others' copies, and
not from the papers. The manual says how they were checked.
"""

from collections.abc import Iterator

import numpy as np

from viscount.reference.curve import ASSUMED, POINTS, Interval, ReferenceCurve
from viscount.reference.own_tables import rows_of_table

LN_OF_BASE = {"10": np.log(10), "e": 1.0}
BASES = {
    "stated": "stated by its authors for 95 %",
    "larger": "the larger of the two figures for 95 % that copies of its source give",
    "spread": "the spread of published evaluations",
    "assumed": ASSUMED,
}
STATISTICAL = ("stated", "larger")


def metal_liquids() -> Iterator[ReferenceCurve]:
    for row in rows_of_table("metals.csv"):
        temperature = np.linspace(float(row["from_K"]), float(row["to_K"]), POINTS // 3)
        exponent = LN_OF_BASE[row["base"]] * (float(row["a"]) + float(row["b_K"]) / temperature)
        curves = {"viscosity": float(row["unit_Pa_s"]) * np.exp(exponent) * temperature ** float(row["c"])}
        interval = Interval.of(float(row["percent"]), BASES[row["basis"]], is_statistical=row["basis"] in STATISTICAL)
        yield ReferenceCurve(row["name"], row["cas"], "metal", row["source"], temperature, curves, interval=interval)
