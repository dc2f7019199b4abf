"""Single arguments: counts, indices and values."""

import math
import numbers
import operator
import sys
from decimal import Decimal
from typing import Any

import numpy as np


def integer(value: Any, name: str) -> int:
    """An integer of any library. As in bottleneck, a bool is not one."""
    if isinstance(value, bool | np.bool_) or not hasattr(value, "__index__"):
        raise TypeError(f"`{name}` must be an integer, not {type(value).__name__}")
    return operator.index(value)


def degrees_of_freedom(ddof: Any) -> int:
    checked = integer(ddof, "ddof")
    if checked < 0:
        raise ValueError(f"`ddof` must not be negative, but is {checked}")
    return min(checked, sys.maxsize)


def is_null(value: Any) -> bool:
    if value is None or value is np.ma.masked:
        return True
    pandas = sys.modules.get("pandas")
    return pandas is not None and value is pandas.NA


def number(value: Any) -> int | float:
    """A Python number of exactly the same value, or NaN for a missing one."""
    if isinstance(value, float):
        return float(value)
    if is_null(value):
        return math.nan
    if isinstance(value, np.ndarray) and value.ndim == 0:
        return number(value[()])
    # numpy counts its durations among the integers.
    if isinstance(value, np.timedelta64) or not isinstance(
        value, numbers.Real | np.bool_ | Decimal
    ):
        raise TypeError(f"expected a real number, not {type(value).__name__}")
    if isinstance(value, numbers.Integral | np.bool_):
        return int(value)
    return _unrounded(value)


def exact_float(value: Any) -> float:
    """A float of exactly the same value, or NaN for a missing one."""
    return value if type(value) is float else _unrounded(number(value))


def _unrounded(value: Any) -> float:
    try:
        nearest = float(value)
    except OverflowError:
        raise ValueError("a value is too large for a float64") from None
    if nearest != value and not math.isnan(nearest):
        raise would_round(value)
    return nearest


def would_round(value: object) -> ValueError:
    return ValueError(
        f"a float64 cannot hold {value!s} exactly: subtract an offset first, or convert to float"
        " to accept the rounding"
    )
