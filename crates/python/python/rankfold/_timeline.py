"""Readings by time."""

import itertools
from typing import Any, get_args

import numpy as np
from numpy.typing import NDArray

from rankfold import _columns, _forms, _native, _stored, _times
from rankfold._arguments import number
from rankfold._columns import Values
from rankfold._summaries import Buckets, Stats
from rankfold._times import Kind, Time

_stored.make_as_object(_native.Timeline)


class Timeline(_native.Timeline):
    """Readings that arrive in any order, with the `Stats` between two times in O(log n) time.

    Times are numbers, datetimes or timedeltas: the first reading decides which, and the form in
    which they come back. They are compared exactly, and a datetime without a zone is taken as UTC.
    Readings at one time stay in the order in which they were added.

    A range is `start <= t < stop`, where None leaves that end open. Each call is atomic under
    threads, and one that raises has changed nothing.

    >>> readings = Timeline()
    >>> readings.extend([30, 10, 30], [5.0, 1.0, 9.0])
    >>> readings.stats(20).mean
    7.0
    >>> readings.replace(10, 2.0)
    1.0
    >>> readings.items()
    [(10, 2.0), (30, 5.0), (30, 9.0)]
    """

    __slots__ = ()

    def __init__(self) -> None:
        self._native_load(None, b"")

    def extend(self, times: Values, values: Values) -> None:
        """Adds a reading for each time and value, or none if one is refused or Ctrl-C comes first."""
        column, sample = _read(times)
        self._native_extend(column, _columns.float_vector(values, "values"), sample)

    def stats(self, start: Time | None = None, stop: Time | None = None) -> Stats:
        """The summary of the readings in a range, in O(log n) time."""
        return Stats._wrap(self._native_stats(start, stop))

    def buckets(self, edges: Values) -> Buckets:
        """The statistics of each `edges[i] <= t < edges[i + 1]`, in O(log n) time a bucket."""
        return Buckets(self._native_buckets(_read(edges)[0]))

    def quantile(self, q: float, start: Time | None = None, stop: Time | None = None) -> float:
        """The `q`-quantile of the values in a range, interpolated linearly, or NaN without any.

        Unlike `stats` it reads them all: k readings take O(k log k) time and O(k) memory.
        """
        fraction = number(q)
        if not 0 <= fraction <= 1:
            raise ValueError(f"`q` must be between 0 and 1, not {q}")
        return self._native_quantile(fraction, start, stop)

    def items(self, start: Time | None = None, stop: Time | None = None) -> list[tuple[Any, float]]:
        """A list of the `(time, value)` pairs in a range, in order."""
        kind, note, records = _records(self, start, stop)
        times = _forms.as_list(kind, note, records)
        return list(zip(times, records["value"].tolist(), strict=True))

    def to_numpy(
        self, start: Time | None = None, stop: Time | None = None
    ) -> tuple[NDArray[Any], NDArray[np.float64]]:
        """The times and the values in a range, as two arrays. Datetimes are in UTC."""
        kind, note, records = _records(self, start, stop)
        return _forms.as_array(kind, note, records), records["value"].astype(np.float64)

    def __getstate__(self) -> tuple[int, Kind | None, str | None, bytes]:
        form, stored = self._native_store(None, None)
        kind, note = form or (None, None)
        return 2, kind, note, stored.tobytes()

    def __setstate__(self, state: object) -> None:
        kind, *note, stored = _stored.fields(state, "Timeline", {1: 2, 2: 3})
        if kind not in (None, *get_args(Kind)):
            raise ValueError(f"the stored Timeline has times of an unknown kind, {kind!r}")
        if kind and not note:
            note = [_forms.guess_note(kind, np.frombuffer(stored, _forms.RECORD))]
        self._native_load((kind, note[0]) if kind else None, stored)

    def __repr__(self) -> str:
        form, length = self._native_describe()
        return f"Timeline(len={length}, times={form and form[0]!r})"


def _records(
    timeline: Timeline, start: Time | None, stop: Time | None
) -> tuple[Kind, str, _forms.Records]:
    form, stored = timeline._native_store(start, stop)
    kind, note = form or ("number", "float")
    return kind, note, stored.view(_forms.RECORD)


def _read(source: Any) -> tuple[_native.Times, object]:
    """A column of times, and its first as the user would get it, if it has one."""
    if isinstance(source, _columns.LOOSE):
        length, items = _columns.expected_length(source), iter(source)
        first = list(itertools.islice(items, 1))
        column = _native.Times.of_items(itertools.chain(first, items), length, None)
        return column, first[0] if first else None
    source = _columns.computed(source)
    array = _columns.from_iterable(source)
    kind, ticks, scale = _times.from_column(array)
    if ticks.dtype == object:
        column = _native.Times.of_items(ticks, len(ticks), kind)
    else:
        column = _native.Times.of_array(ticks, kind, scale)
    return column, _times.first(source, array) if len(ticks) else None
