"""Summaries of one column and of two, and rows of summaries."""

import sys
import warnings
from typing import Any, Generic, Literal, Protocol, Self, SupportsIndex, TypeVar

import numpy as np
from numpy.typing import NDArray

from rankfold import _columns, _native
from rankfold._arguments import degrees_of_freedom
from rankfold._columns import Values


class _Mergeable(Protocol):
    def merge(self, other: Self) -> Self: ...
    def store(self) -> bytes: ...
    def count(self) -> int: ...


_Inner = TypeVar("_Inner", bound=_Mergeable)


class _Summary(Generic[_Inner]):
    """What both summaries do alike. A summary never changes."""

    __slots__ = ("_inner",)
    _inner: _Inner

    @classmethod
    def _wrap(cls, inner: _Inner) -> Self:
        summary = cls.__new__(cls)
        summary._inner = inner
        return summary

    @property
    def count(self) -> int:
        """How many values or pairs there are, not counting the missing ones."""
        return self._inner.count()

    def __add__(self, other: Self) -> Self:
        """The summary of the data of both."""
        if not (isinstance(other, _Summary) and type(other._inner) is type(self._inner)):
            return NotImplemented
        return self._wrap(self._inner.merge(other._inner))

    def __radd__(self, other: Literal[0]) -> Self:
        """Lets `sum` start from its 0."""
        return self if type(other) is int and other == 0 else NotImplemented

    def __eq__(self, other: object) -> bool:
        """Compares the stored state, whose last bits depend on the order of merging."""
        if not isinstance(other, _Summary):
            return NotImplemented
        return self.__getstate__() == other.__getstate__()

    def __hash__(self) -> int:
        return hash(self.__getstate__())

    def __getstate__(self) -> bytes:
        return self._inner.store()

    def _describe(self, **shown: float) -> str:
        fields = ", ".join(f"{name}={value!r}" for name, value in shown.items())
        return f"{type(self).__name__}({fields})"


class Stats(_Summary[_native.Stats]):
    """Count, sum, mean, extremes, variance, skewness and kurtosis of some values.

    Missing values are counted and otherwise skipped. 64-bit integers keep their spread, however
    large they are. `a + b` summarises the values of both, as accurately as one pass over all.

    >>> (Stats([1e15 + 1, None]) + Stats([1e15 + 3])).var()
    1.0
    """

    __slots__ = ()

    def __init__(self, values: Values = ()) -> None:
        array, missing = _columns.read_vector(values, "values").exact()
        present = array if missing is None else array[~missing]
        self._inner = _native.Stats(present, len(present), len(array) - len(present))

    @property
    def missing(self) -> int:
        """How many values are missing."""
        return self._inner.missing()

    @property
    def sum(self) -> float:
        """The sum, which is 0 without values."""
        return self._inner.sum()

    @property
    def mean(self) -> float:
        """The mean, or NaN without values."""
        return self._inner.mean()

    @property
    def min(self) -> float:
        """The least value as a float, or NaN without values."""
        return self._inner.min()

    @property
    def max(self) -> float:
        """The greatest value as a float, or NaN without values."""
        return self._inner.max()

    @property
    def skew(self) -> float:
        """The skewness g1, as in scipy. NaN unless two values differ."""
        return self._inner.skew()

    @property
    def kurt(self) -> float:
        """The excess kurtosis g2, as in scipy. NaN unless two values differ."""
        return self._inner.kurt()

    def var(self, ddof: SupportsIndex = 0) -> float:
        """The variance, with `count - ddof` as the divisor. NaN unless that is positive."""
        return self._inner.var(degrees_of_freedom(ddof))

    def std(self, ddof: SupportsIndex = 0) -> float:
        """The root of `var(ddof)`, which is right even where that overflows."""
        return self._inner.std(degrees_of_freedom(ddof))

    def __setstate__(self, state: bytes) -> None:
        self._inner = _native.Stats.load(state)

    def __repr__(self) -> str:
        return self._describe(
            count=self.count,
            missing=self.missing,
            mean=self.mean,
            std=self.std(),
            min=self.min,
            max=self.max,
        )


