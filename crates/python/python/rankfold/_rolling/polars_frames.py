"""polars' Series and frames. They have no index, so rows are paired by position."""

from typing import Any

import numpy as np
import polars as pl
from numpy.typing import NDArray

from rankfold._rolling import keys
from rankfold._rolling.plan import Statistic, in_column, make_plan, require_rows
from rankfold._rolling.window import Window

_LONG = 2**16


class FrameSource:
    def __init__(self, data: Any, window: Window, on: Any, by: Any) -> None:
        self._data = data
        self._names = set(data.columns) if isinstance(data, pl.DataFrame) else set()
        self._kept: set[str] = set()
        on = None if on is None else self._column(on, "on")
        by = [self._column(key, "by") for key in keys.listed(by, self._is_name)]
        self._plan = make_plan(window, len(data), on, by)

    def roll(self, statistic: Statistic, other: Any) -> Any:
        data = self._data
        if isinstance(other, pl.DataFrame):
            require_rows("other", len(other), len(data))
            if isinstance(data, pl.Series):
                return pl.DataFrame(self._roll(statistic, data, y).alias(y.name) for y in other)
        elif other is not None:
            other = _values(statistic, other)
            if other.shape != (len(data),):
                raise ValueError(f"`other` must be a column of {len(data)} rows, not {other.shape}")
        if isinstance(data, pl.Series):
            return self._roll(statistic, data, other)

        rolled = data.drop(self._kept) if self._kept else data
        if other is None and _is_wide(rolled):
            results = iter(self._roll_together(statistic, rolled))
            kept = {name: data.get_column(name) for name in self._kept}
            return pl.DataFrame([kept[n] if n in kept else next(results) for n in data.columns])
        if not isinstance(other, pl.DataFrame):
            pairs = [(column, other) for column in data]
        else:
            # As in pandas, a column that only one frame has gets no results.
            absent = pl.Series(np.full(len(data), np.nan))
            pairs = [(column, other.get_column(column.name, default=absent)) for column in data]
            pairs += [(absent.alias(y.name), y) for y in other if y.name not in self._names]
        return pl.DataFrame(
            [x if x.name in self._kept else self._roll(statistic, x, y) for x, y in pairs]
        )

    def _is_name(self, key: Any) -> bool:
        return isinstance(key, str) and key in self._names

    def _column(self, key: Any, argument: str) -> Any:
        if keys.is_column(key):
            is_named = isinstance(key, pl.Series) and self._is_name(key.name)
            if is_named and key.equals(self._data.get_column(key.name)):
                self._kept.add(key.name)
            return key
        if not self._is_name(key):
            raise ValueError(f"`{argument}` must be a column or the name of one, not {key!r}")
        self._kept.add(key)
        return self._data.get_column(key)

    def _roll(self, statistic: Statistic, column: pl.Series, other: Any) -> pl.Series:
        arrays = [_values(statistic, side) for side in (column, other) if side is not None]
        return pl.Series(column.name, statistic.of(self._plan, arrays), nan_to_null=True)

    def _roll_together(self, statistic: Statistic, frame: pl.DataFrame) -> list[pl.Series]:
        results = statistic.of(self._plan, [frame.to_numpy(order="fortran")])
        joined, rows = pl.Series(results.ravel("F"), nan_to_null=True), len(frame)
        return [joined.slice(at * rows, rows).alias(name) for at, name in enumerate(frame.columns)]


def _is_wide(frame: pl.DataFrame) -> bool:
    """Whether one copy of all columns costs less than a call for each, and rounds nothing."""
    is_short = frame.width > 1 and 0 < len(frame) < _LONG
    return is_short and set(map(type, frame.dtypes)) <= {pl.Float32, pl.Float64}


def _values(statistic: Statistic, column: Any) -> NDArray[Any]:
    if not isinstance(column, pl.Series):
        return statistic.values(column)
    if statistic.name == "count" and not column.dtype.is_float():
        return np.where(column.is_null().to_numpy(), np.nan, 0.0)
    if column.dtype.is_float() and column.has_nulls():
        # `to_numpy` would do the same far more slowly.
        column = column.fill_null(np.nan)
    try:
        return statistic.values(column)
    except (TypeError, ValueError) as error:
        raise in_column(column.name, error) from None
