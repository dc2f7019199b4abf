"""Statistics of dask columns. Each partition is summarised where it lies, and only summaries travel.

`var`, `std`, `skew` and `kurt` are for `frame.groupby(key)[name].agg(...)`. As in dask, `var` and
`std` divide by n - 1. `skew` and `kurt` are g1 and g2, as in scipy.
"""

import bisect
import itertools
from collections.abc import Callable
from functools import partial
from operator import methodcaller
from typing import Any, SupportsIndex

import numpy as np
from numpy.typing import NDArray

from rankfold import _columns, _native
from rankfold._summaries import Stats

try:
    import dask.array as da
    import dask.dataframe as dd
    import pandas as pd
    from dask.delayed import Delayed, delayed
except ImportError as error:
    raise ImportError("rankfold.dask needs dask: pip install 'rankfold[dask]'") from error

__all__ = ["Index", "kurt", "skew", "stats", "std", "var"]

# How many summaries one task merges.
_FAN_IN = 32


def stats(column: dd.Series | da.Array) -> Delayed:
    """The `Stats` of a dask Series or one-dimensional array, once computed."""
    _check(column)
    # Mapping lets dask fuse each summary with the task that makes the partition.
    stored: Any
    if isinstance(column, da.Array):
        meta = np.empty(0, dtype=object)
        stored = column.map_blocks(_store_block, chunks=(1,), dtype=object, meta=meta)
    else:
        meta = pd.Series(dtype=object)
        stored = column.map_partitions(_store_partition, meta=meta, clear_divisions=True)
    level = [delayed(_load_all, pure=True)(part) for part in stored.to_delayed()]
    while len(level) > 1:
        batches = (level[i : i + _FAN_IN] for i in range(0, len(level), _FAN_IN))
        level = [delayed(_merge, pure=True)(*batch) for batch in batches]
    summary: Delayed = level[0]
    return summary


class Index:
    """The `Stats` of any range of rows of a dask Series or one-dimensional array.

    Making an index reads the column once, and keeps one summary for each partition. A query then
    reads only the partitions that its ends cut, which are two at most. So the column must give the
    same rows in the same order each time: persist one that is shuffled or costly to make.
    """

    def __init__(self, column: dd.Series | da.Array) -> None:
        _check(column)
        # Taken once, since dask may choose other partitions each time that it optimises.
        self._partitions = list(column.to_delayed())  # type: ignore[no-untyped-call]
        self._summaries = _compute([delayed(Stats, pure=True)(part) for part in self._partitions])
        lengths = (summary.count + summary.missing for summary in self._summaries)
        self._starts = [0, *itertools.accumulate(lengths)]

    def stats(self, start: SupportsIndex | None = None, stop: SupportsIndex | None = None) -> Stats:
        """The summary of the rows at positions `start:stop`, with bounds as in a slice."""
        start, stop, _ = slice(start, stop).indices(len(self))
        if start >= stop:
            return Stats()
        first = bisect.bisect_right(self._starts, start) - 1
        parts: list[Stats | Delayed] = []
        for index in range(first, bisect.bisect_left(self._starts, stop)):
            offset, end = self._starts[index : index + 2]
            if start <= offset and end <= stop:
                parts.append(self._summaries[index])
            else:
                rows = (max(start - offset, 0), stop - offset, end - offset)
                parts.append(delayed(_summarise_rows, pure=True)(self._partitions[index], *rows))
        cut = iter(_compute([part for part in parts if isinstance(part, Delayed)]))
        return _merge(*(part if isinstance(part, Stats) else next(cut) for part in parts))

    def __len__(self) -> int:
        return self._starts[-1]

    def __repr__(self) -> str:
        return f"Index(rows={len(self)}, partitions={len(self._partitions)})"


def _check(column: Any) -> None:
    if not isinstance(column, dd.Series | da.Array):
        raise TypeError(f"expected a dask Series or array, not {type(column).__name__}")
    if column.ndim != 1:
        raise ValueError(f"the array must have one dimension, not {column.ndim}")
    if column.dtype.kind in "cmMSUV" or isinstance(column.dtype, pd.StringDtype):
        raise TypeError(f"expected real numbers, not {column.dtype}")


