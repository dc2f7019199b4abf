"""Statistics of a window that moves along an array."""

# The annotations stay as they are written, which keeps the signatures in `help()` short.
from __future__ import annotations

import sys
import warnings
from collections.abc import Callable, Iterator
from typing import Any, SupportsIndex, TypeAlias, TypeVar

import numpy as np
from numpy.lib.stride_tricks import as_strided
from numpy.typing import NDArray

from rankfold import _columns, _native, _times
from rankfold._arguments import number, would_round
from rankfold._columns import Values

Window: TypeAlias = SupportsIndex | _times.Duration
Count: TypeAlias = SupportsIndex | None
Result: TypeAlias = NDArray[np.floating[Any]]

_Function = TypeVar("_Function", bound=Callable[..., Result])


class _Default(int):
    """An axis that the caller did not choose."""


_LAST = _Default(-1)

_SHARED_DOC = """

    Parameters
    ----------
    window : int or timedelta
        How many rows a window holds: its own and those before it. With `times`, how long it is.
    min_count : int, optional
        A window with fewer values that are not missing gives NaN. The default is `window`, or 1
        with `times`. If it is given, `window` may be longer than the data.
    axis : int
        The axis that the window moves along. For the rows of a data frame, that is 0.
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
    axis: SupportsIndex = _LAST,
    *,
    times: Values | None = None,
) -> Result:
    """The sum of each window of `a`."""
    return _move("sum", (a,), window, min_count, axis, times)


@_documented
def move_mean(
    a: Values,
    window: Window,
    min_count: Count = None,
    axis: SupportsIndex = _LAST,
    *,
    times: Values | None = None,
) -> Result:
    """The mean of each window of `a`."""
    return _move("mean", (a,), window, min_count, axis, times)


@_documented
def move_min(
    a: Values,
    window: Window,
    min_count: Count = None,
    axis: SupportsIndex = _LAST,
    *,
    times: Values | None = None,
) -> Result:
    """The least value in each window of `a`."""
    return _move("min", (a,), window, min_count, axis, times)


@_documented
def move_max(
    a: Values,
    window: Window,
    min_count: Count = None,
    axis: SupportsIndex = _LAST,
    *,
    times: Values | None = None,
) -> Result:
    """The greatest value in each window of `a`."""
    return _move("max", (a,), window, min_count, axis, times)


@_documented
def move_median(
    a: Values,
    window: Window,
    min_count: Count = None,
    axis: SupportsIndex = _LAST,
    *,
    times: Values | None = None,
) -> Result:
    """The median of each window of `a`."""
    return _move("median", (a,), window, min_count, axis, times)


@_documented
def move_var(
    a: Values,
    window: Window,
    min_count: Count = None,
    axis: SupportsIndex = _LAST,
    ddof: SupportsIndex = 0,
    *,
    times: Values | None = None,
) -> Result:
    """The variance of each window of `a`, with n - `ddof` as the divisor."""
    return _move("var", (a,), window, min_count, axis, times, ddof)


@_documented
def move_std(
    a: Values,
    window: Window,
    min_count: Count = None,
    axis: SupportsIndex = _LAST,
    ddof: SupportsIndex = 0,
    *,
    times: Values | None = None,
) -> Result:
    """The standard deviation of each window of `a`, with n - `ddof` as the divisor."""
    return _move("std", (a,), window, min_count, axis, times, ddof)


@_documented
def move_skew(
    a: Values,
    window: Window,
    min_count: Count = None,
    axis: SupportsIndex = _LAST,
    *,
    times: Values | None = None,
) -> Result:
    """The skewness g1 of each window of `a`, as in scipy: pandas corrects it for bias."""
    return _move("skew", (a,), window, min_count, axis, times)


@_documented
def move_kurt(
    a: Values,
    window: Window,
    min_count: Count = None,
    axis: SupportsIndex = _LAST,
    *,
    times: Values | None = None,
) -> Result:
    """The excess kurtosis g2 of each window of `a`, as in scipy: pandas corrects it for bias."""
    return _move("kurt", (a,), window, min_count, axis, times)


@_documented
def move_quantile(
    a: Values,
    window: Window,
    q: float,
    min_count: Count = None,
    axis: SupportsIndex = _LAST,
    *,
    times: Values | None = None,
) -> Result:
    """The quantile `q`, from 0 to 1, of each window of `a`, interpolated linearly."""
    return _move("quantile", (a,), window, min_count, axis, times, q=_fraction(q))


@_documented
def move_corr(
    x: Values,
    y: Values,
    window: Window,
    min_count: Count = None,
    axis: SupportsIndex = _LAST,
    *,
    times: Values | None = None,
) -> Result:
    """Pearson's correlation in each window of `x` and `y`, over the rows that have both."""
    return _move("corr", (x, y), window, min_count, axis, times)


