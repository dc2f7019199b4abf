"""Arrays from lists, numpy, pandas, polars, Arrow and dask, with nothing rounded or unmasked.

Left to itself, numpy drops masks, and turns integers into floats as soon as one is missing. No other
library is imported here: whoever passes one of its columns has done that.
"""

import itertools
import math
import operator
import sys
from collections import deque
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from rankfold._arguments import exact_float, number, would_round

Values: TypeAlias = ArrayLike | Iterable[Any]

# What holds Python objects, one for each item.
LOOSE = (list, tuple, range, deque, Iterator)

# The kernels read these where they lie.
PLAIN = frozenset(map(np.dtype, ("f8", "f4", "i8", "i4")))

# Every integer up to here is a float64.
_EXACT = 2**53

# numpy holds the GIL and ignores Ctrl-C while it reads a list, so it gets this many items at a time.
_STEP = 2**16

# numpy's limit.
_MOST_DIMENSIONS = 64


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
        if self.values.dtype.kind in "iu" and self.values.itemsize == 8:
            wide = np.require(self.values, self.values.dtype.kind + "8", ["C", "A"])
            if _may_round(wide):
                return Column(wide, self.missing)
        return Column(np.ascontiguousarray(self.floats()))


def read(source: Values) -> Column:
    """The numbers in `source`, in its shape."""
    column = from_iterable(source)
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
    """One dimension of contiguous float64, with NaN for the missing."""
    if not isinstance(source, LOOSE):
        return np.ascontiguousarray(read_vector(source, name).floats())
    # Made first, so that a range too long for memory is refused at once.
    floats, length, items = np.empty(expected_length(source)), 0, iter(source)
    while part := list(itertools.islice(items, _STEP)):
        start, length = length, length + len(part)
        if length > len(floats):
            floats = np.concatenate([floats[:start], np.empty(length)])
        floats[start:length] = read_vector(part, name).floats()
    return floats[:length]


def expected_length(source: Iterable[Any]) -> int:
    """How many items `source` says that it has, or 0."""
    try:
        length = operator.length_hint(source)
    except OverflowError:
        length = sys.maxsize
    if length > sys.maxsize // 8:
        raise MemoryError("there are more items than memory can hold")
    return length


def require_vector(array: NDArray[Any], name: str) -> None:
    if array.ndim == 0:
        raise TypeError(f"`{name}` must be a sequence, not a single value")
    if array.ndim > 1:
        raise ValueError(f"`{name}` must have one dimension, not {array.ndim}")


def is_of(value: Any, library: str, *kinds: str) -> bool:
    """Whether `value` is of one of these classes of a `library`, which this does not import."""
    module = sys.modules.get(library)
    return module is not None and any(isinstance(value, getattr(module, k, ())) for k in kinds)


def computed(source: Any) -> Any:
    """What a dask collection or an xarray stands for. Their `__array__` drops masks and nulls."""
    if is_of(source, "xarray", "DataArray", "Variable"):
        source = source.data
    if (dask := sys.modules.get("dask")) and dask.is_dask_collection(source):
        return source.compute()
    return source


def from_iterable(source: Any) -> Column:
    """An array of any dtype, which is `object` where numpy's choice might have rounded."""
    if type(source) is np.ndarray:
        return Column(source)
    if isinstance(source, LOOSE):
        return _from_loose(source)
    source = computed(source)
    if pandas := sys.modules.get("pandas"):
        if isinstance(source, pandas.DataFrame):
            return _from_pandas_frame(source)
        if isinstance(getattr(source, "dtype", None), pandas.api.extensions.ExtensionDtype):
            return _from_pandas_extension(source, pandas)
    if polars := sys.modules.get("polars"):
        if isinstance(source, polars.DataFrame):
            return _from_columns(source.get_columns(), source.height)
        if isinstance(source, polars.Series):
            return _from_polars(source, polars)
    if arrow := sys.modules.get("pyarrow"):
        if isinstance(source, arrow.Table | arrow.RecordBatch):
            return _from_columns(source.columns, source.num_rows)
        if isinstance(source, arrow.Array | arrow.ChunkedArray):
            return _from_arrow(source, arrow)
    if _is_container(type(source)) and not _is_array(source):
        return _from_loose(source)
    array = np.asanyarray(source)
    if array.dtype.names is None and np.ma.is_masked(array):
        return Column(np.asarray(array), np.ma.getmaskarray(array))
    return Column(np.asarray(array))


def _is_container(kind: type) -> bool:
    if issubclass(kind, str | bytes | np.generic | Mapping | type(np.ma.masked)):
        return False
    is_sequence = hasattr(kind, "__len__") and hasattr(kind, "__getitem__")
    return is_sequence or hasattr(kind, "__iter__") or hasattr(kind, "__array__")


def _is_array(source: Any) -> bool:
    """Whether numpy reads `source` as a whole, and not item by item."""
    protocols = ("__array__", "__array_interface__", "__array_struct__")
    if any(hasattr(source, protocol) for protocol in protocols):
        return True
    try:
        memoryview(source)
    except TypeError:
        return False
    return True


