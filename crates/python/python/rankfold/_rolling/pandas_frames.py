"""pandas' Series and frames."""

from collections.abc import Callable, Hashable
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from rankfold._columns import PLAIN
from rankfold._rolling import keys, labels
from rankfold._rolling.plan import Floats, Statistic, in_column, make_plan
from rankfold._rolling.window import Window


class Task(NamedTuple):
    """The numbers for one statistic, the index of their rows, and how to label the results."""

    arrays: list[NDArray[Any]]
    labels: Any
    label: Callable[[Floats], Any]


class FrameSource:
    def __init__(self, data: Any, window: Window, on: Any, by: Any) -> None:
        on = _by_name(data, on)
        by = [_by_name(data, key) for key in by] if isinstance(by, list) else _by_name(data, by)
        self._table, self._window, self._index = Table(data, on, by), window, data.index
        self._plan = self._make_plan(data.index)

    def roll(self, statistic: Statistic, other: Any) -> Any:
        arrays, index, label = self._table.task(statistic, other)
        plan = self._plan if index is self._index else self._make_plan(index)
        return label(statistic.of(plan, arrays))

    def _make_plan(self, index: Any) -> Any:
        times = self._table.times(index) if self._window.is_duration else None
        return make_plan(self._window, len(index), times, self._table.by)


class Table:
    """A Series or frame, taken apart into values, times and keys."""

    def __init__(self, data: Any, on: Any, by: Any) -> None:
        self._data = data
        self._kept: set[int] = set()
        self._on = None if on is None else self._column(on, "on")
        self.by = [self._column(key, "by") for key in keys.listed(by, self._is_name)]

    def times(self, index: Any) -> Any:
        times = index if self._on is None else self._on
        if isinstance(getattr(times, "dtype", None), pd.PeriodDtype):
            return pd.PeriodIndex(times).to_timestamp()
        if isinstance(times, pd.MultiIndex):
            raise ValueError("with a MultiIndex, `on` must name the level that holds the times")  # noqa: TRY004
        return times

    def task(self, statistic: Statistic, other: Any) -> Task:
        data = values = self._data
        if self._kept:
            values = data.iloc[:, [at for at in range(data.shape[1]) if at not in self._kept]]
        if other is None:
            arrays = [_values(statistic, values)]
            return Task(arrays, data.index, lambda out: self._with_kept(_like(values, out)))

        other = self._partner(statistic, other, values)
        # Aligning would round large integers without a word, so they are converted first.
        x, y = (_like(side, statistic.floats(_values(statistic, side))) for side in (values, other))
        # As in pandas, a frame that is paired with a Series keeps its own rows.
        wanted = None if x.ndim == y.ndim else (x if x.ndim == 2 else y).index
        if x.index.equals(y.index):
            index, wanted = data.index, None
        elif self._on is None and not self.by:
            x, y = x.align(y, axis=0)
            index = x.index
        else:
            # Rows that only `other` has would have no time and no key.
            y, index, wanted = y.reindex(x.index), data.index, None
        if x.ndim == y.ndim == 2 and not x.columns.equals(y.columns):
            if not (x.columns.is_unique and y.columns.is_unique):
                raise ValueError("to pair two frames by their columns, those need distinct names")
            x, y = x.align(y, axis=1)
        model = y.set_axis(index) if y.ndim > x.ndim else x

        def label(out: Floats) -> Any:
            result = self._with_kept(_like(model, out))
            return result if wanted is None else result.reindex(wanted)

        arrays = [side.to_numpy() for side in (x, y)]
        return Task([a[:, None] if a.ndim < model.ndim else a for a in arrays], index, label)

    def _is_name(self, key: Any) -> bool:
        columns = self._data.columns if self._data.ndim == 2 else ()
        is_label = isinstance(key, Hashable) and key is not None
        return is_label and (key in columns or key in self._data.index.names)

    def _column(self, key: Any, argument: str) -> Any:
        data, key = self._data, labels.admit(argument, key, self._data.index, "pandas")
        if isinstance(key, pd.Series) and not key.index.equals(data.index):
            if data.index.isin(key.index).all():
                return key.reindex(data.index)
            raise ValueError(f"the index of `{argument}` lacks some labels of the data's")
        if keys.is_column(key):
            return key
        if not self._is_name(key):
            raise ValueError(f"`{argument}` must be a column or the name of one, not {key!r}")
        if data.ndim == 1 or key not in data.columns:
            return data.index.get_level_values(key)
        place = data.columns.get_loc(key)
        if not isinstance(place, int):
            raise ValueError(f"`{argument}` names more than one column: {key!r}")  # noqa: TRY004
        self._kept.add(place)
        return data.iloc[:, place]

    def _partner(self, statistic: Statistic, other: Any, values: Any) -> Any:
        """`other` with labels, and without its copies of the `on` and `by` columns."""
        other = labels.admit("other", other, values.index, "pandas")
        if isinstance(other, pd.DataFrame) and self._kept:
            return other.drop(columns=self._data.columns[list(self._kept)], errors="ignore")
        if isinstance(other, pd.Series | pd.DataFrame):
            return other
        array = statistic.floats(other)
        if array.shape == values.shape:
            return _like(values, array)
        if array.shape != values.shape[:1]:
            raise ValueError(
                f"`other` and `data` differ in shape: {array.shape} and {values.shape}"
            )
        return pd.Series(array, values.index, copy=False)

    def _with_kept(self, result: Any) -> Any:
        for place in sorted(self._kept):
            name, column = self._data.columns[place], self._data.iloc[:, place]
            result.insert(place, name, column, allow_duplicates=True)
        if self._kept and result.columns.equals(self._data.columns):
            result.columns = self._data.columns
        return result


def _by_name(data: Any, key: Any) -> Any:
    """The name of `key`, if that is one of the frame's own columns."""
    is_named = isinstance(key, pd.Series) and key.name in getattr(data, "columns", ())
    return key.name if is_named and key.equals(data[key.name]) else key


def _like(model: Any, values: Floats) -> Any:
    if model.ndim == 1:
        return model._constructor(values, index=model.index, name=model.name, copy=False)
    return model._constructor(values, index=model.index, columns=model.columns, copy=False)


def _values(statistic: Statistic, data: Any) -> NDArray[Any]:
    dtypes = set(data.dtypes) if data.ndim == 2 else {data.dtype}
    if statistic.name == "count" and dtypes != {np.dtype(np.float64)}:
        return np.where(data.isna().to_numpy(bool), np.nan, 0.0)
    if data.ndim == 1 or (len(dtypes) == 1 and dtypes <= PLAIN):
        return statistic.values(data)
    floats = np.empty(data.shape, order="F")
    for place, (name, column) in enumerate(data.items()):
        try:
            floats[:, place] = statistic.floats(column)
        except (TypeError, ValueError) as error:
            raise in_column(name, error) from None
    return floats
