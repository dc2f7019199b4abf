"""A list of floats that summarises its ranges."""

import operator
import sys
from collections.abc import Iterable, MutableSequence
from typing import Any, SupportsIndex, overload

import numpy as np
from numpy.typing import DTypeLike, NDArray

from rankfold import _columns, _native, _stored
from rankfold._arguments import exact_float
from rankfold._columns import Values
from rankfold._summaries import Stats

_ALL = slice(None)


class Series(MutableSequence[float]):
    """A list of floats that gives the `Stats` of any range in O(log n) time.

    Reading, setting, inserting or deleting one value takes O(log n) time anywhere. A missing value
    is held as NaN. A call that raises has changed nothing.

    >>> series = Series([1, 2, 9])
    >>> series.insert(1, 3)
    >>> series.stats(0, -1).mean
    2.0
    """

    __slots__ = ("_inner",)

    def __init__(self, values: Values = ()) -> None:
        self._inner = _build(values)

    def stats(self, start: SupportsIndex | None = None, stop: SupportsIndex | None = None) -> Stats:
        """The summary of `self[start:stop]`, in O(log n) time."""
        return Stats._wrap(self._inner.stats(_plain(slice(start, stop))))

    def __len__(self) -> int:
        return len(self._inner)

    @overload
    def __getitem__(self, index: SupportsIndex) -> float: ...
    @overload
    def __getitem__(self, index: slice) -> "Series": ...
    def __getitem__(self, index: SupportsIndex | slice) -> "float | Series":
        if isinstance(index, slice):
            return Series(self._inner.get_slice(_plain(index)))
        return self._inner.get(_index(index))

    @overload
    def __setitem__(self, index: SupportsIndex, value: float | None) -> None: ...
    @overload
    def __setitem__(self, index: slice, value: Iterable[float | None]) -> None: ...
    def __setitem__(self, index: SupportsIndex | slice, value: Any) -> None:
        if isinstance(index, slice):
            self._inner.set_slice(_plain(index), _build(value))
        else:
            self._inner.set(_index(index), exact_float(value))

    def __delitem__(self, index: SupportsIndex | slice) -> None:
        if isinstance(index, slice):
            self._inner.delete_slice(_plain(index))
        else:
            self._inner.pop(_index(index))

    def insert(self, index: SupportsIndex, value: float | None) -> None:
        """Puts `value` before `index`."""
        self._inner.insert(_index(index), exact_float(value))

    def append(self, value: float | None) -> None:
        """Puts `value` at the end."""
        self._inner.insert(sys.maxsize, exact_float(value))

    def extend(self, values: Values) -> None:
        """Puts all of `values` at the end, or none if one is refused."""
        self._inner.set_slice(slice(sys.maxsize, None), _build(values))

    def pop(self, index: SupportsIndex = -1) -> float:
        """Removes the value at `index`, and returns it."""
        return self._inner.pop(_index(index))

    def clear(self) -> None:
        """Removes every value."""
        self._inner.delete_slice(_ALL)

    def reverse(self) -> None:
        """Reverses the values in place."""
        self._inner.reverse()

    def copy(self) -> "Series":
        """A series of the same values."""
        return self[:]

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        if copy is False:
            raise ValueError("a Series is not contiguous, so an array of it must be a copy")
        return np.asarray(self._inner.get_slice(_ALL), dtype)

    @property
    def dtype(self) -> np.dtype[np.float64]:
        """Always float64."""
        return np.dtype(np.float64)

    def __eq__(self, other: object) -> bool:
        """Whether both hold the same values, and miss the same ones."""
        if not isinstance(other, Series):
            return NotImplemented
        return np.array_equal(self.__array__(), other.__array__(), equal_nan=True)

    def __getstate__(self) -> tuple[int, bytes]:
        return _stored.VERSION, self.__array__("<f8").tobytes()

    def __setstate__(self, state: object) -> None:
        (values,) = _stored.fields(state, "Series", 1)
        self._inner = _build(np.frombuffer(values, "<f8"))

    def __repr__(self) -> str:
        if len(self) <= 10:
            return f"Series({list(self)})"
        first, last = (", ".join(map(repr, end)) for end in (self[:3], self[-3:]))
        return f"Series([{first}, ..., {last}], len={len(self)})"


def _build(values: Values) -> _native.Series:
    return _native.Series(_columns.float_vector(values, "values"))


def _index(index: SupportsIndex) -> int:
    """A plain integer that fits a machine word. One that does not is out of range all the same."""
    return max(-sys.maxsize, min(operator.index(index), sys.maxsize))


def _plain(bounds: slice) -> slice:
    """The same slice, with no `__index__` left to run while the series is borrowed."""
    parts = (bounds.start, bounds.stop, bounds.step)
    return slice(*(None if part is None else _index(part) for part in parts))
