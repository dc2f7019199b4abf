"""xarray's arrays and datasets, in memory or in chunks."""

from collections.abc import Hashable
from typing import Any

import numpy as np
import xarray as xr

from rankfold._rolling import keys, labels
from rankfold._rolling.arrays import ArraySource, is_lazy
from rankfold._rolling.plan import Statistic, in_column, require_rows
from rankfold._rolling.window import Window


class XarraySource:
    def __init__(self, data: Any, window: Window, on: Any, by: Any, dim: Any) -> None:
        dims = tuple(data.sizes)
        if dim is None and len(dims) == 1:
            dim = dims[0]
        if dim not in dims:
            raise ValueError(f"`dim` must name one of the dimensions {dims}, not {dim!r}")
        self._data, self._window, self._dim = data, window, dim
        self._names = data.variables if isinstance(data, xr.Dataset) else data.coords
        self._kept: list[Hashable] = []
        self._on = None if on is None else self._column(on, "on")
        self._by = [self._column(key, "by") for key in keys.listed(by, self._is_name)]

    def roll(self, statistic: Statistic, other: Any) -> Any:
        data = self._data
        if isinstance(data, xr.DataArray):
            return self._roll_array(statistic, data, other)
        results = {}
        for name, array in data.data_vars.items():
            if self._dim in array.dims and name not in self._kept:
                # As in pandas, a variable without a partner has no results.
                partner = (
                    other.get(name, array * np.nan) if isinstance(other, xr.Dataset) else other
                )
                try:
                    results[name] = self._roll_array(statistic, array, partner)
                except TypeError as error:
                    raise in_column(name, error) from None
        # Aligning with `other` may have added labels, which `assign` alone would drop.
        return xr.align(data, *results.values(), join="outer", copy=False)[0].assign(results)

    def _is_name(self, key: Any) -> bool:
        return isinstance(key, Hashable) and key in self._names

    def _column(self, key: Any, argument: str) -> Any:
        if not keys.is_column(key):
            if not self._is_name(key):
                raise ValueError(
                    f"`{argument}` must be a coordinate or the name of one, not {key!r}"
                )
            self._kept.append(key)
            key = self._data[key]
        index = self._data.indexes.get(self._dim)
        key = labels.admit(argument, key, index, "xarray")
        if not isinstance(key, xr.DataArray):
            return key
        if self._is_name(key.name) and key.variable is self._data[key.name].variable:
            self._kept.append(key.name)
        if key.dims != (self._dim,):
            raise ValueError(f"`{argument}` must lie along {self._dim!r} alone, not {key.dims}")
        own = key.indexes.get(self._dim)
        if not (own is None or index is None or own.equals(index) or index.isin(own).all()):
            raise ValueError(f"the index of `{argument}` lacks some labels of the data's")
        return xr.align(self._data, key, join="left", copy=False)[1].data

    def _roll_array(self, statistic: Statistic, array: Any, other: Any) -> Any:
        name, attrs = array.name, array.attrs
        if other is not None:
            # Rows that only `other` has would have no time and no key.
            join = "outer" if self._on is None and not self._by else "left"
            pair = [_floats(statistic, side) for side in (array, self._labelled(other, array))]
            array, other = xr.broadcast(*xr.align(*pair, join=join, copy=False))  # type: ignore[call-overload]
            other = other.transpose(*array.dims).data
        on = self._on
        if on is None and self._window.is_duration and self._dim in array.indexes:
            on = array.indexes[self._dim]
        axis = array.get_axis_num(self._dim)
        source = ArraySource(array.data, self._window, on, self._by or None, axis)
        return xr.DataArray(source.roll(statistic, other), array.coords, array.dims, name, attrs)

    def _labelled(self, other: Any, like: Any) -> Any:
        if isinstance(other, xr.Dataset):
            raise TypeError("`other` can be a Dataset only if `data` is one")
        if isinstance(other, xr.DataArray):
            return other
        other = labels.admit("other", other, like.indexes.get(self._dim), "xarray")
        values = other if is_lazy(other) else Statistic("cov").floats(other)
        if values.ndim == 1:
            require_rows("other", len(values), like.sizes[self._dim])
        return xr.DataArray(values, dims=[self._dim] if values.ndim == 1 else like.dims)


def _floats(statistic: Statistic, array: Any) -> Any:
    """Aligning would round large integers without a word."""
    if array.dtype.kind == "f":
        return array
    if is_lazy(array.data):
        return array.copy(deep=False, data=array.data.map_blocks(statistic.floats, dtype=float))
    return array.copy(deep=False, data=statistic.floats(array.data))
