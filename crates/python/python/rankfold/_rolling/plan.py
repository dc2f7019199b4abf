"""From plain columns to the extension: which rows each window holds, and their statistic."""

import math
import sys
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rankfold import _columns, _native, _times
from rankfold._arguments import would_round
from rankfold._rolling import keys
from rankfold._rolling.window import Window

Floats = NDArray[np.float64]

_INT64_MAX = 2**63 - 1


@dataclass(frozen=True)
class Statistic:
    name: str
    ddof: int = 0
    q: float = 0.0

    def values(self, source: Any) -> NDArray[Any]:
        """The numbers in `source`, unconverted if the kernels can read them as they are."""
        column = _columns.read(source)
        if self.name == "count" and column.values.dtype.kind != "f":
            # It needs only to know which are missing.
            column = column._replace(values=np.zeros(column.values.shape))
        is_plain = column.missing is None and column.values.dtype in _columns.PLAIN
        return column.values if is_plain else column.floats()

    def floats(self, source: Any) -> Floats:
        return _columns.Column(self.values(source)).floats()

    def of(self, plan: _native.Plan, arrays: list[NDArray[Any]], axis: int = 0) -> Floats:
        """The result for each window along `axis` of one array, or of it on another."""
        if len(arrays) > 1:
            # The kernels take x before y.
            arrays = list(np.broadcast_arrays(*arrays[::-1]))
        if plan.has_groups:
            return self._of_groups(plan, [a.swapaxes(axis, 0) for a in arrays]).swapaxes(axis, 0)
        if arrays[-1].flags.fnc:
            # The transpose of a column-major array is row-major, so neither kind is copied.
            return self._of_planes(plan, [a.T for a in arrays], arrays[0].ndim - 1 - axis).T
        return self._of_planes(plan, arrays, axis)

    def _of_planes(self, plan: _native.Plan, arrays: list[NDArray[Any]], axis: int) -> Floats:
        shape = arrays[0].shape
        planes = (math.prod(shape[:axis]), shape[axis], math.prod(shape[axis + 1 :]))
        columns = [np.require(array, requirements=["C", "A"]).reshape(planes) for array in arrays]
        out = np.empty(planes)
        try:
            plan.roll(self, columns, out)
        except _native.InexactError as error:
            raise would_round(error.args[0]) from None
        return out.reshape(shape)

    def _of_groups(self, plan: _native.Plan, arrays: list[NDArray[Any]]) -> Floats:
        shape = arrays[0].shape
        flat = (shape[0], math.prod(shape[1:]))
        columns = [np.ascontiguousarray(self.floats(array)).reshape(flat) for array in arrays]
        spares = [np.empty(flat) for _ in range(len(arrays) + 1)]
        plan.roll_groups(self, columns, spares)
        return spares[0].reshape(shape)


def make_plan(
    window: Window, rows: int, on: Any, by: list[Any], numbers: NDArray[np.int64] | None = None
) -> _native.Plan:
    """Groups the rows and checks their times. An error calls the rows by their `numbers`."""
    groups = [keys.read(key) for key in by]
    for group in groups:
        require_rows("by", len(group), rows)
    ticks, size, closed = None, min(window.size, 2 * rows + 3), window.closed
    if window.is_duration and rows > 0:
        ticks, tick = read_ticks(on)
        require_rows("on", len(ticks), rows)
        size, closed = window.in_ticks(tick)
        if size > _INT64_MAX:
            size = _INT64_MAX
            if int(ticks.max()) - int(ticks.min()) > (size // 2 if window.center else size - 1):
                raise ValueError("`window` must fit a 64-bit integer in the unit of the times")
    elif size == 0:
        # pandas' window of no rows holds the row before, if both of its ends are closed.
        size, closed = 1, "left" if closed == "both" else "neither"
    least = min(window.min_periods, sys.maxsize)
    return _native.Plan(rows, size, least, window.center, closed, ticks, groups, numbers)


def read_ticks(on: Any) -> tuple[NDArray[np.int64], int]:
    """Whole times, and the nanoseconds in each of their ticks."""
    if on is None:
        raise ValueError("a duration as `window` needs times: pass them as `on`")
    kind, ticks, tick = _times.read_times(on)
    if ticks.size == 0:
        return np.empty(0, np.int64), tick
    if kind == "number":
        raise ValueError(
            "a duration as `window` needs datetimes or timedeltas, not numbers:"
            " pass them as `on`, or give `window` as an integer"
        )
    if ticks.dtype != np.int64:
        raise ValueError("the times must fit 64-bit integers in a common unit")
    return ticks, tick


def read_durations(on: Any) -> NDArray[np.timedelta64]:
    """The times in a plain array, which can be cut, joined and read again."""
    ticks, tick = read_ticks(on)
    unit, size = ("s", 10**9) if tick % 10**9 == 0 else ("ns", 1)
    return ticks.view(f"timedelta64[{tick // size}{unit}]")


def require_rows(name: str, length: int, rows: int) -> None:
    if length != rows:
        raise ValueError(f"`{name}` and `data` differ in length: {length} and {rows}")


def in_column(name: object, error: Exception) -> Exception:
    """The same error, with the name of the column that caused it."""
    return type(error)(f"column {name!r}: {error}")
