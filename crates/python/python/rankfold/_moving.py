"""Statistics of a window that moves along an array."""

import math
import sys
from collections.abc import Callable
from typing import Any, SupportsIndex, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from rankfold import _columns, _native, _times
from rankfold._arguments import degrees_of_freedom, integer, number
from rankfold._columns import Values

Window: TypeAlias = SupportsIndex | _times.Duration
Count: TypeAlias = SupportsIndex | None
Result: TypeAlias = NDArray[np.floating[Any]]

_Function = TypeVar("_Function", bound=Callable[..., Result])

_SHARED_DOC = """

    Parameters
    ----------
    window : int or timedelta
        How many rows a window holds: its own and those before it. With `times`, how long it is.
    min_count : int, optional
        A window with fewer values that are not missing gives NaN. The default is `window`, or 1
        with `times`.
    axis : int
        The axis that the window moves along.
    times : array of datetime64, timedelta64 or int, optional
        The time of each row, ascending. The window at time t is then (t - window, t].

    Returns
    -------
    ndarray
        One result for each row, in the input's dtype if that is a float, and otherwise float64.
    """


def _documented(function: _Function) -> _Function:
    function.__doc__ = (function.__doc__ or "") + _SHARED_DOC
    return function


@_documented
def move_sum(
    a: Values,
    window: Window,
    min_count: Count = None,
    axis: SupportsIndex = -1,
    *,
    times: Values | None = None,
) -> Result:
    """The sum of each window of `a`."""
    return _move("sum", [a], window, min_count, axis, times)


@_documented
def move_mean(
    a: Values,
    window: Window,
    min_count: Count = None,
    axis: SupportsIndex = -1,
    *,
    times: Values | None = None,
) -> Result:
    """The mean of each window of `a`."""
    return _move("mean", [a], window, min_count, axis, times)


@_documented
def move_min(
    a: Values,
    window: Window,
    min_count: Count = None,
    axis: SupportsIndex = -1,
    *,
    times: Values | None = None,
) -> Result:
    """The least value in each window of `a`."""
    return _move("min", [a], window, min_count, axis, times)


@_documented
def move_max(
    a: Values,
    window: Window,
    min_count: Count = None,
    axis: SupportsIndex = -1,
    *,
    times: Values | None = None,
) -> Result:
    """The greatest value in each window of `a`."""
    return _move("max", [a], window, min_count, axis, times)


@_documented
def move_median(
    a: Values,
    window: Window,
    min_count: Count = None,
    axis: SupportsIndex = -1,
    *,
    times: Values | None = None,
) -> Result:
    """The median of each window of `a`."""
    return _move("median", [a], window, min_count, axis, times)


@_documented
def move_var(
    a: Values,
    window: Window,
    min_count: Count = None,
    axis: SupportsIndex = -1,
    ddof: SupportsIndex = 0,
    *,
    times: Values | None = None,
) -> Result:
    """The variance of each window of `a`, with n - `ddof` as the divisor."""
    return _move("var", [a], window, min_count, axis, times, ddof=degrees_of_freedom(ddof))


@_documented
def move_std(
    a: Values,
    window: Window,
    min_count: Count = None,
    axis: SupportsIndex = -1,
    ddof: SupportsIndex = 0,
    *,
    times: Values | None = None,
) -> Result:
    """The standard deviation of each window of `a`, with n - `ddof` as the divisor."""
    return _move("std", [a], window, min_count, axis, times, ddof=degrees_of_freedom(ddof))


@_documented
def move_skew(
    a: Values,
    window: Window,
    min_count: Count = None,
    axis: SupportsIndex = -1,
    *,
    times: Values | None = None,
) -> Result:
    """The skewness g1 of each window of `a`, as in scipy: pandas corrects it for bias."""
    return _move("skew", [a], window, min_count, axis, times)


@_documented
def move_kurt(
    a: Values,
    window: Window,
    min_count: Count = None,
    axis: SupportsIndex = -1,
    *,
    times: Values | None = None,
) -> Result:
    """The excess kurtosis g2 of each window of `a`, as in scipy: pandas corrects it for bias."""
    return _move("kurt", [a], window, min_count, axis, times)


@_documented
def move_quantile(
    a: Values,
    window: Window,
    q: float,
    min_count: Count = None,
    axis: SupportsIndex = -1,
    *,
    times: Values | None = None,
) -> Result:
    """The quantile `q`, from 0 to 1, of each window of `a`, interpolated linearly."""
    return _move("quantile", [a], window, min_count, axis, times, q=_fraction(q))


@_documented
def move_corr(
    x: Values,
    y: Values,
    window: Window,
    min_count: Count = None,
    axis: SupportsIndex = -1,
    *,
    times: Values | None = None,
) -> Result:
    """Pearson's correlation in each window of `x` and `y`, over the rows that have both."""
    return _move("corr", [x, y], window, min_count, axis, times)


def _move(
    name: str,
    sources: list[Values],
    window: Window,
    min_count: Count,
    axis: SupportsIndex,
    times: Values | None,
    ddof: int = 0,
    q: float = 0.0,
) -> Result:
    """Checks the arguments in bottleneck's order, so that two faults give the same error."""
    columns = [_columns.read(source) for source in sources]
    shape = columns[0].values.shape
    if columns[-1].values.shape != shape:
        raise ValueError(f"`x` and `y` differ in shape: {shape} and {columns[-1].values.shape}")
    ticks, width = (
        (None, integer(window, "window")) if times is None else _times.read_span(times, window)
    )
    least = _least_count(min_count, width if times is None else None)
    along = _axis(axis, len(shape))
    if times is None and not 1 <= width <= shape[along]:
        raise ValueError(f"`window` (={width}) must be between 1 and {shape[along]}, inclusive")

    arrays = [column.floats() for column in columns]
    # The transpose of a column-major array is row-major, so neither kind is copied.
    flipped = all(array.flags.fnc for array in arrays)
    if flipped:
        arrays, shape, along = [array.T for array in arrays], shape[::-1], len(shape) - 1 - along
    planes = (math.prod(shape[:along]), shape[along], math.prod(shape[along + 1 :]))
    arrays = [np.ascontiguousarray(array).reshape(planes) for array in arrays]
    out = np.empty(shape)
    _native.slide(name, arrays, out.reshape(planes), width, least, ticks, ddof, q)
    return _as_input_dtype(out.T if flipped else out, [column.values.dtype for column in columns])


def _least_count(min_count: Count, rows: int | None) -> int:
    if min_count is None:
        return 1 if rows is None else rows
    least = integer(min_count, "min_count")
    if rows is not None and least > rows:
        raise ValueError(f"min_count ({least}) cannot be greater than window ({rows})")
    if least < 1:
        raise ValueError("`min_count` must be greater than zero.")
    return min(least, sys.maxsize)


def _axis(axis: SupportsIndex, dimensions: int) -> int:
    if dimensions == 0:
        raise ValueError("moving window functions require ndim > 0")
    along = integer(axis, "axis")
    if not -dimensions <= along < dimensions:
        raise ValueError(f"axis(={along}) out of bounds")
    return along % dimensions


def _fraction(q: float) -> float:
    checked = number(q)
    if not 0 <= checked <= 1:
        raise ValueError(f"`q` must be between 0 and 1, not {q}")
    return float(checked)


def _as_input_dtype(out: NDArray[np.float64], dtypes: list[np.dtype[Any]]) -> Result:
    dtype = dtypes[0]
    if dtype.kind != "f" or dtype != dtypes[-1] or dtype == out.dtype:
        return out
    with np.errstate(over="ignore"):
        return out.astype(dtype)
