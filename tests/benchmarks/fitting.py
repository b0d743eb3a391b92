"""Fitting and predicting, beside lmfit and thermo."""

import contextlib
import time
import warnings

import lmfit
import numpy as np
import pandas as pd
from scipy.optimize import least_squares
from thermo import ViscosityLiquid
from tools import VISCOUNT, more_liquids, saved, timed

from viscount.fitting.equations import fit_equation
from viscount.fitting.two_terms import local_minima
from viscount.learning.tasks import given_points
from viscount.series import Series

STARTS = 50
TURNS = 3


def as_series(table):
    groups = table.sort_values("temperature_K").groupby("liquid")
    return [Series(name, rows.temperature_K.to_numpy(), rows.viscosity_Pa_s.to_numpy()) for name, rows in groups]


def one_lmfit_start(series):
    b, ln_a = np.polyfit(1 / series.temperature, np.log(series.viscosity), 1)
    shift = b / series.temperature.mean()
    start = lmfit.create_params(a=ln_a + shift / 2 - 0.7, b=b / 2, c=ln_a - shift / 2 - 0.7, d=1.5 * b)
    t, y = series.temperature, np.log(series.viscosity)
    return lmfit.minimize(lambda p: np.logaddexp(p["a"] + p["b"] / t, p["c"] + p["d"] / t) - y, start)


def best_of_many_starts(series, random):
    """An independent search: all four constants at once, by SciPy, from random starts."""
    inverse, y = 1 / series.temperature, np.log(series.viscosity)
    u = (inverse - inverse.mean()) / np.ptp(inverse)

    def slopes(p):
        fraction = np.exp(p[0] + p[1] * u - np.logaddexp(p[0] + p[1] * u, p[2] + p[3] * u))
        return np.column_stack([fraction, fraction * u, 1 - fraction, (1 - fraction) * u])

    def residuals(p):
        return np.logaddexp(p[0] + p[1] * u, p[2] + p[3] * u) - y

    starts = random.uniform([-4, -1, -6, 0.5], [0, 1.2, 0, 5], (STARTS, 4)) * [1, np.ptp(y), 1, np.ptp(y)]
    starts += [y.mean(), 0, y.mean(), 0]
    return min(2 * least_squares(residuals, start, slopes, method="lm", max_nfev=300).cost for start in starts)


def thomas(table, _):
    series, seconds = as_series(table), []
    for work in (lambda: [one_lmfit_start(one) for one in series], lambda: fit_equation("thomas", series)):
        start = time.perf_counter()
        curves = work()
        seconds.append(time.perf_counter() - start)
    print(f"  lmfit {seconds[0]:.2f} s, viscount {seconds[1]:.2f} s: {seconds[0] / seconds[1]:.1f} times faster")
    random = np.random.default_rng(0)
    print(f"  one term, since the data determine no second: {sum(len(c.constants) == 2 for c in curves)} liquids")
    stacks = ((one.temperature[None], np.log(one.viscosity)[None], one.weight[None]) for one in series)
    ours = np.array([local_minima(*stack)[1].min() for stack in stacks])
    best = np.array([best_of_many_starts(one, random) for one in series])
    print(f"  search within 2 % of the best of {STARTS} starts: {(ours <= 1.02 * best).sum()} of {len(series)} liquids")


def predict(table, folder):
    series = as_series(table)
    for task in ("two-point", "hotter", "colder", "between"):
        parts = [(one.part(seen := given_points(task, one)), one.part(~seen)) for one in series]
        given, asked = (
            pd.concat(
                pd.DataFrame({"liquid": s.name, "temperature_K": s.temperature, "viscosity_Pa_s": s.viscosity})
                for s in side
            )
            for side in zip(*parts, strict=True)
        )
        files = saved(given, folder / "given.csv"), saved(asked.iloc[:, :2], folder / "asked.csv")
        # In turns, since a shared machine's speed drifts within seconds.
        command = (VISCOUNT, "predict", files[0], "--at-file", files[1], "--format", "csv")
        turns = [(timed(*command)[0], thermo_seconds([seen for seen, _ in parts])) for _ in range(TURNS)]
        ours, peer = np.median(turns, axis=0)
        print(f"  {task}: whole process {ours:.2f} s, thermo's fits alone {peer:.2f} s: ratio {ours / peer:.2f}")
    two_rows = saved(given.head(2), folder / "two.csv")
    start_up = np.median([timed(VISCOUNT, "predict", two_rows, "--at", "300K")[0] for _ in range(TURNS)])
    print(f"  the whole process for two points: {start_up:.2f} s, which is {start_up / ours:.0%} of the last")


def thermo_seconds(series):
    start = time.perf_counter()
    for member in series:
        # A fit that fails has still taken its time.
        with warnings.catch_warnings(action="ignore"), contextlib.suppress(Exception):
            t, eta = list(member.temperature), list(member.viscosity)
            ViscosityLiquid.fit_data_to_model(t, eta, "mu_Yaws", sigma=eta, model_selection="min(BIC, AICc)")
    return time.perf_counter() - start


def scaling(table, folder):
    tables = {
        "as it is": table,
        "10 times the liquids": more_liquids(table, 10),
        "10 times the rows": pd.concat([table] * 10),
    }
    for verb, *arguments in (("predict", "--at", "320K"), ("fit",)):
        base = None
        for name, rows in tables.items():
            seconds, megabytes = timed(VISCOUNT, verb, saved(rows, folder / "data.csv"), *arguments, "--format", "csv")
            base = base or seconds
            print(f"  {verb}, {name}: {seconds:.1f} s, ratio {seconds / base:.1f}, {megabytes:.0f} MB", flush=True)
