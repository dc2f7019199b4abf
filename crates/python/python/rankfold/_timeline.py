"""Readings by time."""

from typing import get_args

import numpy as np

from rankfold import _columns, _native, _stored, _times
from rankfold._arguments import exact_float
from rankfold._columns import Values
from rankfold._summaries import Stats
from rankfold._times import Kind, Time


class Timeline:
    """Readings that arrive in any order, with the `Stats` between two times in O(log n) time.

    Times are numbers, datetimes or timedeltas: the first reading decides which. They are compared
    exactly, and any number of readings may share one. A datetime without a zone is taken as UTC.
    A call that raises has changed nothing.

    >>> readings = Timeline()
    >>> readings.extend([30, 10, 30], [5.0, 1.0, 9.0])
    >>> readings.stats(20).mean
    7.0
    """

    __slots__ = ("_inner", "_kind")

    def __init__(self) -> None:
        self._inner = _native.Timeline([], 1, np.empty(0))
        self._kind: Kind | None = None

    def add(self, t: Time, value: float | None) -> None:
        """Adds one reading, in O(log n) time."""
        kind, time = _times.read_time(t)
        self._require(kind)
        self._inner.add(time, exact_float(value))
        self._kind = kind

    def extend(self, times: Values, values: Values) -> None:
        """Adds a reading for each time and value, or none if one is refused."""
        kind, ticks, scale = _times.read_times(times)
        floats = _columns.float_vector(values, "values")
        new = _native.Timeline(ticks.tolist() if ticks.dtype == object else ticks, scale, floats)
        if len(new) > 0:
            self._require(kind)
            self._inner.absorb(new)
            self._kind = kind

    def stats(self, start: Time | None = None, stop: Time | None = None) -> Stats:
        """The summary of the readings with `start <= t < stop`. None leaves that end open."""
        bounds = (None if time is None else self._read(time) for time in (start, stop))
        return Stats._wrap(self._inner.stats(*bounds))

    def drop_before(self, t: Time) -> int:
        """Drops the readings earlier than `t`, and returns how many they were."""
        return self._inner.drop_before(self._read(t))

    def __len__(self) -> int:
        return len(self._inner)

    def __getstate__(self) -> tuple[int, Kind | None, bytes]:
        return _stored.VERSION, self._kind, self._inner.store()

    def __setstate__(self, state: object) -> None:
        kind, readings = _stored.fields(state, "Timeline", 2)
        if kind not in (None, *get_args(Kind)):
            raise ValueError(f"the stored Timeline has times of an unknown kind, {kind!r}")
        self._inner, self._kind = _native.Timeline.load(readings), kind

    def __repr__(self) -> str:
        return f"Timeline(len={len(self)}, times={self._kind!r})"

    def _read(self, t: Time) -> float:
        kind, time = _times.read_time(t)
        self._require(kind)
        return time

    def _require(self, kind: Kind) -> None:
        if self._kind not in (None, kind):
            raise TypeError(f"this timeline's times are {self._kind}s, not {kind}s")
