"""dask's Series and frames, whose partitions have unknown lengths.

A window may reach across any number of partitions. So each hands on to the next its own last rows
and those that it was handed, less any that no later window can hold. Where windows reach ahead,
the first rows travel back in the same way.
"""

import functools
import itertools
from dataclasses import dataclass, replace
from typing import Any, Self

import dask.dataframe as dd
import numpy as np
import pandas as pd
from dask.dataframe.dispatch import make_meta
from dask.delayed import delayed
from numpy.typing import NDArray

from rankfold._rolling import keys
from rankfold._rolling.pandas_frames import Table, Task
from rankfold._rolling.plan import Floats, Statistic, make_plan, read_durations, read_ticks
from rankfold._rolling.window import Window

_UNALIGNED = "dask data can be aligned only if it has equal or known divisions"


class FrameSource:
    def __init__(self, data: Any, window: Window, on: Any, by: Any) -> None:
        on, by = _by_name(data, on), by if isinstance(by, list) else [] if by is None else [by]
        self._data, self._window, self._on = data, window, on
        self._by = [_by_name(data, key) for key in by]
        for argument, key in [("on", on), *(("by", key) for key in self._by)]:
            if keys.is_column(key) and not _is_lazy(key):
                raise TypeError(f"`{argument}` must be a dask Series, or the name of a column")
        self._empty = Table(make_meta(data), _empty(on), list(map(_empty, self._by)) or None)

    def roll(self, statistic: Statistic, other: Any) -> Any:
        window = self._window
        if isinstance(other, pd.Series | pd.DataFrame):
            other = dd.from_pandas(other, npartitions=1)
        if other is not None and not _is_lazy(other):
            raise TypeError("`other` must be a dask or pandas Series or frame")
        task = self._empty.task(statistic, _empty(other))
        meta = task.label(np.empty(np.broadcast_shapes(*(array.shape for array in task.arrays))))

        divisions, rows = _partitions([self._data, other, self._on, *self._by])
        opened = [_lazily(_open, statistic, window, divisions[0] is None)(*row) for row in rows]
        befores = _hand_on(opened, window, backwards=False)
        # Rows of equal time share a result, but known divisions keep equal labels together.
        has_ties = window.is_duration and (self._on is not None or divisions[0] is None)
        if window.center or (has_ties and window.closed in ("right", "both")):
            reach = window if window.center else replace(window, size=0)
            afters = _hand_on(opened[::-1], reach, backwards=True)[::-1]
        else:
            afters = [None] * len(opened)
        finish = _lazily(_finish, statistic, window)
        results = list(map(finish, befores, opened, afters))
        return dd.from_delayed(results, meta, divisions, verify_meta=False)


