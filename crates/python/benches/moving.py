"""Times five moving statistics beside their peers, and prints the table for docs/python.md."""

import argparse
import statistics
import time
from collections.abc import Callable
from fractions import Fraction
from importlib.metadata import version
from typing import Any, NamedTuple

import bottleneck as bn
import numpy as np
import pandas as pd
import polars as pl
from numpy.typing import NDArray

import rankfold
from exact import Exact

WINDOW = 1000
OFFSET = 1e9
ROUNDS = 21
SAMPLES = 200

Floats = NDArray[np.float64]


class Entry(NamedTuple):
    """A way to get a statistic of every window, and the right answer for one window."""

    run: Callable[[], Any]
    truth: Callable[[Floats], float]


class Contest(NamedTuple):
    name: str
    peer: str
    target: float
    ours: Entry
    theirs: Entry


def contests(a: Floats) -> list[Contest]:
    """Each peer gets the data in its own container, made before the clock starts."""
    in_pandas, in_polars = pd.Series(a), pl.Series(a)

    def beside_bottleneck(name: str, target: float, truth: Callable[[Floats], float]) -> Contest:
        ours = Entry(lambda: getattr(rankfold, name)(a, WINDOW), truth)
        theirs = Entry(lambda: getattr(bn, name)(a, WINDOW), truth)
        return Contest(name, "bottleneck", target, ours, theirs)

    return [
        beside_bottleneck("move_var", 1.0, lambda w: Exact(w).var()),
        beside_bottleneck("move_mean", 2.0, lambda w: Exact(w).mean()),
        beside_bottleneck("move_median", 0.8, lambda w: float(statistics.median(map(Fraction, w)))),
        Contest(
            "move_max",
            "polars",
            1.0,
            Entry(lambda: rankfold.move_max(a, WINDOW), max),
            Entry(lambda: in_polars.rolling_max(WINDOW), max),
        ),
        Contest(
            "move_kurt",
            "pandas",
            0.5,
            Entry(lambda: rankfold.move_kurt(a, WINDOW), lambda w: Exact(w).kurt()),
            Entry(
                lambda: in_pandas.rolling(WINDOW).kurt(), lambda w: Exact(w).kurt(corrected=True)
            ),
        ),
    ]


def seconds(entry: Entry) -> float:
    start = time.perf_counter()
    entry.run()
    return time.perf_counter() - start


def worst_error(entry: Entry, a: Floats) -> str:
    """Relative to the larger of 1 and the truth, since the kurtosis of this data is near 0."""
    ends = np.linspace(WINDOW, len(a), SAMPLES, dtype=int)
    results = np.asarray(entry.run(), dtype=np.float64)[ends - 1]
    truths = np.array([entry.truth(a[end - WINDOW : end]) for end in ends])
    error = np.max(abs(results - truths) / np.maximum(abs(truths), 1))
    return "0" if error == 0 else f"{error:.0e}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=10**6)
    rows = parser.parse_args().rows
    if rows < WINDOW:
        parser.error(f"--rows must be at least {WINDOW}")
    a = OFFSET + np.random.default_rng(1).standard_normal(rows)

    print("| Function | Ours, ns a row | Our error | Peer | Its ns | Its error | Ratio | Target |")
    print("|---|---|---|---|---|---|---|---|")
    for name, peer, target, ours, theirs in contests(a):
        # The errors come first, which also warms both up.
        our_error, their_error = worst_error(ours, a), worst_error(theirs, a)
        rounds = [(seconds(ours), seconds(theirs)) for _ in range(ROUNDS)]
        our_time, their_time = np.median(rounds, axis=0) * 1e9 / rows
        ratio = our_time / their_time
        print(
            f"| `{name}` | {our_time:.1f} | {our_error} | {peer} {version(peer)}"
            f" | {their_time:.1f} | {their_error} | {ratio:.2f}"
            f" | {target}, {'met' if ratio <= target else 'missed'} |"
        )


if __name__ == "__main__":
    main()
