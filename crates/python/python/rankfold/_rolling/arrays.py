"""numpy and dask arrays, and whatever else can be read as an array."""

from typing import Any

import numpy as np

from rankfold import _columns
from rankfold._arguments import integer
from rankfold._rolling import keys
from rankfold._rolling.plan import Statistic, make_plan
from rankfold._rolling.window import Window


class ArraySource:
    def __init__(self, data: Any, window: Window, on: Any, by: Any, dim: Any) -> None:
        self._data = _array(data)
        dimensions = self._data.ndim
        if dimensions == 0:
            raise TypeError("`data` must be a sequence, not a single value")
        axis = 0 if dim is None else integer(dim, "dim")
        if not -dimensions <= axis < dimensions:
            raise ValueError(f"`dim` is {axis}, but `data` has {dimensions} dimensions")
        self._axis, self._window = axis % dimensions, window
        self._on, self._by = on, keys.listed(by)
        for name, column in [("on", on), *(("by", key) for key in self._by)]:
            if isinstance(column, str):
                raise ValueError(f"an array has no column {column!r}: pass `{name}` the values")  # noqa: TRY004
        self._plan = None
        if not any(map(is_lazy, [self._data, on, *self._by])):
            self._plan = make_plan(window, self._data.shape[self._axis], on, self._by)

    def roll(self, statistic: Statistic, other: Any) -> Any:
        arrays = [self._data] if other is None else [self._data, self._beside(_array(other))]
        if self._plan is not None and not is_lazy(arrays[-1]):
            return statistic.of(self._plan, list(map(statistic.values, arrays)), self._axis)
        from rankfold._rolling.dask_arrays import roll_chunks

        return roll_chunks(statistic, arrays, self._axis, self._window, self._on, self._by)

    def _beside(self, other: Any) -> Any:
        """`other` in a shape that broadcasts: that of the data, or one column for all of it."""
        shape = self._data.shape
        if other.shape == shape:
            return other
        if other.shape != (shape[self._axis],):
            raise ValueError(f"`other` and `data` differ in shape: {other.shape} and {shape}")
        return other.reshape([-1 if axis == self._axis else 1 for axis in range(len(shape))])


def is_lazy(value: Any) -> bool:
    return _columns.is_of(value, "dask.array", "Array")


def _array(source: Any) -> Any:
    if is_lazy(source):
        return source
    values, missing = _columns.read(source)
    return values if missing is None else np.ma.MaskedArray(values, missing)