class PairStats(_Summary[_native.PairStats]):
    """Covariance, correlation and the least-squares line of two columns of one length.

    Values are paired by position, whatever their labels. A pair with either side missing is skipped.
    `a + b` summarises the pairs of both.

    >>> PairStats([0, 1, 2], [1, 3, 5])
    PairStats(count=3, corr=1.0, slope=2.0, intercept=1.0)
    """

    __slots__ = ()

    def __init__(self, x: Values = (), y: Values = ()) -> None:
        x, y = _columns.computed(x), _columns.computed(y)
        xs, ys = _columns.float_vector(x, "x"), _columns.float_vector(y, "y")
        self._inner = _native.PairStats(xs, ys)
        _warn_if_unaligned(x, y)

    @property
    def corr(self) -> float:
        """Pearson's correlation, from -1 to 1. NaN where either side is constant."""
        return self._inner.corr()

    @property
    def slope(self) -> float:
        """The slope of the least-squares line of y on x. NaN where x is constant."""
        return self._inner.slope()

    @property
    def intercept(self) -> float:
        """The value of that line at x = 0. NaN where x is constant."""
        return self._inner.intercept()

    def cov(self, ddof: SupportsIndex = 1) -> float:
        """The covariance, with `count - ddof` as the divisor. NaN unless that is positive."""
        return self._inner.cov(degrees_of_freedom(ddof))

    def __setstate__(self, state: bytes) -> None:
        self._inner = _native.PairStats.load(state)

    def __repr__(self) -> str:
        return self._describe(
            count=self.count, corr=self.corr, slope=self.slope, intercept=self.intercept
        )


def _warn_if_unaligned(x: Any, y: Any) -> None:
    pandas = sys.modules.get("pandas")
    are_series = pandas and isinstance(x, pandas.Series) and isinstance(y, pandas.Series)
    if are_series and not x.index.equals(y.index):
        warnings.warn(
            "`x` and `y` have different indexes, but are paired by position: pass `*x.align(y)` to"
            " pair them by label, or `x.to_numpy()` to keep this result without the warning",
            stacklevel=3,
        )


class Buckets:
    """What `Timeline.buckets` gives: the statistics of `Stats`, with an entry for each bucket."""

    __slots__ = ("_inner",)

    def __init__(self, inner: _native.Buckets) -> None:
        self._inner = inner

    @property
    def count(self) -> NDArray[np.int64]:
        """How many values each has, not counting the missing ones."""
        return self._inner.column("count", 0).astype(np.int64)

    @property
    def missing(self) -> NDArray[np.int64]:
        """How many values each is missing."""
        return self._inner.column("missing", 0).astype(np.int64)

    @property
    def sum(self) -> NDArray[np.float64]:
        """The sums, which are 0 without values."""
        return self._inner.column("sum", 0)

    @property
    def mean(self) -> NDArray[np.float64]:
        """The means, which are NaN without values."""
        return self._inner.column("mean", 0)

    @property
    def min(self) -> NDArray[np.float64]:
        """The least values, or NaN."""
        return self._inner.column("min", 0)

    @property
    def max(self) -> NDArray[np.float64]:
        """The greatest values, or NaN."""
        return self._inner.column("max", 0)

    def var(self, ddof: SupportsIndex = 0) -> NDArray[np.float64]:
        """The variances, with `count - ddof` as the divisor. NaN unless that is positive."""
        return self._inner.column("var", degrees_of_freedom(ddof))

    def std(self, ddof: SupportsIndex = 0) -> NDArray[np.float64]:
        """The roots of `var(ddof)`."""
        return self._inner.column("std", degrees_of_freedom(ddof))

    def __len__(self) -> int:
        return len(self._inner)

    def __repr__(self) -> str:
        return f"Buckets(len={len(self)})"