def _move(
    name: str,
    sources: tuple[Values, ...],
    window: Window,
    min_count: Count,
    axis: SupportsIndex,
    times: Values | None,
    ddof: SupportsIndex = 0,
    q: float = 0.0,
) -> Result:
    try:
        if times is None:
            # A plain array goes straight through, since converting takes longer than a short one.
            out = _native.slide(name, sources, sources, window, min_count, axis, None, ddof, q)
            if out is not None:
                return out
        sources = tuple(map(_columns.computed, sources))
        columns = [_columns.read(source) for source in sources]
        ticks, width = (None, window) if times is None else _times.read_span(times, window)
        arrays = tuple(map(_readable, columns))
        memories = tuple(map(_memory, arrays))
        out = _native.slide(name, arrays, memories, width, min_count, axis, ticks, ddof, q)
    except _native.InexactError as error:
        raise would_round(error.args[0]) from None
    assert out is not None
    for doubt in _doubts(sources, axis is _LAST and out.ndim == 2):
        warnings.warn(doubt, stacklevel=3)
    return _as_input_dtype(out, [column.values.dtype for column in columns])


def _readable(column: _columns.Column) -> NDArray[Any]:
    values = column.values
    is_aligned = values.flags.aligned and not any(step % values.itemsize for step in values.strides)
    if column.missing is None and is_aligned and values.dtype in _columns.PLAIN:
        return values
    floats = column.floats()
    return floats.copy("K") if floats is values else floats


def _memory(array: NDArray[Any]) -> NDArray[Any]:
    """A contiguous view of all that lies between the lowest and the highest address of `array`."""
    if array.flags.forc:
        return array
    ascending = array[tuple(slice(None, None, -1 if step < 0 else 1) for step in array.strides)]
    reach = sum(
        (len_ - 1) * abs(step) for len_, step in zip(array.shape, array.strides, strict=True)
    )
    return as_strided(ascending, (reach // array.itemsize + 1,), (array.itemsize,), writeable=False)


def _doubts(sources: tuple[Any, ...], may_be_across: bool) -> Iterator[str]:
    """Where the labels suggest that the caller meant something else."""
    if may_be_across and any(hasattr(type(source), "columns") for source in sources):
        yield (
            "the window moves across the columns of this data frame: pass `axis=0` or use"
            " `rankfold.rolling` to move it down the rows, or `axis=1` to keep this result without"
            " the warning"
        )
    pandas, (x, y) = sys.modules.get("pandas"), (sources[0], sources[-1])
    labelled = pandas and all(isinstance(s, pandas.Series | pandas.DataFrame) for s in sources)
    if labelled and not all(a.equals(b) for a, b in zip(x.axes, y.axes, strict=True)):
        yield (
            "`x` and `y` have different indexes, but are paired by position: pass `*x.align(y)` or"
            " use `rankfold.rolling` to pair them by label, or `x.to_numpy()` to keep this result"
            " without the warning"
        )


def _fraction(q: float) -> float:
    checked = number(q)
    if not 0 <= checked <= 1:
        raise ValueError(f"`q` must be between 0 and 1, not {q}")
    return float(checked)


def _as_input_dtype(out: Result, dtypes: list[np.dtype[Any]]) -> Result:
    dtype = dtypes[0]
    if dtype.kind != "f" or dtype != dtypes[-1] or dtype == out.dtype:
        return out
    with np.errstate(over="ignore"):
        return out.astype(dtype)
