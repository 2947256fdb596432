"""Writes the seeded data sets of the comparison. Each function takes the number of rows."""

from pathlib import Path
from typing import Callable

import numpy as np
import pandas as pd


def covariates(random: np.random.Generator, rows: int, terms: int) -> pd.DataFrame:
    """A yes/no exposure x1, and correlated measurements with four decimals."""
    common = random.normal(size=rows)
    columns = {f"x{j}": (0.3 * common + random.normal(size=rows)).round(4) for j in range(2, terms + 1)}
    return pd.DataFrame({"x1": (common + random.normal(size=rows) > 0.5).astype(int), **columns})


def predictor(data: pd.DataFrame) -> pd.Series:
    return data @ np.array([0.5] + [0.2 * (-1) ** j for j in range(1, data.shape[1])])


def logistic(random: np.random.Generator, rows: int) -> pd.DataFrame:
    data = covariates(random, rows, 20)
    return data.assign(y=(random.logistic(size=rows) < predictor(data) - 1.5).astype(int))


def ready(random: np.random.Generator, rows: int) -> pd.DataFrame:
    """The logistic data as the benchmark's two definitions and its filter leave them."""
    data = logistic(random, rows).query("x3 > -2.1")
    return data.assign(x19=np.log(data.x19**2 + 1).round(4), x20=((data.x20 > 0) & (data.x2 < 1)).astype(int))


def conditional(random: np.random.Generator, rows: int) -> pd.DataFrame:
    data = covariates(random, rows, 10)
    # The largest of predictor plus Gumbel noise is a draw from the conditional likelihood.
    noisy = (predictor(data).to_numpy() + random.gumbel(size=rows)).reshape(-1, 5)
    case = noisy == noisy.max(axis=1, keepdims=True)
    return data.assign(set=np.arange(rows) // 5 + 1, y=case.ravel().astype(int))


def cox(random: np.random.Generator, rows: int) -> pd.DataFrame:
    """Times are whole days, so that many are tied."""
    data = covariates(random, rows, 10)
    entry = random.integers(0, 1500, rows)
    event = np.ceil(random.exponential(size=rows) * 6000 / np.exp(predictor(data))).astype(int)
    censoring = random.integers(1, 3650, rows)
    return data.assign(entry=entry, exit=entry + np.minimum(event, censoring), y=(event <= censoring).astype(int))


def competing(random: np.random.Generator, rows: int) -> pd.DataFrame:
    """y is 0 for censoring, 1 for the event and 2 for a competing one. The time is given exactly, and in whole days."""
    data = covariates(random, rows, 10)
    risk = np.exp(predictor(data).to_numpy())
    event = random.exponential(size=rows) * 6000 / risk
    other = random.exponential(size=rows) * 8000 / np.sqrt(risk)
    times = np.column_stack([random.uniform(0, 3650, rows), event, other])
    time = times.min(axis=1).round(6) + 1e-6
    return data.assign(time=time.round(6), days=np.ceil(time).astype(int), y=times.argmin(axis=1))


def hospitals(random: np.random.Generator, rows: int, levels: int = 1500) -> pd.DataFrame:
    """A yes/no outcome y, and an event at an exact time, both of which depend on the hospital."""
    data = covariates(random, rows, 5)
    hospital = random.integers(0, levels, rows)
    linear = predictor(data).to_numpy() + random.normal(scale=0.5, size=levels)[hospital]
    event = random.exponential(size=rows) * 6000 / np.exp(linear)
    censoring = random.uniform(1, 3650, rows)
    return data.assign(
        y=(random.logistic(size=rows) < linear - 1.5).astype(int),
        hospital=[f"h{number:05d}" for number in hospital],
        time=(np.minimum(event, censoring) + 1e-5).round(5),
        event=(event <= censoring).astype(int),
    )


def few_hospitals(random: np.random.Generator, rows: int) -> pd.DataFrame:
    return hospitals(random, rows, 300)


def many_hospitals(random: np.random.Generator, rows: int) -> pd.DataFrame:
    return hospitals(random, rows, 20_000)


def indicators(random: np.random.Generator, rows: int, names: list[str], share: float) -> pd.DataFrame:
    return pd.DataFrame({name: (random.random(rows) < share).astype(np.int8) for name in names})


def sparse(random: np.random.Generator, rows: int) -> pd.DataFrame:
    """An exposure, and 500 covariates that one subject in a hundred has."""
    rare = indicators(random, rows, [f"x{j}" for j in range(2, 502)], 0.01)
    data = pd.concat([covariates(random, rows, 1), rare], axis=1)
    return data.assign(y=(random.logistic(size=rows) < predictor(data) - 1.5).astype(int))


def separated(random: np.random.Generator, rows: int) -> pd.DataFrame:
    """The same, with no case among those who have any of eight covariates."""
    data = sparse(random, rows)
    return data.assign(y=data.y.mask(data[[f"x{j}" for j in range(2, 10)]].any(axis=1), 0))


def exposures(random: np.random.Generator, rows: int) -> pd.DataFrame:
    """Five covariates and 200 drugs, of which only the first does anything."""
    data = covariates(random, rows, 5)
    drugs = indicators(random, rows, [f"drug{j}" for j in range(1, 201)], 0.05)
    y = random.logistic(size=rows) < predictor(data) + 0.4 * drugs["drug1"] - 1.5
    return pd.concat([data, drugs], axis=1).assign(y=y.astype(int))


def impute(random: np.random.Generator, rows: int) -> pd.DataFrame:
    """Three of the measurements are each missing for 15% of the subjects."""
    data = covariates(random, rows, 5)
    y = (random.logistic(size=rows) < predictor(data) - 1.5).astype(int)
    return data.assign(y=y, **{name: data[name].mask(random.random(rows) < 0.15) for name in ("x2", "x3", "x4")})


def roc(random: np.random.Generator, rows: int) -> pd.DataFrame:
    y = (random.random(rows) < 0.3).astype(int)
    first = random.normal(size=rows) + y
    second = 0.5 * first + random.normal(size=rows) + 0.6 * y
    return pd.DataFrame({"y": y, "x1": first.round(6), "x2": second.round(6)})


SIMULATIONS: list[Callable[[np.random.Generator, int], pd.DataFrame]] = [
    logistic, ready, conditional, cox, competing, roc, hospitals, few_hospitals, many_hospitals, sparse, separated,
    exposures, impute,
]


def file_for(job: str, rows: int, folder: Path) -> Path:
    """Returns the job's file, which is written only if it is not there yet."""
    file = folder / f"{job}-{rows}.csv"
    simulations = {simulation.__name__: simulation for simulation in SIMULATIONS}
    if job in simulations and not file.exists():
        folder.mkdir(parents=True, exist_ok=True)
        partial = file.with_suffix(".partial")
        simulations[job](np.random.default_rng(1), rows).to_csv(partial, index=False)
        partial.rename(file)
    return file
