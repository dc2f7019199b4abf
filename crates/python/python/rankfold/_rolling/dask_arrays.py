"""Arrays in chunks. Each chunk borrows the rows that its windows reach, and is rolled alone."""

import functools
import math
from dataclasses import replace
from typing import Any

import dask.array as da
import numpy as np
from dask.array.overlap import ensure_minimum_chunksize

from rankfold._rolling import keys
from rankfold._rolling.plan import Floats, Statistic, make_plan, read_durations, require_rows
from rankfold._rolling.window import Window


def roll_chunks(
    statistic: Statistic, arrays: list[Any], axis: int, window: Window, on: Any, by: list[Any]
) -> Any:
    """The lazy result, in the chunks of the first lazy array."""
    shape = arrays[0].shape
    if any(map(math.isnan, shape)):
        raise ValueError("the sizes of the chunks are unknown: call `compute_chunk_sizes()` first")
    for array in arrays:
        statistic.floats(np.empty(0, array.dtype))
    rows, chunks = shape[axis], da.asarray(arrays[0]).chunks
    if 0 in shape:
        return da.empty(shape, chunks=chunks)

    if window.is_duration and not isinstance(on, da.Array):
        on = read_durations(on)
    by = [key if isinstance(key, da.Array) else keys.read(key).view("m8[ns]") for key in by]
    guides = [("on", on)] * window.is_duration + [("by", key) for key in by]
    for name, guide in guides:
        if guide.ndim != 1:
            raise ValueError(f"`{name}` must have one dimension, not {guide.ndim}")
        require_rows(name, len(guide), rows)
    if any(isinstance(guide, da.Array) for _, guide in guides):
        # Without reading them, nothing bounds how far a window reaches.
        depth = rows
    else:
        depth = _reach(window, rows, on, by) if guides else min(window.size + 1, rows)

    lengths = ensure_minimum_chunksize(max(depth, 1), chunks[axis])
    grid = [lengths if at == axis else sizes for at, sizes in enumerate(chunks)]
    along = [-1 if at == axis else 1 for at in range(len(shape))]
    inputs = [*arrays, *(guide.reshape(along) for _, guide in guides)]
    result = da.map_overlap(
        functools.partial(_roll_block, statistic, len(arrays), axis, window),
        *(_on_grid(array, grid) for array in inputs),
        depth={axis: depth if len(lengths) > 1 else 0},
        boundary="none",
        meta=np.empty((0,) * len(shape)),
        token="rolling",
    )
    return result.rechunk(chunks)


def _reach(window: Window, rows: int, on: Any, by: list[Any]) -> int:
    """The most rows that lie between any row and an end of its window."""
    plan = make_plan(replace(window, min_periods=1), rows, on, by)
    numbers = np.arange(rows, dtype=np.float64)
    ends = (Statistic(end).of(plan, [numbers]) for end in ("min", "max"))
    return max(int(np.fmax.reduce(abs(end - numbers), initial=0)) for end in ends)


def _on_grid(array: Any, grid: list[tuple[int, ...]]) -> Any:
    chunks = tuple(
        (1,) if size == 1 else cuts for size, cuts in zip(array.shape, grid, strict=True)
    )
    return array.rechunk(chunks) if isinstance(array, da.Array) else da.from_array(array, chunks)


def _roll_block(
    statistic: Statistic, count: int, axis: int, window: Window, *blocks: Any
) -> Floats:
    """The first `count` of `blocks` hold values. The times follow, and then the keys."""
    guides = [block.ravel() for block in blocks[count:]]
    on = guides.pop(0) if window.is_duration else None
    plan = make_plan(window, blocks[0].shape[axis], on, guides)
    return statistic.of(plan, list(map(statistic.values, blocks[:count])), axis)
