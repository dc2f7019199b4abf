"""Times a job larger than the workers' memory beside dask's own `var`, for docs/python.md."""

import argparse
import time
from collections.abc import Callable
from fractions import Fraction
from importlib.metadata import version
from typing import Any

import dask.dataframe as dd
import numpy as np
import pandas as pd
from numpy.typing import NDArray

import loopback
import rankfold.dask

MEMORY_LIMIT = 2**29
PARTITION_ROWS = 2**20
OFFSET = 1e9
GROUPS = 100
STEPS = 1024
ROUNDS = 3


def draw(seed: int) -> tuple[NDArray[np.int8], NDArray[np.int16]]:
    """Each row's group, and its distance from the offset in whole steps, which sum exactly."""
    random = np.random.default_rng(seed)
    keys = random.integers(GROUPS, size=PARTITION_ROWS, dtype=np.int8)
    return keys, random.integers(4 * STEPS, size=PARTITION_ROWS, dtype=np.int16)


def partition(seed: int) -> pd.DataFrame:
    keys, steps = draw(seed)
    return pd.DataFrame({"key": keys, "x": OFFSET + steps / STEPS})


def power_sums(seed: int) -> NDArray[np.int64]:
    """For each group: its count, and the sums of its steps and of their squares."""
    keys, steps = draw(seed)
    sums = [np.bincount(keys, steps.astype(np.int64) ** power, GROUPS) for power in range(3)]
    return np.array(sums, dtype=np.int64).T


def exact_variance(sums: NDArray[np.int64]) -> float:
    n, first, second = map(int, sums)
    return float(Fraction(n * second - first**2, n * (n - 1) * STEPS**2))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=2**28)
    seeds = range(max(1, parser.parse_args().rows // PARTITION_ROWS))

    with loopback.cluster(MEMORY_LIMIT) as client:
        sums = np.sum(client.gather(client.map(power_sums, seeds)), axis=0)
        overall, by_group = exact_variance(sums.sum(axis=0)), [exact_variance(s) for s in sums]
        frame = dd.from_map(partition, seeds, meta=partition(0).iloc[:0])
        grouped = frame.groupby("key")["x"]
        # `optimize` fuses the steps of each partition, as `rankfold.dask.stats` does by itself.
        jobs: dict[str, tuple[Callable[[], Any], Any]] = {
            "`rankfold.dask.stats(x)`": (
                lambda: rankfold.dask.stats(frame["x"]).compute().var(1),
                overall,
            ),
            "dask's `x.var()`": (lambda: frame["x"].var().optimize().compute(), overall),
            "grouped, `.agg(rankfold.dask.var)`": (
                lambda: grouped.agg(rankfold.dask.var).optimize().compute().sort_index(),
                by_group,
            ),
            "grouped, dask's `.var()`": (
                lambda: grouped.var().optimize().compute().sort_index(),
                by_group,
            ),
        }
        seconds: dict[str, list[float]] = {name: [] for name in jobs}
        errors = {}
        for _ in range(ROUNDS):
            for name, (job, truth) in jobs.items():
                start = time.perf_counter()
                result = job()
                seconds[name].append(time.perf_counter() - start)
                errors[name] = np.max(abs(np.asarray(result) / truth - 1))

    rows = len(seeds) * PARTITION_ROWS
    print(
        f"{rows:,} rows ({rows * 8 / 2**30:.3g} GiB of values) on two workers of"
        f" {MEMORY_LIMIT // 2**20} MiB each, with dask {version('dask')}:\n"
    )
    print("| Job | Seconds | Relative error |\n|---|---|---|")
    for name in jobs:
        print(f"| {name} | {np.median(seconds[name]):.1f} | {errors[name]:.0e} |")


if __name__ == "__main__":
    main()