@dataclass(frozen=True)
class _Rows:
    """Some of a run of `length` rows, and their `numbers` in it."""

    length: int
    numbers: NDArray[np.int64]
    arrays: list[Floats]
    times: NDArray[np.timedelta64] | None
    by: list[Any]

    @classmethod
    def joined(cls, *runs: Self | None) -> Self:
        # An empty partition knows neither the unit of the times nor the type of the keys.
        given = [run for run in runs if run is not None]
        parts = [run for run in given if run.length] or given[:1]
        if len(parts) == 1:
            return parts[0]
        starts = [0, *itertools.accumulate(part.length for part in parts)]
        times = [part.times for part in parts if part.times is not None]
        return cls(
            starts[-1],
            np.concatenate([part.numbers + starts[at] for at, part in enumerate(parts)]),
            [np.concatenate(sides) for sides in zip(*(p.arrays for p in parts), strict=True)],
            np.concatenate(times) if times else None,
            [pd.concat(columns) for columns in zip(*(p.by for p in parts), strict=True)],
        )

    def near_end(self, window: Window, backwards: bool) -> Self:
        """Those within a window of their group's last row, or going `backwards` of its first."""
        if len(self.numbers) == 0:
            return self
        inwards = slice(None, None, 1 if backwards else -1)
        ticks, tick = (self.numbers, 1) if self.times is None else read_ticks(self.times)
        groups = [keys.read(key)[inwards] for key in self.by] or np.zeros(len(ticks), np.int8)
        grouped = pd.Series(ticks[inwards]).groupby(groups, sort=False)
        if self.times is None:
            is_near = grouped.cumcount().to_numpy() < window.size + 1
        else:
            distances = abs(ticks[inwards] - grouped.transform("first").to_numpy())
            # The farthest row goes along, to show whether the times rise or fall.
            is_farthest = grouped.cumcount(ascending=False).to_numpy() == 0
            is_near = (distances <= min(window.size // tick, 2**63 - 1)) | is_farthest
        kept = np.flatnonzero(is_near[inwards])
        return type(self)(
            self.length,
            self.numbers[kept],
            [array[kept] for array in self.arrays],
            None if self.times is None else self.times[kept],
            [key.iloc[kept] for key in self.by],
        )


def _open(
    statistic: Statistic,
    window: Window,
    is_unsorted: bool,
    data: Any,
    other: Any,
    on: Any,
    *by: Any,
) -> tuple[_Rows, Task]:
    if is_unsorted and other is not None and not other.index.equals(data.index):
        # A label's partner may lie in any other partition.
        raise ValueError(_UNALIGNED)
    table = Table(data, on, list(by) or None)
    task = table.task(statistic, other)
    length = len(task.labels)
    times = read_durations(table.times(task.labels)) if window.is_duration else None
    columns = [pd.Series(key).reset_index(drop=True) for key in table.by]
    return _Rows(
        length, np.arange(length), list(map(statistic.floats, task.arrays)), times, columns
    ), task


def _hand_on(opened: list[Any], window: Window, backwards: bool) -> list[Any]:
    """For each partition, what it needs of all those before it in the list."""
    own_end, both_ends = (_lazily(step, window, backwards) for step in (_own_end, _both_ends))
    return [None, *itertools.accumulate(map(own_end, opened[:-1]), both_ends)]


def _own_end(window: Window, backwards: bool, opened: tuple[_Rows, Task]) -> _Rows:
    return opened[0].near_end(window, backwards)


def _both_ends(window: Window, backwards: bool, handed: _Rows, own: _Rows) -> _Rows:
    runs = (own, handed) if backwards else (handed, own)
    return _Rows.joined(*runs).near_end(window, backwards)


def _finish(
    statistic: Statistic,
    window: Window,
    before: _Rows | None,
    opened: tuple[_Rows, Task],
    after: _Rows | None,
) -> Any:
    own, task = opened
    rows = _Rows.joined(before, own, after)
    plan = make_plan(window, len(rows.numbers), rows.times, rows.by, rows.numbers)
    start = 0 if before is None else len(before.numbers)
    return task.label(statistic.of(plan, rows.arrays)[start : start + own.length])


def _partitions(arguments: list[Any]) -> tuple[tuple[Any, ...], list[tuple[Any, ...]]]:
    """Common divisions, and for each partition its part of each lazy argument beside the rest."""
    lazy = list(filter(_is_lazy, arguments))
    divisions = lazy[0].divisions
    if any(each.divisions != divisions for each in lazy):
        if not all(each.known_divisions for each in lazy):
            raise ValueError(_UNALIGNED)
        cuts = sorted({cut for each in lazy for cut in each.divisions})
        divisions = tuple(cuts if len(cuts) > 1 else cuts * 2)

    def parts(argument: Any) -> Any:
        if not _is_lazy(argument):
            return [argument] * (len(divisions) - 1)
        if argument.divisions != divisions:
            argument = argument.repartition(divisions=list(divisions), force=True)
        return argument.to_delayed()

    return divisions, list(zip(*map(parts, arguments), strict=True))


def _lazily(function: Any, *constants: Any) -> Any:
    """`function` as a task. Its first arguments are bound, or dask would take them apart."""
    return delayed(functools.update_wrapper(functools.partial(function, *constants), function))


def _by_name(data: Any, key: Any) -> Any:
    """The name of `key`, if that is one of the frame's own columns."""
    is_named = isinstance(key, dd.Series) and key.name in getattr(data, "columns", ())
    return key.name if is_named and key._name == data[key.name]._name else key


def _is_lazy(value: Any) -> bool:
    return isinstance(value, dd.Series | dd.DataFrame | dd.Index)


def _empty(value: Any) -> Any:
    return make_meta(value) if _is_lazy(value) else value