def _compute(summaries: list[Delayed]) -> list[Stats]:
    if not summaries:
        return []
    everything = delayed(list)(summaries)
    # Fused with the task that makes its partition, a summary cannot be run on another worker. The
    # optimiser for arrays fuses any graph, and that for delayed values none.
    graph = da.optimize(everything.dask, [everything.key])
    computed: list[Stats] = Delayed(everything.key, dict(graph)).compute()
    return computed


def _store_block(block: Any) -> NDArray[np.object_]:
    return np.array([Stats(block).__getstate__()], dtype=object)


def _store_partition(partition: pd.Series) -> pd.Series:
    return pd.Series(_store_block(partition), dtype=object)


def _load_all(stored: Any) -> Stats:
    return _merge(*(Stats._wrap(_native.Stats.load(part)) for part in stored))


def _merge(*summaries: Stats) -> Stats:
    return sum(summaries, Stats())


def _summarise_rows(partition: Any, start: int, stop: int, length: int) -> Stats:
    if len(partition) != length:
        raise ValueError(f"a partition had {length} rows when indexed, but has {len(partition)}")
    return Stats(getattr(partition, "iloc", partition)[start:stop])


def _sort_by_group(
    grouped: Any, missing: NDArray[np.bool_] | None = None
) -> tuple[pd.Index, NDArray[np.intp], list[int]]:
    """The groups, the positions of their rows one group after another, and how many each has."""
    # A row whose key is dropped has no number, and neither has a category without rows.
    numbered = grouped.ngroup().astype(np.float64)
    # pandas need not list the groups in the order of their numbers, so each is asked for its own.
    grouper = grouped._grouper if hasattr(grouped, "_grouper") else grouped.grouper
    keys = numbered.groupby(
        grouper, observed=grouped.observed, sort=grouped.sort, dropna=grouped.dropna
    ).first()
    numbers, owned = numbered.to_numpy(), keys.to_numpy()
    kept = ~np.isnan(numbers) if missing is None else ~np.isnan(numbers) & ~missing
    rows, seen = np.flatnonzero(kept), np.flatnonzero(~np.isnan(owned))
    group_of_number = np.zeros(int(owned[seen].max(initial=0)) + 1, np.intp)
    group_of_number[owned[seen].astype(np.intp)] = seen
    groups = group_of_number[numbers[rows].astype(np.intp)]
    # numpy sorts small integers by radix.
    order = np.argsort(groups.astype(np.min_scalar_type(len(keys))), kind="stable")
    return keys.index, rows[order], np.bincount(groups, minlength=len(keys)).tolist()


def _summarise_groups(grouped: Any) -> pd.Series:
    """Each group's summary in its stored form, since dask can shuffle bytes but not objects."""
    values, missing = _columns.read_vector(grouped.obj, "column").exact()
    groups, rows, lengths = _sort_by_group(grouped, missing)
    return pd.Series(_native.Stats.store_runs(values[rows], lengths), groups, dtype=object)


def _merge_groups(grouped: Any) -> pd.Series:
    groups, rows, lengths = _sort_by_group(grouped, grouped.obj.isna().to_numpy())
    stored = grouped.obj.to_numpy(object)[rows].tolist()
    return pd.Series(_native.Stats.merge_runs(stored, lengths), groups, dtype=object)


def _finish_groups(statistic: Callable[[_native.Stats], float], stored: pd.Series) -> pd.Series:
    results = [statistic(_native.Stats.load(summary)) for summary in stored]
    return pd.Series(results, stored.index, dtype=np.float64)


def _aggregation(name: str, *arguments: int) -> dd.Aggregation:
    finish = partial(_finish_groups, methodcaller(name, *arguments))
    return dd.Aggregation(name, _summarise_groups, _merge_groups, finish)


var = _aggregation("var", 1)
std = _aggregation("std", 1)
skew = _aggregation("skew")
kurt = _aggregation("kurt")
