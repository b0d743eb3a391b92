"""Reading, beside pandas, which only splits the file into columns."""

import gc
import timeit
import warnings

import numpy as np
import pandas as pd
from tools import more_liquids, saved

import viscount


def beside_pandas(table, folder):
    seconds = []
    for times in (3, 30):
        file = saved(more_liquids(table, times), folder / "data.csv")
        with warnings.catch_warnings(action="ignore"):
            ours, peer = (
                min(timeit.repeat(lambda r=reader, f=file: r(f), "gc.enable()", number=1, repeat=3, globals={"gc": gc}))
                for reader in (viscount.read, pd.read_csv)
            )
        seconds.append(ours)
        print(f"  {times * len(table):,} rows: {ours:.2f} s, {ours / peer:.0f} times pandas.read_csv", flush=True)
    print(f"  ten times the rows take {seconds[1] / seconds[0]:.1f} times as long")
    narrow, wide = (with_a_column_for_each(liquids, folder) for liquids in (20, 200))
    print(f"  ten times the columns, each a liquid's, take {wide / narrow:.1f} times as long")


def with_a_column_for_each(liquids, folder):
    """The seconds for a table whose headers are only names, so that each column's values must be judged."""
    random, kelvin = np.random.default_rng(0), np.arange(280, 400, 3)
    columns = {f"oil {number}": np.exp(random.uniform(1000, 3000) / kelvin - 3).round(3) for number in range(liquids)}
    file = saved(pd.DataFrame({"T (K)": kelvin} | columns), folder / "wide.csv")
    return min(timeit.repeat(lambda: viscount.read(file, viscosity_unit="mPa s"), number=1, repeat=3))
