"""Reading, beside pandas, which only splits the file into columns."""

import gc
import timeit
import warnings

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
