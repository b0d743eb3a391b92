"""Many mixtures from their names, beside thermo."""

import sys
from itertools import combinations

import numpy as np
import pandas as pd
from tools import VISCOUNT, saved, timed

from viscount.mixing.departure import shipped_departure

PAIRS, COMPOUNDS = 2012, 400
BY_THERMO = """
import sys, pandas, thermo
for pair, rows in pandas.read_csv(sys.argv[1]).groupby(["first", "second"]):
    try:
        mixture = thermo.Mixture(list(pair), zs=[0.5, 0.5])
        for kelvin, x in zip(rows.temperature_K, rows.mole_fraction):
            mixture.ViscosityLiquidMixture(kelvin, 101325, [x, 1 - x], thermo.zs_to_ws([x, 1 - x], mixture.MWs))
    except Exception:
        pass
"""


def queries(path):
    if path:
        table = pd.read_csv(path).query("0 < mole_fraction < 1")
        return table[["first", "second", "temperature_K", "mole_fraction"]]
    random = np.random.default_rng(0)
    pairs = random.permutation(list(combinations(sorted(shipped_departure().compounds)[:COMPOUNDS], 2)))[:PAIRS]
    rows = [(*pair, 303.15, fraction) for pair in pairs for fraction in np.arange(1, 10) / 10]
    return pd.DataFrame(rows, columns=["first", "second", "temperature_K", "mole_fraction"])


def from_names(table, folder):
    asked = saved(table, folder / "asked.csv")
    ours, _ = timed(VISCOUNT, "mix", "--at-file", asked, "--format", "csv", repeats=3)
    peer, _ = timed(sys.executable, "-c", BY_THERMO, asked)
    print(f"  {len(table)} mixtures: whole process {ours:.1f} s, thermo's {peer:.1f} s: ratio {ours / peer:.2f}")
