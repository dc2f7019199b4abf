"""Rolling sample variances from pandas, polars and DuckDB, for the accuracy table.

Usage: peers.py WINDOW, with little-endian doubles on stdin. Prints one line per peer:
its name and version, a tab, and the variance of each full window, between spaces.
"""

import sys

import duckdb
import numpy as np
import pandas as pd  # type: ignore[import-untyped]
import polars as pl
from numpy.typing import NDArray

Values = NDArray[np.float64]


def with_pandas(values: Values, window: int) -> list[float]:
    return list(pd.Series(values).rolling(window).var())


def with_polars(values: Values, window: int) -> list[float]:
    return pl.Series(values).rolling_var(window).fill_null(np.nan).to_list()


def with_duckdb(values: Values, window: int) -> list[float]:
    with duckdb.connect() as database:
        database.register("data", pd.DataFrame({"i": range(len(values)), "x": values}))
        rows = database.sql(
            f"SELECT var_samp(x) OVER (ORDER BY i ROWS {window - 1} PRECEDING)"
            " FROM data ORDER BY i"
        ).fetchall()
    return [np.nan if variance is None else variance for (variance,) in rows]


def main() -> None:
    window = int(sys.argv[1])
    values = np.frombuffer(sys.stdin.buffer.read(), dtype="<f8")
    peers = {
        f"pandas {pd.__version__}": with_pandas,
        f"polars {pl.__version__}": with_polars,
        f"DuckDB {duckdb.__version__}": with_duckdb,
    }
    for name, rolling_variance in peers.items():
        variances = rolling_variance(values, window)[window - 1 :]
        print(name, " ".join(repr(float(variance)) for variance in variances), sep="\t")


if __name__ == "__main__":
    main()
