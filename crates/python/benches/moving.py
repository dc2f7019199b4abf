"""Times the `move_*` functions beside their peers on a grid of shapes, and prints a table.

Each figure is our time over the peer's, in rounds that take turns. The data is synthetic.
"""

import argparse
import functools
import math
import statistics
import time
from collections.abc import Callable, Iterator
from importlib.metadata import version
from typing import Any, NamedTuple

import bottleneck
import numbagg
import numpy as np
import pandas as pd
import polars as pl
from numpy.typing import NDArray

import rankfold
from exact import Exact

WINDOWS = (5, 20, 100, 1000)
ROUNDS = 9
# A round repeats a short call until it has taken about this many seconds.
ROUND = 0.002
CHECKS = 5

Array = NDArray[Any]


class Peer(NamedTuple):
    """`prepare(statistic, a, window, axis)` gives the call to time."""

    name: str
    prepare: Callable[[str, Array, int, int], Callable[[], Any]]


def _of_module(module: Any) -> Callable[[str, Array, int, int], Callable[[], Any]]:
    return lambda name, a, window, axis: functools.partial(
        getattr(module, f"move_{name}"), a, window=window, axis=axis
    )


OURS = Peer("rankfold", _of_module(rankfold))
BOTTLENECK = Peer("bottleneck", _of_module(bottleneck))
NUMBAGG = Peer("numbagg", _of_module(numbagg))
POLARS = Peer(
    "polars",
    lambda name, a, window, _: functools.partial(getattr(pl.Series(a), f"rolling_{name}"), window),
)
PANDAS = Peer("pandas", lambda name, a, window, _: getattr(pd.Series(a).rolling(window), name))

TRUTHS: dict[str, Callable[[Array], float]] = {
    "mean": lambda window: Exact(window).mean(),
    "std": lambda window: Exact(window).std(),
    "kurt": lambda window: Exact(window).kurt(),
    "median": lambda window: float(np.median(window)),
    "max": max,
}


class Row(NamedTuple):
    shape: tuple[int, ...]
    axis: int
    dtype: str
    targets: dict[str, float]
    peer: Peer = BOTTLENECK


def grid(size: int) -> Iterator[Row]:
    """The long arrays have `size` values, and the panels a few times as many."""
    usual, level = {"std": 1.0, "mean": 1.5}, {"std": 1.0}
    panel, cube = (2000, max(1, size // 500)), (1024, 64, max(1, size // 16_000))
    yield Row((size,), 0, "float64", {"std": 0.8, "mean": 1.5})
    yield Row((size,), 0, "float32", usual)
    yield Row((size,), 0, "int64", usual)
    yield Row(panel, 0, "float64", usual)
    yield Row((size // 3, 3), 0, "float64", usual)
    yield Row((size // 6, 6), 0, "float64", usual)
    yield Row(cube, 0, "float32", usual)
    for length in (20, 40):
        yield Row((size // 10, length), 1, "float64", {"std": 1.5, "mean": 4.0})
    for length in (200, 500):
        yield Row((length,), 0, "float64", {"std": 2.5, "mean": 4.0})
    yield Row((5000,), 0, "float64", {"std": 1.0, "mean": 2.0})
    yield Row(panel, 0, "float64", level, NUMBAGG)
    yield Row(panel[::-1], 1, "float64", level, NUMBAGG)
    yield Row((size,), 0, "float64", {"median": 0.8})
    yield Row((size,), 0, "float64", {"max": 1.0}, POLARS)
    yield Row((size,), 0, "float64", {"kurt": 0.5}, PANDAS)


def check(name: str, a: Array, window: int, axis: int, results: Array) -> None:
    """Holds some of our windows to exact arithmetic."""
    random = np.random.default_rng(2)
    lines, results = np.moveaxis(a, axis, -1), np.moveaxis(results, axis, -1)
    for _ in range(CHECKS):
        line = tuple(random.integers(length) for length in lines.shape[:-1])
        end = random.integers(window, lines.shape[-1] + 1)
        truth = TRUTHS[name](lines[line][end - window : end].astype(np.float64))
        bound = 1e-7 if a.dtype == np.float32 else 1e-13
        near_zero = 1e-12 if name == "kurt" else 0
        if not math.isclose(results[line][end - 1], truth, rel_tol=bound, abs_tol=near_zero):
            raise AssertionError(f"move_{name} of {a.shape} gives a wrong answer")


def seconds(call: Callable[[], Any], repeats: int) -> float:
    start = time.perf_counter()
    for _ in range(repeats):
        call()
    return (time.perf_counter() - start) / repeats


def ratio(row: Row, name: str, a: Array, window: int) -> float:
    ours, theirs = (peer.prepare(name, a, window, row.axis) for peer in (OURS, row.peer))
    # This also warms both up, and lets numbagg compile.
    check(name, a, window, row.axis, ours())
    theirs()
    repeats = math.ceil(ROUND / seconds(theirs, 1))
    return statistics.median(
        seconds(ours, repeats) / seconds(theirs, repeats) for _ in range(ROUNDS)
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=10**6, help="the length of the long arrays")
    size = parser.parse_args().rows
    if size < 1000:
        parser.error("--rows must be at least 1000")

    print(f"Threads: {rankfold.get_num_threads()}.\n")
    print(f"| Array | Peer | Function | Windows of {', '.join(map(str, WINDOWS))} | Target |")
    print("|---|---|---|---|---|")
    for row in grid(size):
        noise = np.random.default_rng(1).standard_normal(row.shape)
        a = (1000 + 100 * noise).astype(row.dtype)
        shape = " by ".join(f"{length:,}" for length in row.shape)
        array = f"{shape} `{row.dtype}`" + (f", axis {row.axis}" if a.ndim > 1 else "")
        for name, target in row.targets.items():
            ratios = [ratio(row, name, a, w) for w in WINDOWS if w <= row.shape[row.axis]]
            print(
                f"| {array} | {row.peer.name} {version(row.peer.name)} | `move_{name}`"
                f" | {', '.join(f'{each:.2f}' for each in ratios)}"
                f" | {target}, {'pass' if max(ratios) <= target else 'miss'} |",
                flush=True,
            )


if __name__ == "__main__":
    main()
