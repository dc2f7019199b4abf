"""The keys of `by` as integers, which are equal where the keys are."""

import itertools
import sys
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rankfold import _columns
from rankfold._arguments import is_null

Keys = NDArray[np.int64]

# It is NaT's number, so keys that are viewed as times read back as they were.
MISSING = np.iinfo(np.int64).min


def listed(by: Any, is_name: Callable[[Any], bool] = lambda _: False) -> list[Any]:
    """Each key in `by`. A list of anything but names and columns is itself a column."""
    if by is None:
        return []
    if isinstance(by, list) and by and all(is_column(key) or is_name(key) for key in by):
        return by
    return [by]


def is_column(value: Any) -> bool:
    return isinstance(value, list | range) or len(getattr(value, "shape", ())) > 0


def read(column: Any) -> Keys:
    pandas, polars = sys.modules.get("pandas"), sys.modules.get("polars")
    if polars and isinstance(column, polars.Series):
        return _from_polars(column, polars)
    if pandas and isinstance(getattr(column, "dtype", None), pandas.api.extensions.ExtensionDtype):
        return _from_pandas(column, pandas)
    if isinstance(column, list | tuple):
        # numpy would make text of numbers that stand beside text.
        return _from_objects(column)
    values, missing = _columns.from_iterable(column)
    _columns.require_vector(values, "by")
    if values.dtype.kind in "biu":
        keys = _from_integers(values)
    elif values.dtype.kind in "mM":
        keys = values.astype(np.int64)
    elif values.dtype.kind == "f" and values.itemsize <= 8:
        keys = np.where(np.isnan(values), MISSING, (values.astype(np.float64) + 0.0).view(np.int64))
    elif pandas and values.dtype == object:
        keys = _from_pandas(values, pandas)
    else:
        keys = _from_objects(values.tolist())
    return keys if missing is None else np.where(missing, MISSING, keys)


def _from_integers(values: NDArray[Any]) -> Keys:
    keys = np.require(values.astype(np.int64, copy=False), requirements=["C", "A"])
    if keys.size and keys.min() == MISSING:
        return np.unique(keys, return_inverse=True)[1].astype(np.int64)
    return keys


def _from_objects(items: Any) -> Keys:
    first_rows: dict[Any, int] = {}
    keys = np.fromiter(map(first_rows.setdefault, items, itertools.count()), np.int64, len(items))
    # NaN and NaT differ from themselves.
    nulls = [row for key, row in first_rows.items() if is_null(key) or key != key]  # noqa: PLR0124
    keys[np.isin(keys, nulls)] = MISSING
    return keys


def _from_pandas(column: Any, pandas: Any) -> Keys:
    is_coded = isinstance(column.dtype, pandas.CategoricalDtype)
    codes = pandas.Categorical(column).codes if is_coded else pandas.factorize(column)[0]
    keys: Keys = codes.astype(np.int64, copy=False)
    keys[keys < 0] = MISSING
    return keys


def _from_polars(column: Any, polars: Any) -> Keys:
    if column.dtype == polars.String:
        column = column.cast(polars.Categorical)
    column = column.to_physical()
    if column.dtype.is_float():
        return read(column.to_numpy())
    if column.dtype == polars.Boolean:
        column = column.cast(polars.UInt8)
    elif not column.dtype.is_integer() or "128" in str(column.dtype):
        column = column.rank("dense")
    if not column.has_nulls():
        return _from_integers(column.to_numpy())
    keys = _from_integers(column.fill_null(0).to_numpy())
    return np.where(column.is_null().to_numpy(), MISSING, keys)
