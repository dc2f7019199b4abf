"""`rolling`: pandas' moving statistics, for whatever holds the data.

Each kind of container has a module that takes its numbers out and labels the results. None is
imported before its library is, so numpy stays the only dependency.
"""

# The annotations stay as they are written, which keeps the signature in `help()` short.
from __future__ import annotations

import importlib
from typing import Any, Literal, Protocol, SupportsIndex

from rankfold._arguments import degrees_of_freedom, number
from rankfold._columns import is_of
from rankfold._rolling.arrays import ArraySource
from rankfold._rolling.plan import Statistic
from rankfold._rolling.window import Window
from rankfold._times import Duration

_FRAMES = {"pandas": "pandas_frames", "polars": "polars_frames", "dask.dataframe": "dask_frames"}


class _Source(Protocol):
    def roll(self, statistic: Statistic, other: Any) -> Any: ...


def rolling(
    data: Any,
    window: SupportsIndex | str | Duration,
    *,
    min_periods: SupportsIndex | None = None,
    center: bool = False,
    closed: Literal["right", "left", "both", "neither"] | None = None,
    on: Any = None,
    by: Any = None,
    dim: Any = None,
) -> Rolling:
    """A window that moves down `data`, with the arguments and definitions of pandas' `rolling`.

    >>> rolling([4, 7e15, 1, 2, 3], 3).var().tolist()[-1]  # the spike has left no trace
    1.0
    >>> rolling([1, 10, 3, 30], 2, min_periods=1, by=["a", "b", "a", "b"]).mean().tolist()
    [1.0, 10.0, 2.0, 20.0]

    Parameters
    ----------
    data : pandas, polars or dask Series or DataFrame; xarray DataArray or Dataset; array
        Each result has its type, labels and order of rows. Lazy data stays lazy.
    window : int, str or timedelta
        A number of rows, or a duration such as "3h" or "1min30s".
    min_periods : int, optional
        A window with fewer values has no result. The default is `window` rows, or 1 for a duration.
    center : bool
        Whether each row lies in the middle of its window, and not at its end.
    closed : "right", "left", "both" or "neither"
        Which ends belong to a window. The default is "right": (t - window, t].
    on : column, or the name of one
        The sorted times for a duration. The default is the index, or the coordinate of `dim`.
    by : column, the name of one, or a list of those
        A window holds only the rows with its row's key. Groups may be interleaved.
    dim : name or int
        The dimension of an xarray object, or the axis of an array, which is 0 by default.
    """
    checked = Window.read(window, min_periods, center, closed)
    return Rolling(_source(data, checked, on, by, dim), checked)


def _source(data: Any, window: Window, on: Any, by: Any, dim: Any) -> _Source:
    if is_of(data, "polars", "LazyFrame", "Expr"):
        raise TypeError("`data` must hold its values: collect it, or call this in `map_batches`")
    if is_of(data, "xarray", "DataArray", "Dataset"):
        from rankfold._rolling.xarray_objects import XarraySource

        return XarraySource(data, window, on, by, dim)
    for library, adapter in _FRAMES.items():
        if is_of(data, library, "Series", "DataFrame"):
            if dim is not None:
                raise ValueError("`dim` is for arrays: in a frame, a window moves down the rows")
            module = importlib.import_module(f"rankfold._rolling.{adapter}")
            source: _Source = module.FrameSource(data, window, on, by)
            return source
    return ArraySource(data, window, on, by, dim)


class Rolling:
    """The windows that `rolling` makes, and their statistics.

    Each is in float64. Missing values are skipped, and where there is no result it is NaN, or null
    in polars. A frame keeps its `on` and `by` columns as they are.
    """

    def __init__(self, source: _Source, window: Window) -> None:
        self._source, self._window = source, window

    def __repr__(self) -> str:
        return f"Rolling({self._window})"

    def count(self) -> Any:
        """How many values are not missing. Here `min_periods` counts missing ones too."""
        return self._of("count")

    def sum(self) -> Any:
        """The sum, which is 0 without values if `min_periods` is 0."""
        return self._of("sum")

    def mean(self) -> Any:
        """The mean."""
        return self._of("mean")

    def min(self) -> Any:
        """The least value."""
        return self._of("min")

    def max(self) -> Any:
        """The greatest value."""
        return self._of("max")

    def median(self) -> Any:
        """The middle value, or the mean of the middle two."""
        return self.quantile(0.5)

    def quantile(self, q: float) -> Any:
        """The quantile `q`, from 0 to 1, interpolated linearly."""
        if not 0 <= (fraction := number(q)) <= 1:
            raise ValueError(f"`q` must be between 0 and 1, not {q}")
        return self._of("quantile", q=float(fraction))

    def var(self, ddof: SupportsIndex = 1) -> Any:
        """The variance, with n - `ddof` as the divisor."""
        return self._of("var", ddof)

    def std(self, ddof: SupportsIndex = 1) -> Any:
        """The standard deviation, with n - `ddof` as the divisor."""
        return self._of("std", ddof)

    def skew(self) -> Any:
        """The skewness G1, corrected for a sample. It needs three values, not all equal."""
        return self._of("skew")

    def kurt(self) -> Any:
        """The excess kurtosis G2, corrected for a sample. It needs four values, not all equal."""
        return self._of("kurt")

    def cov(self, other: Any, *, ddof: SupportsIndex = 1) -> Any:
        """The covariance with `other`, over the rows that have both values.

        Labels are aligned as in pandas, and data without them goes by position. A column is paired
        with every column of a frame, and two frames by the names of their columns.
        """
        return self._with("cov", other, ddof)

    def corr(self, other: Any) -> Any:
        """Pearson's correlation with `other`, which is paired with the data as in `cov`."""
        return self._with("corr", other)

    def slope(self, other: Any) -> Any:
        """The slope of the least-squares line of the data (y) on `other` (x), paired as in `cov`."""
        return self._with("slope", other)

    def _of(self, name: str, ddof: SupportsIndex = 0, q: float = 0.0) -> Any:
        return self._source.roll(Statistic(name, degrees_of_freedom(ddof), q), None)

    def _with(self, name: str, other: Any, ddof: SupportsIndex = 0) -> Any:
        if other is None:
            raise TypeError(f"`{name}` needs `other`, a column or frame to pair the data with")
        return self._source.roll(Statistic(name, degrees_of_freedom(ddof)), other)
