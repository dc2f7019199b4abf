"""Where a value stands in a window that moves along an array, and where its extremes lie."""

# The annotations stay as they are written, which keeps the signatures in `help()` short.
from __future__ import annotations

from typing import SupportsIndex

from rankfold._columns import Values
from rankfold._moving import _LAST, Count, Result, Window, _documented, _move


@_documented
def move_rank(
    a: Values,
    window: Window,
    min_count: Count = None,
    axis: SupportsIndex = _LAST,
    *,
    times: Values | None = None,
) -> Result:
    """The rank of each value of `a` in its window, from -1 for the least to 1 for the greatest.

    Equal values share their mean rank. A value that is alone has 0, and a missing one NaN.
    """
    return _move("rank", (a,), window, min_count, axis, times)


@_documented
def move_argmin(
    a: Values,
    window: Window,
    min_count: Count = None,
    axis: SupportsIndex = _LAST,
    *,
    times: Values | None = None,
) -> Result:
    """How many rows back each window's least value lies. Of equal ones, the last counts."""
    return _move("argmin", (a,), window, min_count, axis, times)


@_documented
def move_argmax(
    a: Values,
    window: Window,
    min_count: Count = None,
    axis: SupportsIndex = _LAST,
    *,
    times: Values | None = None,
) -> Result:
    """How many rows back each window's greatest value lies. Of equal ones, the last counts."""
    return _move("argmax", (a,), window, min_count, axis, times)
