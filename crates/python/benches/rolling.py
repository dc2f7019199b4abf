"""Times `rolling` beside pandas and polars, and three `move_*` functions beside bottleneck."""

import argparse
import time
from collections.abc import Callable
from functools import partial
from typing import Any

import bottleneck as bn
import numpy as np
import pandas as pd
import polars as pl

import rankfold

ROUNDS = 5
# A contest stops early once it has taken this many seconds, as some peers do in one round.
BUDGET = 0.25
WINDOWS = (10, 1000)
STATISTICS = "count sum mean min max median quantile var std skew kurt cov corr slope"
PAIRED = ("cov", "corr", "slope")

Call = Callable[[], Any]


def ratio(ours: Call, theirs: Call) -> float:
    """The median of our time over theirs, taken in turn. Their answers must agree."""
    ratios: list[float] = []
    ours()
    begun = time.perf_counter()
    while len(ratios) < ROUNDS and time.perf_counter() - begun < BUDGET * (1 + len(ratios) % 2):
        start = time.perf_counter()
        result = ours()
        middle = time.perf_counter()
        expected = theirs()
        ratios.append((middle - start) / (time.perf_counter() - middle))
    sample = [np.asarray(side, np.float64).ravel()[::97] for side in (result, expected)]
    np.testing.assert_allclose(sample[0], sample[1], rtol=1e-5, atol=1e-7)
    return float(np.median(ratios))


def report(name: str, ratios: list[float | None], target: float) -> None:
    cells = " | ".join("" if each is None else f"{each:.2f}" for each in ratios)
    worst = max(each for each in ratios if each is not None)
    print(f"| {name} | {cells} | {target}, {'met' if worst <= target else 'missed'} |", flush=True)


def header(*titles: str) -> None:
    print(f"\n| {' | '.join(titles)} | Target |\n{'|---' * (len(titles) + 1)}|")


def in_rankfold(name: str, x: Any, y: Any, window: int | str, **columns: Any) -> Any:
    arguments = [y] if name in PAIRED else [0.9] if name == "quantile" else []
    return getattr(rankfold.rolling(x, window, **columns), name)(*arguments)


def in_pandas(name: str, x: Any, y: Any, window: int | str) -> Any:
    if name == "slope":
        return x.rolling(window).cov(y) / y.rolling(window).var()
    arguments = [y] if name in PAIRED else [0.9] if name == "quantile" else []
    return getattr(x.rolling(window), name)(*arguments)


def in_polars(name: str, window: int | str) -> pl.Expr | None:
    """The same statistic, if polars has it for such a window."""
    x = pl.col("x")
    options: dict[str, Any] = (
        {"quantile": 0.9, "interpolation": "linear"} if name == "quantile" else {}
    )
    if isinstance(window, str):
        method = getattr(x, f"rolling_{name}_by", None)
        return method and method("time", window_size=window, **options)
    if name in ("cov", "corr"):
        return getattr(pl, f"rolling_{name}")("x", "y", window_size=window)  # type: ignore[no-any-return]
    if name in ("skew", "kurt"):
        return (x.rolling_skew if name == "skew" else x.rolling_kurtosis)(window, bias=False)
    method = getattr(x, f"rolling_{name}", None)
    return method and method(window_size=window, **options)


def every_statistic(frame: pl.DataFrame) -> None:
    """A cell is the worse of a window of 10 and one of 1,000, in rows or seconds."""
    x, y = (pd.Series(frame[name].to_numpy(), frame["time"].to_numpy()) for name in "xy")

    def beside_pandas(name: str, window: int | str) -> float:
        return ratio(*(partial(side, name, x, y, window) for side in (in_rankfold, in_pandas)))

    def beside_polars(name: str, window: int | str) -> float | None:
        if (expression := in_polars(name, window)) is None:
            return None
        ours = partial(in_rankfold, name, frame["x"], frame["y"], window, on=frame["time"])
        return ratio(ours, partial(frame.select, expression))

    header("Statistic", "pandas, rows", "pandas, time", "polars, rows", "polars, time")
    for name in STATISTICS.split():
        cells = [
            [beside(name, window) for window in windows]
            for beside in (beside_pandas, beside_polars)
            for windows in (WINDOWS, [f"{size}s" for size in WINDOWS])
        ]
        report(f"`{name}`", [max(filter(None, cell), default=None) for cell in cells], 1.0)


def groups(frame: pl.DataFrame, random: np.random.Generator) -> None:
    header("`std` of 20 rows `by`", "polars, integer keys", "polars, text keys")
    theirs = pl.col("x").rolling_std(20).over("key")
    for count in (1000, 5000, 30_000):
        keys = pl.Series("key", random.integers(0, count, len(frame)))
        ratios: list[float | None] = []
        for key in (keys, "sensor " + keys.cast(pl.String)):
            ours = partial(in_rankfold, "std", frame["x"], None, 20, by=key)
            ratios.append(ratio(ours, partial(frame.with_columns(key=key).select, theirs)))
        report(f"{count:,} interleaved groups", ratios, 0.8)


def rest_of_bottleneck(noise: Any) -> None:
    """A cell is the worst of windows of 3, 20 and 1,000, or of 3 and 20 along 40 values."""
    noise = noise[: len(noise) // 5000 * 5000]
    shapes = {
        "noise": (noise, 0),
        "a rising line": (np.arange(len(noise), dtype=np.float64), 0),
        "axis 0 of a panel": (noise.reshape(2500, -1), 0),
        "rows of 40": (noise.reshape(-1, 40), 1),
    }
    header("Beside bottleneck", *shapes)
    for name in ("move_rank", "move_argmin", "move_argmax"):
        ratios: list[float | None] = []
        for a, axis in shapes.values():
            windows = [window for window in (3, 20, 1000) if window <= a.shape[axis]]
            calls = [
                [partial(getattr(m, name), a, w, axis=axis) for m in (rankfold, bn)]
                for w in windows
            ]
            ratios.append(max(ratio(*pair) for pair in calls))
        report(f"`{name}`", ratios, 1.0)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=10**6)
    rows = parser.parse_args().rows
    if rows < 5000:
        parser.error("--rows must be at least 5000")
    # Synthetic noise, at uneven times about a second apart.
    random = np.random.default_rng(1)
    x, y = random.standard_normal((2, rows))
    times = np.cumsum(random.integers(1, 2000, rows)).astype("datetime64[ms]")
    frame = pl.DataFrame({"x": x, "y": y, "time": times})

    print(f"\nOur time over the peer's, on {rows:,} rows.")
    every_statistic(frame)
    groups(frame, random)
    rest_of_bottleneck(x)


if __name__ == "__main__":
    main()
