"""The arguments that shape a window. As in pandas, a bad one raises `ValueError`."""

import operator
import re
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Self

import numpy as np

from rankfold import _times

# The spellings of pandas and polars. Case matters: "M" and "MS" are months, which vary in length.
_UNITS = {
    name: nanoseconds
    for nanoseconds, names in {
        1: "ns N nanosecond nanoseconds",
        10**3: "us µs U microsecond microseconds",
        10**6: "ms L millisecond milliseconds",
        10**9: "s S sec second seconds",
        60 * 10**9: "min Min m T minute minutes",
        3_600 * 10**9: "h H hr hour hours",
        86_400 * 10**9: "D d day days",
        604_800 * 10**9: "W w week weeks",
    }.items()
    for name in names.split()
}
_TERM = re.compile(r"\s*(\d+(?:\.\d*)?|\.\d+)?\s*([^\W\d]+)\s*")
_ENDS = ("right", "left", "both", "neither")


@dataclass(frozen=True)
class Window:
    """`size` rows, or that many nanoseconds if it `is_duration`."""

    size: int
    is_duration: bool
    min_periods: int
    center: bool
    closed: str

    @classmethod
    def read(cls, window: Any, min_periods: Any, center: Any, closed: Any) -> Self:
        nanoseconds = _nanoseconds(window)
        if nanoseconds is None:
            size = _count(window, "`window` must be a duration, or an integer 0 or greater")
        elif (size := nanoseconds) <= 0:
            raise ValueError(f"a duration as `window` must be positive, not {window!r}")
        if min_periods is None:
            least = size if nanoseconds is None else 1
        else:
            least = _count(min_periods, "`min_periods` must be an integer 0 or greater")
        if nanoseconds is None and least > size:
            raise ValueError(f"`min_periods` ({least}) must not be greater than `window` ({size})")
        if not isinstance(center, bool | np.bool_ | None):
            raise ValueError(f"`center` must be a boolean, not {center!r}")  # noqa: TRY004
        if closed is not None and not (isinstance(closed, str) and closed in _ENDS):
            raise ValueError(f"`closed` must be one of {_ENDS}, not {closed!r}")
        return cls(size, nanoseconds is not None, least, bool(center), closed or "right")

    def __str__(self) -> str:
        size = f"'{self.size}ns'" if self.is_duration else self.size
        rest = f"min_periods={self.min_periods}, center={self.center}, closed={self.closed!r}"
        return f"window={size}, {rest}"

    def in_ticks(self, tick: int) -> tuple[int, str]:
        """The width and ends that hold the same rows, where times are whole `tick`s."""
        whole, rest = divmod(self.size, tick)
        if rest == 0:
            return whole, self.closed
        # No time can lie on an end that falls between two ticks. Half of an odd width does so too.
        if self.center:
            return whole | 1, self.closed
        return whole + 1, "right" if self.closed in ("right", "both") else "neither"


def _count(value: Any, rule: str) -> int:
    is_whole = isinstance(value, int | np.integer) and not isinstance(value, bool | np.timedelta64)
    if not is_whole or value < 0:
        raise ValueError(f"{rule}, not {value!r}")
    return operator.index(value)


def _nanoseconds(window: Any) -> int | None:
    """The length of a duration, or None for anything else."""
    if isinstance(window, str):
        return _parse(window)
    if isinstance(window, _times.Duration):
        return int(_times.read_time(window)[1])
    # One of pandas' offsets, which raises `ValueError` unless its length is fixed.
    return getattr(window, "nanos", None)


def _parse(text: str) -> int:
    total, at = Fraction(0), 0
    while at == 0 or at < len(text):
        term = _TERM.match(text, at)
        if not term or term[2] not in _UNITS or (at > 0 and not term[1]):
            raise ValueError(
                f"`window` {text!r} is not a fixed duration such as '3h' or '1min30s':"
                " the units are ns, us, ms, s, min, h, D and W"
            )
        total, at = total + Fraction(term[1] or 1) * _UNITS[term[2]], term.end()
    if total.denominator != 1:
        raise ValueError(f"`window` {text!r} is not a whole number of nanoseconds")
    return int(total)
