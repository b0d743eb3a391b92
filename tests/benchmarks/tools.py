"""Data and timing for the benchmarks."""

import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd

VISCOUNT = Path(sys.executable).with_name("viscount")
# In a small process of its own, since a child's peak memory starts at that of the process that forked it.
TIMER = """
import resource, subprocess, sys, time
start = time.perf_counter()
subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024)
"""


def timed(*command, repeats=1):
    """The best seconds of a whole process, and the peak MB of the largest process in its tree."""
    runs = (subprocess.check_output([sys.executable, "-c", TIMER, *command], text=True) for _ in range(repeats))
    return min(tuple(map(float, output.split())) for output in runs)


def measured_or_made_up(path):
    if path:
        return pd.read_csv(path)
    random, parts = np.random.default_rng(0), []
    for number in range(478):
        temperature = np.linspace(280, random.uniform(330, 420), random.integers(8, 22))
        ln_eta = -9.5 + random.uniform(500, 1000) / (temperature - random.uniform(0, 180))
        eta = np.exp(ln_eta + random.normal(0, 0.005, len(temperature)))
        parts.append(pd.DataFrame({"liquid": f"made-up {number}", "temperature_K": temperature, "viscosity_Pa_s": eta}))
    return pd.concat(parts)


def more_liquids(table, times):
    return pd.concat(table.assign(liquid=table.liquid + f" copy {copy}") for copy in range(times))


def saved(table, path):
    table.to_csv(path, index=False)
    return path
