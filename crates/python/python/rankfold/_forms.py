"""A timeline's times, given back in the form that its first one had.

The extension holds each time as a number, and one note for them all: a style, and for dates and
durations a unit and perhaps a zone. A time that the form cannot hold comes back in one that can.
"""

import contextlib
import datetime as dt
import importlib
import zoneinfo
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rankfold._arguments import number
from rankfold._times import EPOCH, NANOSECONDS, UTC_EPOCH, Kind

# A time is the sum of the first two.
RECORD = np.dtype([("nearest", "<f8"), ("rest", "<i8"), ("value", "<f8")])

Records = NDArray[np.void]

_MICROSECOND = dt.timedelta(microseconds=1)


def note(time: Any) -> str:
    """How to give back times like this one. Pickles hold these notes."""
    if isinstance(time, np.datetime64 | np.timedelta64):
        unit, _ = np.datetime_data(time.dtype)
        return f"numpy {unit if unit in NANOSECONDS else 'D'}"
    if isinstance(time, dt.datetime | dt.timedelta):
        style = f"pandas {time.unit}" if hasattr(time, "unit") else "python us"
        is_aware = isinstance(time, dt.datetime) and time.utcoffset() is not None
        return f"{style} {_name_zone(time)}" if is_aware else style
    if isinstance(time, dt.date):
        return "date D"
    return "int" if isinstance(number(time), int) else "float"


def guess_note(kind: Kind, records: Records) -> str:
    """The note for a pickle of version 1, which has none."""
    if kind == "number":
        return "int" if _are_whole(records) else "float"
    return "numpy ns" if (_whole(records) % 1000).any() else "python us"


def as_array(kind: Kind, note: str, records: Records) -> NDArray[Any]:
    """The times in one dtype, which is `object` only if no other holds them all exactly."""
    if kind != "number":
        array = _temporal(kind, note.split()[1], _whole(records))
    elif note == "int" and _are_whole(records):
        array = _narrowed(_whole(records), np.int64, np.uint64)
    else:
        array = None if records["rest"].any() else records["nearest"].astype(np.float64)
    return np.fromiter(_one_by_one(kind, note, records), object) if array is None else array


def as_list(kind: Kind, note: str, records: Records) -> list[Any]:
    """The times as single objects."""
    style, *details = note.split(" ", 2)
    if style in ("numpy", "pandas"):
        array = as_array(kind, note, records)
        if style == "numpy":
            return list(array)
        with contextlib.suppress(ImportError, OverflowError, TypeError, ValueError):
            pandas = importlib.import_module("pandas")
            index = (pandas.DatetimeIndex if kind == "datetime" else pandas.TimedeltaIndex)(array)
            zone = _zone(*details[1:])
            return list(index if zone is None else index.tz_localize(dt.UTC).tz_convert(zone))
    return _one_by_one(kind, note, records)


def _one_by_one(kind: Kind, note: str, records: Records) -> list[Any]:
    if kind == "number":
        parts = zip(records["nearest"].tolist(), records["rest"].tolist(), strict=True)
        is_int = note == "int"
        return [int(x) + rest if rest or (is_int and x.is_integer()) else x for x, rest in parts]
    style, unit, *zone_name = note.split(" ", 2)
    zone = _zone(*zone_name)

    def in_python(time: int) -> Any:
        elapsed = _MICROSECOND * (time // 1000)
        if kind == "timedelta":
            return elapsed
        if zone is not None:
            return (UTC_EPOCH + elapsed).astimezone(zone)
        is_date = style == "date" and time % NANOSECONDS["D"] == 0
        return (EPOCH + elapsed).date() if is_date else EPOCH + elapsed

    def convert(time: int) -> Any:
        if time % 1000 == 0:
            try:
                return in_python(time)
            except OverflowError:
                pass
        array = _temporal(kind, unit, np.array([time], object))
        if array is None:
            raise ValueError(f"no {kind} type holds a time of {time} nanoseconds")
        return array[0]

    return list(map(convert, _whole(records).tolist()))


def _are_whole(records: Records) -> bool:
    nearest = records["nearest"]
    return bool((np.isfinite(nearest) & (np.floor(nearest) == nearest)).all())


def _whole(records: Records) -> NDArray[Any]:
    """Whole times as int64, or as Python's integers if they may not fit."""
    nearest, rest = records["nearest"], records["rest"]
    fits = (abs(nearest) < 2.0**63).all()
    whole = nearest.astype(np.int64) if fits else np.fromiter(map(int, nearest), object)
    whole += rest.astype(whole.dtype)
    return whole


def _narrowed(ascending: NDArray[Any], *dtypes: type[np.integer[Any]]) -> NDArray[Any] | None:
    for dtype in dtypes:
        limits = np.iinfo(dtype)
        if len(ascending) == 0 or limits.min <= ascending[0] and ascending[-1] <= limits.max:
            return ascending.astype(dtype)
    return None


def _temporal(kind: Kind, unit: str, nanoseconds: NDArray[Any]) -> NDArray[Any] | None:
    """The times in `unit`, or else in the nearest unit that is fine enough and reaches them."""
    finer = [name for name in ("s", "ms", "us", "ns") if NANOSECONDS[name] < NANOSECONDS[unit]]
    for name in (unit, *finer, *reversed(NANOSECONDS)):
        if not (nanoseconds % NANOSECONDS[name]).any():
            ticks = _narrowed(nanoseconds // NANOSECONDS[name], np.int64)
            if ticks is not None:
                times = ticks.view(f"{kind}64[{name}]")
                if not np.isnat(times[:1]).any():
                    return times
    return None


def _name_zone(time: Any) -> str:
    """The zone's name in the tz database, or its fixed offset in microseconds, or else UTC's."""
    zone = time.tzinfo
    if isinstance(zone, dt.timezone):
        return str(time.utcoffset() // _MICROSECOND)
    return str(getattr(zone, "key", None) or getattr(zone, "zone", None) or 0)


def _zone(name: str | None = None) -> dt.tzinfo | None:
    if name is None:
        return None
    if name.lstrip("-").isdigit():
        return dt.timezone(_MICROSECOND * int(name))
    try:
        return zoneinfo.ZoneInfo(name)
    except (zoneinfo.ZoneInfoNotFoundError, ValueError):
        return dt.UTC
