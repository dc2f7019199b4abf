"""A list of floats that summarises its ranges."""

import math
from collections.abc import Callable, Iterator, MutableSequence
from typing import Any, SupportsIndex

import numpy as np
from numpy.typing import DTypeLike, NDArray

from rankfold import _columns, _native, _stored
from rankfold._arguments import exact_float, is_null
from rankfold._columns import Values
from rankfold._summaries import Stats

_stored.make_as_object(_native.Series)


class Series(_native.Series, MutableSequence[float]):
    """A list of floats that gives the `Stats` of any range in O(log n) time.

    Reading, setting, inserting or deleting one value takes O(log n) time anywhere. A missing value
    is held as NaN, and a search for None or NaN finds it. Each call is atomic under threads, and one
    that raises has changed nothing.

    >>> series = Series([1, 2, 9])
    >>> series.insert(1, 3)
    >>> series.stats(0, -1).mean
    2.0
    """

    __slots__ = ()

    def __init__(self, values: Values = ()) -> None:
        self._native_assign(_columns.float_vector(values, "values"), None)

    def stats(self, start: SupportsIndex | None = None, stop: SupportsIndex | None = None) -> Stats:
        """The summary of `self[start:stop]`, in O(log n) time."""
        # This is `Stats._wrap`, whose call would cost a tenth of the whole.
        stats = object.__new__(Stats)
        stats._inner = self._native_stats(start, stop)
        return stats

    def extend(self, values: Values) -> None:
        """Puts all of `values` at the end, or none if one is refused or Ctrl-C comes first."""
        self._native_extend(_columns.float_vector(values, "values"))

    def sort(self, *, key: Callable[[float], Any] | None = None, reverse: bool = False) -> None:
        """Sorts in place, and stably. Without a `key`, missing values go last in either direction.

        An edit while `key` runs is kept, and the sort gives up with `ValueError`.
        """
        if key is None:
            self._native_sort(bool(reverse))
            return
        values, edits = self._native_snapshot()
        ordered = np.array(sorted(values.tolist(), key=key, reverse=reverse), np.float64)
        if not self._native_assign(ordered, edits):
            raise ValueError("the series was modified during the sort")

    def copy(self) -> "Series":
        """A series of the same values."""
        return self[:]

    def tolist(self) -> list[float]:
        """The values as a list, with NaN for the missing."""
        values: list[float] = self.__array__().tolist()
        return values

    def __add__(self, other: "Series | list[Any]") -> "Series":
        """The values of both, one after the other."""
        # An array then adds item by item. There is no `__radd__`, which would take `a_list += self`.
        if not isinstance(other, Series | list):
            return NotImplemented
        ours = self.__array__()
        theirs = ours if other is self else _columns.float_vector(other, "other")
        return Series(np.concatenate([ours, theirs]))

    def __iter__(self) -> Iterator[float]:
        if _overrides(self, "__getitem__"):
            return MutableSequence.__iter__(self)
        return self._native_iterate(False)

    def __reversed__(self) -> Iterator[float]:
        if _overrides(self, "__getitem__", "__len__"):
            return MutableSequence.__reversed__(self)
        return self._native_iterate(True)

    def __contains__(self, value: object) -> bool:
        if (wanted := _wanted(self, value, "__iter__")) is None:
            return any(ours == value for ours in _walk(self, "__iter__"))
        return self._native_index(wanted, None, None) is not None

    def count(self, value: object) -> int:
        """How many values equal `value`."""
        if (wanted := _wanted(self, value, "__iter__")) is None:
            return sum(1 for ours in _walk(self, "__iter__") if ours == value)
        return self._native_count(wanted)

    def index(self, value: object, start: int = 0, stop: int | None = None) -> int:
        """Where `value` first is within `start:stop`. Raises `ValueError` if it is not there."""
        if _overrides(self, "__getitem__", "__len__"):
            return MutableSequence.index(self, value, start, stop)  # type: ignore[arg-type]
        if (wanted := _wanted(self, value)) is None:
            values = self._native_snapshot()[0].tolist()
            ranks = range(len(values))[start:stop]
            rank = next((rank for rank in ranks if values[rank] == value), None)
        else:
            rank = self._native_index(wanted, start, stop)
        if rank is None:
            raise _absent(value)
        return rank

    def remove(self, value: object) -> None:
        """Removes the first value that equals `value`. Raises `ValueError` if none does."""
        if _overrides(self, "__getitem__", "__delitem__", "index"):
            del self[self.index(value)]
        elif (wanted := _wanted(self, value)) is not None:
            if not self._native_remove(wanted):
                raise _absent(value)
        else:
            # Its `==` is Python, and cannot run under the lock. What it picks may be gone by then.
            while (found := next((x for x in _walk(self) if x == value), None)) is not None:
                if self._native_remove(found):
                    return
            raise _absent(value)

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        if copy is False:
            raise ValueError("a Series is not contiguous, so an array of it must be a copy")
        return np.asarray(self._native_snapshot()[0], dtype)

    @property
    def dtype(self) -> np.dtype[np.float64]:
        """Always float64."""
        return np.dtype(np.float64)

    def __eq__(self, other: object) -> bool:
        """Whether both hold the same values, and miss the same ones."""
        if not isinstance(other, Series):
            return NotImplemented
        return other is self or np.array_equal(self.__array__(), other.__array__(), equal_nan=True)

    def __getstate__(self) -> tuple[int, bytes]:
        return 1, self.__array__("<f8").tobytes()

    def __setstate__(self, state: object) -> None:
        (values,) = _stored.fields(state, "Series", {1: 1})
        Series.__init__(self, np.frombuffer(values, "<f8"))

    def __repr__(self) -> str:
        length, first, last = self._native_ends(10)
        if length <= 10:
            return f"Series({first})"
        head, tail = (", ".join(map(repr, end)) for end in (first[:3], last[-3:]))
        return f"Series([{head}, ..., {tail}], len={length})"


def _overrides(series: Series, *names: str) -> bool:
    """Whether a subclass has its own version of a method. As in any `MutableSequence`, what is
    built on that method must then call it."""
    kind = type(series)
    return kind is not Series and any(getattr(kind, n) is not getattr(Series, n) for n in names)


def _wanted(series: Series, value: object, *methods: str) -> float | None:
    """The float that the extension can look for in place of `value`, if there is one."""
    if methods and _overrides(series, "__getitem__", *methods):
        return None
    if type(value) in (float, int, bool, np.float64) or is_null(value):
        try:
            return exact_float(value)
        except ValueError:
            pass
    return math.nan if isinstance(value, np.floating) and np.isnan(value) else None


def _walk(series: Series, *methods: str) -> Iterator[float]:
    """The values as they are now, or as a subclass gives them."""
    if _overrides(series, "__getitem__", *methods):
        return iter(series)
    return map(float, series._native_snapshot()[0])


def _absent(value: object) -> ValueError:
    return ValueError(f"{value!r} is not in the series")
