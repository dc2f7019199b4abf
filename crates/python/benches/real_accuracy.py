"""The worst error of a moving deviation on a real series, ours beside the peers'.

Usage: real_accuracy.py FILE [WINDOW], where the last column of the CSV file is the series.
"""

import sys
from fractions import Fraction

import bottleneck as bn
import numpy as np
import pandas as pd
import polars as pl
from numpy.typing import NDArray

import rankfold


def exact_variance(values: NDArray[np.float64]) -> Fraction:
    exact = [Fraction(value) for value in values]
    mean = sum(exact, Fraction()) / len(exact)
    return sum(((value - mean) ** 2 for value in exact), Fraction()) / (len(exact) - 1)


def main() -> None:
    window = int(sys.argv[2]) if len(sys.argv) > 2 else 5
    values = pd.read_csv(sys.argv[1]).iloc[:, -1].dropna().to_numpy()
    windows = np.lib.stride_tricks.sliding_window_view(values, window)
    truths = [exact_variance(held) for held in windows]
    results = {
        "rankfold": rankfold.move_std(values, window, ddof=1),
        f"polars {pl.__version__}": pl.Series(values).rolling_std(window).to_numpy(),
        f"pandas {pd.__version__}": pd.Series(values).rolling(window).std().to_numpy(),
        f"bottleneck {bn.__version__}": bn.move_std(values, window, ddof=1),
    }
    print(
        f"{len(truths):,} windows of {window}, of which {truths.count(Fraction())} are constant.\n"
    )
    print("| | worst relative error | constant windows that are not 0 |\n|---|---|---|")
    for name, deviations in results.items():
        pairs = list(zip(deviations[window - 1 :], truths, strict=True))
        # A deviation's relative error is half that of its square, which needs no root.
        worst = max(abs(Fraction(found) ** 2 / truth - 1) / 2 for found, truth in pairs if truth)
        spoilt = sum(found != 0 for found, truth in pairs if not truth)
        print(f"| {name} | {float(worst):.0e} | {spoilt} |")


if __name__ == "__main__":
    main()
