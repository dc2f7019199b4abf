"""Arrays from lists, numpy, pandas and polars, with nothing rounded.

Left to themselves, all of those turn integers into floats as soon as one is missing. pandas and
polars are never imported here: whoever passes one of their columns has done that.
"""

import math
import sys
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from rankfold._arguments import exact_float, number, would_round

Values: TypeAlias = ArrayLike | Iterable[Any]

# Every integer up to here is a float64.
_EXACT = 2**53


class Column(NamedTuple):
    """Booleans, integers or floats. Those that `missing` marks hold anything."""

    values: NDArray[Any]
    missing: NDArray[np.bool_] | None = None

    def floats(self) -> NDArray[np.float64]:
        """The values as aligned float64, with NaN for the missing. Such an array is not copied."""
        values, missing = self
        if missing is not None:
            return np.where(missing, np.nan, Column(np.where(missing, 0, values)).floats())
        if values.dtype == np.float64 and values.flags.aligned:
            return values
        with np.errstate(over="ignore", invalid="ignore"):
            floats = values.astype(np.float64)
            if _may_round(values):
                rounded = (floats.astype(values.dtype) != values) & ~np.isnan(floats)
                if values.dtype.kind in "iu":
                    # The largest integers round up to a float that some CPUs convert back to them.
                    rounded |= floats >= float(np.iinfo(values.dtype).max)
                if rounded.any():
                    raise would_round(values[rounded][0])
        return floats

    def exact(self) -> "Column":
        """The values as contiguous float64, or as 64-bit integers where floats might round."""
        if self.values.dtype.kind in "iu" and _may_round(self.values):
            wide = np.int64 if self.values.dtype.kind == "i" else np.uint64
            return Column(np.require(self.values, wide, ["C", "A"]), self.missing)
        return Column(np.ascontiguousarray(self.floats()))


def read(source: Values) -> Column:
    """The numbers in `source`, in its shape."""
    column = _unpack(source)
    kind = column.values.dtype.kind
    if kind == "O":
        return _from_objects(column)
    if kind not in "biuf":
        raise TypeError(f"expected real numbers, not {column.values.dtype}")
    return column


def read_vector(source: Values, name: str) -> Column:
    column = read(source)
    require_vector(column.values, name)
    return column


def float_vector(source: Values, name: str) -> NDArray[np.float64]:
    return np.ascontiguousarray(read_vector(source, name).floats())


def require_vector(array: NDArray[Any], name: str) -> None:
    if array.ndim == 0:
        raise TypeError(f"`{name}` must be a sequence, not a single value")
    if array.ndim > 1:
        raise ValueError(f"`{name}` must have one dimension, not {array.ndim}")


def from_iterable(source: Any) -> Column:
    """An array of any dtype, which is `object` where numpy's choice might have rounded."""
    if isinstance(source, np.ma.MaskedArray):
        mask = np.ma.getmaskarray(source)
        return Column(np.asarray(source.data), mask if mask.any() else None)
    array = np.asarray(source)
    if array.dtype == object and array.ndim == 0 and not isinstance(source, np.ndarray):
        if isinstance(source, Iterable) and not isinstance(source, Mapping):
            return from_iterable(list(source))
    elif array.dtype.kind in "mM" and array.ndim == 1 and isinstance(source, list | tuple):
        # numpy brings all to the finest unit, and wraps those around that do not fit it.
        return Column(np.fromiter(source, dtype=object))
    elif array.dtype.kind == "f" and not hasattr(source, "dtype") and _is_large(array):
        # Arrow's arrays have no dtype either, and become floats when they hold a null.
        items = source.to_pylist() if hasattr(source, "to_pylist") else source
        return Column(np.asarray(items, dtype=object))
    return Column(array)


def _unpack(source: Any) -> Column:
    if type(source) is np.ndarray:
        return Column(source)
    if pandas := sys.modules.get("pandas"):
        if isinstance(source, pandas.DataFrame):
            return _from_frame(source, [column for _, column in source.items()])
        if isinstance(getattr(source, "dtype", None), pandas.api.extensions.ExtensionDtype):
            return _from_pandas_extension(source)
    if polars := sys.modules.get("polars"):
        if isinstance(source, polars.DataFrame):
            return _from_frame(source, source.get_columns())
        if isinstance(source, polars.Series):
            return _from_polars(source, polars)
    if isinstance(source, Iterator):
        source = list(source)
    if isinstance(source, list | tuple):
        kinds = set(map(type, source))
        if kinds == {float}:
            return Column(np.array(source))
        if type(np.ma.masked) in kinds:
            return Column(np.fromiter(source, dtype=object))
        # numpy would drop the masks and nulls of rows that have them.
        if any(issubclass(kind, np.ma.MaskedArray) or hasattr(kind, "to_frame") for kind in kinds):
            return _stack(source, axis=0)
    return from_iterable(source)


def _from_frame(frame: Any, columns: list[Any]) -> Column:
    dtypes = set(frame.dtypes)
    if not columns or (len(dtypes) == 1 and isinstance(next(iter(dtypes)), np.dtype)):
        return Column(np.asarray(frame))
    return _stack(columns, axis=1)


def _stack(parts: Iterable[Any], axis: int) -> Column:
    """Each part is converted alone, since a common dtype might round it."""
    columns = [read(part) for part in parts]
    stacked = np.stack([column.floats() for column in columns], axis)
    if all(column.values.dtype == np.float32 for column in columns):
        return Column(stacked.astype(np.float32))
    return Column(stacked)


def _from_pandas_extension(source: Any) -> Column:
    dtype = getattr(source.dtype, "numpy_dtype", np.dtype(object))
    if dtype.kind == "f":
        return Column(source.to_numpy(dtype, na_value=np.nan))
    if dtype.kind in "biu":
        return Column(source.to_numpy(dtype, na_value=dtype.type(0)), np.asarray(source.isna()))
    return Column(np.fromiter(source, dtype=object))


def _from_polars(source: Any, polars: Any) -> Column:
    if source.dtype.is_float():
        return Column(source.to_numpy())
    if source.dtype.is_integer() and source.dtype not in (
        polars.Int128,
        getattr(polars, "UInt128", polars.Int128),
    ):
        return Column(source.fill_null(0).to_numpy(), source.is_null().to_numpy())
    return Column(np.fromiter(source.to_list(), dtype=object))


def _from_objects(column: Column) -> Column:
    objects, masked = column
    if masked is not None:
        objects = np.where(masked, np.array(None), objects)
    items = [number(item) for item in objects.flat]
    present = [item for item in items if not (isinstance(item, float) and math.isnan(item))]
    if present and all(isinstance(item, int) for item in present):
        for dtype in (np.int64, np.uint64):
            if np.iinfo(dtype).min <= min(present) and max(present) <= np.iinfo(dtype).max:
                missing = np.array([isinstance(item, float) for item in items])
                whole = np.array([item if isinstance(item, int) else 0 for item in items], dtype)
                return Column(whole.reshape(objects.shape), missing.reshape(objects.shape))
    floats = np.array([exact_float(item) for item in items], np.float64)
    return Column(floats.reshape(objects.shape))


def _may_round(values: NDArray[Any]) -> bool:
    if values.dtype.kind == "f":
        return values.itemsize > 8
    if values.itemsize < 8 or values.size == 0:
        return False
    return int(values.min()) < -_EXACT or int(values.max()) > _EXACT


def _is_large(floats: NDArray[Any]) -> bool:
    return floats.itemsize >= 8 and bool(((abs(floats) >= _EXACT) & np.isfinite(floats)).any())