def _from_loose(source: Any) -> Column:
    if not isinstance(source, list | tuple):
        expected_length(source)
        source = list(source)
    kinds = set(map(type, source))
    if kinds == {float}:
        return Column(np.array(source))
    if type(np.ma.masked) in kinds:
        return Column(np.fromiter(source, dtype=object))
    if _may_hide_masks(source, kinds):
        return _stack(source, axis=0)
    array = np.asarray(source)
    if array.dtype.kind in "mM" and array.ndim == 1:
        # numpy brings all to the finest unit, and wraps those around that do not fit it.
        return Column(np.fromiter(source, dtype=object))
    if array.dtype.kind == "f" and _is_large(array):
        return Column(np.asarray(source, dtype=object))
    return Column(array)


def _may_hide_masks(items: Iterable[Any], kinds: set[type]) -> bool:
    """Whether there is anything but single values and plain arrays in nested lists and tuples."""
    for _ in range(_MOST_DIMENSIONS):
        others = kinds - {list, tuple, np.ndarray}
        if type(np.ma.masked) in others or any(map(_is_container, others)):
            return True
        if not kinds & {list, tuple}:
            return False
        rows = {id(item): item for item in items if type(item) in (list, tuple)}
        items = list(itertools.chain.from_iterable(rows.values()))
        kinds = set(map(type, items))
    raise ValueError("the lists are nested too deeply")


def _stack(parts: Iterable[Any], axis: int) -> Column:
    """Each part is converted alone, since a common dtype might round it."""
    try:
        columns = [read(part) for part in parts]
    except RecursionError:
        raise TypeError("expected real numbers, not sequences nested without end") from None
    stacked = np.stack([column.floats() for column in columns], axis)
    dtypes = {column.values.dtype for column in columns}
    if dtypes <= {np.dtype(np.float16), np.dtype(np.float32)}:
        return Column(stacked.astype(np.result_type(*dtypes)))
    return Column(stacked)


def _from_columns(columns: list[Any], rows: int) -> Column:
    return _stack(columns, axis=1) if columns else Column(np.empty((rows, 0)))


def _from_pandas_frame(frame: Any) -> Column:
    dtypes = set(frame.dtypes)
    if len(dtypes) == 1 and isinstance(dtypes.pop(), np.dtype):
        return Column(np.asarray(frame))
    return _from_columns([column for _, column in frame.items()], len(frame))


def _from_pandas_extension(source: Any, pandas: Any) -> Column:
    if isinstance(source.dtype, pandas.ArrowDtype):
        chunks = getattr(source, "array", source).__arrow_array__()
        return _from_arrow(chunks, sys.modules["pyarrow"])
    if isinstance(source.dtype, pandas.DatetimeTZDtype):
        # As UTC, since numpy would make an object of each time.
        return Column(np.asarray(pandas.DatetimeIndex(source).tz_convert(None)))
    dtype = getattr(source.dtype, "numpy_dtype", np.dtype(object))
    if dtype.kind == "f":
        return Column(source.to_numpy(dtype, na_value=np.nan))
    if dtype.kind in "biu":
        return _with_nulls(source.to_numpy(dtype, na_value=dtype.type(0)), source.isna())
    return Column(np.fromiter(source, dtype=object))


def _from_polars(source: Any, polars: Any) -> Column:
    dtype = source.dtype
    if dtype.is_float() or dtype in (polars.Datetime, polars.Date, polars.Duration):
        return Column(source.to_numpy())
    # numpy has no integers of 128 bits.
    if dtype.is_integer() and "128" not in str(dtype):
        return _with_nulls(source.fill_null(0).to_numpy(), source.is_null().to_numpy())
    return Column(np.fromiter(source.to_list(), dtype=object))


def _from_arrow(source: Any, arrow: Any) -> Column:
    kind, types = source.type, arrow.types
    if types.is_dictionary(kind):
        # Arrow's own conversion looks a null up like any other index.
        chunks = [chunk.dictionary_decode() for chunk in getattr(source, "chunks", [source])]
        return _from_arrow(arrow.chunked_array(chunks, kind.value_type), arrow)
    if types.is_integer(kind) or types.is_boolean(kind):
        return _with_nulls(source.fill_null(arrow.scalar(0).cast(kind)), source.is_null())
    as_in_numpy = (types.is_floating, types.is_timestamp, types.is_date, types.is_duration)
    if any(is_kind(kind) for is_kind in as_in_numpy):
        return Column(np.asarray(source))
    try:
        return Column(np.fromiter(source.to_pylist(), dtype=object))
    except (OverflowError, NotImplementedError) as error:
        raise TypeError(f"cannot read an Arrow column of {kind}: {error}") from error


def _with_nulls(filled: Any, nulls: Any) -> Column:
    missing = np.asarray(nulls)
    return Column(np.asarray(filled), missing if missing.any() else None)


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
