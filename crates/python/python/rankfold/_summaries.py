"""Summaries of one column and of two."""

from typing import Generic, Literal, Protocol, Self, SupportsIndex, TypeVar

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

    A pair with either side missing is skipped. `a + b` summarises the pairs of both.

    >>> PairStats([0, 1, 2], [1, 3, 5])
    PairStats(count=3, corr=1.0, slope=2.0, intercept=1.0)
    """

    __slots__ = ()

    def __init__(self, x: Values = (), y: Values = ()) -> None:
        xs, ys = _columns.float_vector(x, "x"), _columns.float_vector(y, "y")
        self._inner = _native.PairStats(xs, ys)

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
