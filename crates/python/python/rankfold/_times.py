"""Times and durations, from numbers, `datetime`, numpy, pandas, polars and Arrow."""

import contextlib
import datetime as dt
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from rankfold import _columns
from rankfold._arguments import integer, is_null, number

Kind: TypeAlias = Literal["number", "datetime", "timedelta"]
Duration: TypeAlias = dt.timedelta | np.timedelta64
Time: TypeAlias = float | np.integer[Any] | np.floating[Any] | dt.date | np.datetime64 | Duration

NANOSECONDS = {
    "W": 604_800 * 10**9,
    "D": 86_400 * 10**9,
    "h": 3_600 * 10**9,
    "m": 60 * 10**9,
    "s": 10**9,
    "ms": 10**6,
    "us": 10**3,
    "ns": 1,
}
_INT64_MAX = 2**63 - 1
_NAT = -(2**63)

# What a datetime counts from, without a zone and with one.
EPOCH = dt.datetime(1970, 1, 1)
UTC_EPOCH = EPOCH.replace(tzinfo=dt.UTC)


class Times(NamedTuple):
    """A column of times. Each tick of a date or a duration is `scale` nanoseconds."""

    kind: Kind
    ticks: NDArray[Any]
    scale: int = 1


def read_time(time: Any) -> tuple[Kind, int | float]:
    """One time as a number, which for a date or a duration counts nanoseconds."""
    if isinstance(time, dt.date | dt.timedelta | np.datetime64 | np.timedelta64):
        if isinstance(time, dt.timedelta) and not hasattr(time, "to_numpy"):
            # numpy would wrap the longest of these around.
            return "timedelta", time // dt.timedelta(microseconds=1) * 1000
        time = _to_numpy(time)
        unit, multiple = np.datetime_data(time.dtype)
        if multiple == 1 and unit in NANOSECONDS and (tick := int(time.astype(np.int64))) != _NAT:
            # Several times as fast as by way of an array.
            return "datetime" if time.dtype.kind == "M" else "timedelta", tick * NANOSECONDS[unit]
        kind, ticks, scale = _from_temporal(np.array([time]))
        return kind, int(ticks[0]) * scale
    if is_null(time):
        raise ValueError("a time is missing")
    return "number", number(time)


def read_times(source: Any) -> Times:
    """A column of times, as int64, as float64, or as Python numbers where neither holds all."""
    return from_column(_columns.from_iterable(source))


def from_column(column: _columns.Column) -> Times:
    array, missing = column
    _columns.require_vector(array, "times")
    if missing is not None:
        raise ValueError("a time is missing")
    if array.dtype.kind in "mM":
        return _from_temporal(array)
    if array.dtype.kind in "iu" and (array.size == 0 or int(array.max()) <= _INT64_MAX):
        return Times("number", np.require(array, np.int64, ["C", "A"]))
    if array.dtype.kind == "f":
        if np.isnan(array).any():
            raise ValueError("a time is missing")
        return Times("number", _columns.float_vector(array, "times"))
    if array.dtype.kind not in "uO":
        raise TypeError(f"`times` must be numbers, datetimes or timedeltas, not {array.dtype}")
    return _from_objects(array)


def first(source: Any, column: _columns.Column) -> Any:
    """The first time of `source`, with the type and the zone that its `column` has lost."""
    library = type(source).__module__.partition(".")[0]
    if library == "pandas":
        return getattr(source, "iloc", source)[0]
    time = column.values[0]
    if library not in ("polars", "pyarrow") or column.values.dtype.kind not in "mM":
        return time
    # Python's types reach only so far, and polars panics beyond them.
    if time.dtype.str.endswith("[ns]") or not isinstance(time.item(), int):
        with contextlib.suppress(OverflowError, ValueError):
            return source[0] if library == "polars" else source[0].as_py()
    return time


def read_span(source: Any, window: Any) -> tuple[NDArray[np.int64], int]:
    """Whole times, and the width of a window in the same unit."""
    kind, ticks, scale = read_times(source)
    if ticks.size == 0 and isinstance(window, Duration):
        kind = "timedelta"
    if kind == "number":
        if isinstance(window, Duration):
            raise TypeError("a timedelta `window` needs `times` that are datetimes or timedeltas")
        width = integer(window, "window")
    elif isinstance(window, Duration):
        # Ticks are whole, so being less than 1.5 of them apart is being less than 2 apart.
        width = -(-int(read_time(window)[1]) // scale)
    else:
        raise TypeError(f"with {kind} `times`, `window` must be a timedelta, not {window!r}")
    if width < 1:
        raise ValueError(f"`window` must be positive, not {window}")
    if ticks.size == 0:
        return np.empty(0, np.int64), 1
    if ticks.dtype.kind == "f" or isinstance(ticks[0], float):
        raise TypeError("`times` must be integers, datetimes or timedeltas, not floats")
    # Every window longer than the data is the same window.
    width = min(width, abs(int(ticks[-1]) - int(ticks[0])) + 1)
    if ticks.dtype != np.int64 or width > _INT64_MAX:
        raise ValueError("`times` and `window` must fit 64-bit signed integers")
    return ticks, width


def _to_numpy(time: Any) -> Any:
    if hasattr(time, "to_numpy"):
        # pandas' subclasses hold nanoseconds, which numpy would drop.
        return time.to_numpy()
    if isinstance(time, dt.datetime):
        offset = np.timedelta64(time.utcoffset() or dt.timedelta(0))
        return np.datetime64(time.replace(tzinfo=None)) - offset
    return np.datetime64(time) if isinstance(time, dt.date) else time


def _from_temporal(array: NDArray[Any]) -> Times:
    if np.isnat(array).any():
        raise ValueError("a time is missing (NaT)")
    kind: Kind = "datetime" if array.dtype.kind == "M" else "timedelta"
    unit, multiple = np.datetime_data(array.dtype)
    if kind == "datetime" and unit in ("Y", "M"):
        days = array.astype("datetime64[D]")
        if (days.astype(array.dtype) != array).any():
            raise ValueError("a date is too far away to be counted in days")
        return _from_temporal(days)
    if unit not in NANOSECONDS or multiple * NANOSECONDS[unit] > _INT64_MAX:
        raise ValueError(f"the unit of {array.dtype} must be from nanoseconds to weeks")
    native = np.require(array, array.dtype.newbyteorder("="), ["C", "A"])
    return Times(kind, native.view(np.int64), multiple * NANOSECONDS[unit])


def _from_objects(array: NDArray[Any]) -> Times:
    times = [read_time(item) for item in array]
    kinds = {kind for kind, _ in times}
    if len(kinds) > 1:
        raise TypeError(f"`times` mixes kinds: {' and '.join(sorted(kinds))}")
    kind = kinds.pop() if kinds else "number"
    ticks = [tick for _, tick in times]
    if all(isinstance(tick, int) for tick in ticks):
        # Microseconds reach every `datetime`, and nanoseconds only those of a few centuries.
        scale = 1000 if kind != "number" and all(tick % 1000 == 0 for tick in ticks) else 1
        if all(abs(tick) // scale <= _INT64_MAX for tick in ticks):
            return Times(kind, np.array([tick // scale for tick in ticks], np.int64), scale)
    return Times(kind, np.array(ticks, dtype=object))
