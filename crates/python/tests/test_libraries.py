"""Every type of column that other libraries have is read rightly, or refused as documented."""

import collections
import datetime as dt
import warnings
from decimal import Decimal

import dask.array as da
import dask.dataframe as dd
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.compute as pc
import pytest
from numpy.testing import assert_array_equal

import rankfold
from rankfold import PairStats, Series, Stats, Timeline

GAPPED = [2, None, None, 8]
MASKED = np.ma.array([2, 99, 99, 8], mask=[False, True, True, False])
DAY = dt.datetime(2024, 1, 1)


class Lazy:
    """Like a variable of a netCDF file, which is masked once read."""

    def __array__(self, dtype=None, copy=None):
        return MASKED


def in_chunks(values, kind, encode=lambda chunk: chunk):
    return pa.chunked_array([encode(pa.array(part, kind)) for part in (values[:2], values[2:])])


def with_nulls_in_dictionary(chunk):
    return chunk.dictionary_encode(null_encoding="encode")


HIDING_PLACES = {
    f"arrow {kind} {encode.__name__}": in_chunks(GAPPED, kind, encode)
    for kind in (pa.float64(), pa.float32(), pa.int8(), pa.uint64(), pa.decimal128(5, 2))
    for encode in (pa.array, pc.dictionary_encode, with_nulls_in_dictionary, pc.run_end_encode)
} | {
    "arrow dictionary, unchunked": pa.array(GAPPED).dictionary_encode(),
    "arrow dictionary, sliced": pa.array([None, *GAPPED]).dictionary_encode()[1:],
    "pandas arrow dictionary": pd.Series(
        pd.arrays.ArrowExtensionArray(in_chunks(GAPPED, pa.float64(), pc.dictionary_encode))
    ),
    "pandas sparse": pd.Series(GAPPED).astype("Sparse[float]"),
    "dask masked": da.from_array(MASKED, chunks=3, asarray=False),
    "dask masked later": da.ma.masked_equal(da.from_array(MASKED.data, chunks=3), 99),
    "dask Int64": dd.from_pandas(pd.Series(GAPPED, dtype="Int64"), npartitions=2),
    "dask Float64": dd.from_pandas(pd.Series(GAPPED, dtype="Float64"), npartitions=2),
    "deque of masked items": collections.deque(MASKED),
    "user's list of masked items": collections.UserList(MASKED),
    "masked arrays of no dimensions": [MASKED[i, ...] for i in range(4)],
    "masked when read": Lazy(),
}


@pytest.mark.parametrize("column", HIDING_PLACES.values(), ids=HIDING_PLACES)
def test_a_null_or_a_mask_is_found_wherever_it_hides(column):
    expected, timeline = np.array(GAPPED, float), Timeline()
    timeline.extend(range(4), column)
    for stats in (Stats(column), Series(column).stats(), timeline.stats()):
        assert (stats.count, stats.missing, stats.mean) == (2, 2, 5)
    assert PairStats(column, range(4)).count == 2
    assert_array_equal(rankfold.move_sum(column, 1), expected)
    for nest in (list, tuple, iter, collections.deque):
        assert_array_equal(rankfold.move_sum(nest([column, range(4)]), 1), [expected, range(4)])
        assert_array_equal(rankfold.move_sum([nest([[column]])], 1), [[[expected]]])
    with pytest.raises(ValueError, match="missing"):
        Timeline().extend(column, range(4))


def test_an_arrow_table_is_a_frame():
    table = pa.table({"n": in_chunks(GAPPED, pa.int64(), pc.dictionary_encode), "x": [1e300] * 4})
    for frame in (table, table.combine_chunks().to_batches()[0]):
        assert_array_equal(
            rankfold.move_sum(frame, 1, axis=0).T, [np.array(GAPPED, float), [1e300] * 4]
        )
        with pytest.raises(ValueError, match="one dimension"):
            Stats(frame)
    with pytest.raises(TypeError, match="str"):
        rankfold.move_sum(pa.table({"x": [1], "name": ["a"]}), 1, axis=0)


@pytest.mark.parametrize(
    "times",
    [
        pl.Series([1, 2**63 - 1], dtype=pl.Int128),
        pd.Series([1, 2**63 - 1], dtype="Int64"),
        dd.from_pandas(pd.Series([1, 2**63 - 1], dtype="Int64"), npartitions=2),
        pa.array([1, 2**63 - 1]).dictionary_encode(),
    ],
    ids=["polars", "pandas", "dask", "arrow"],
)
def test_whole_times_of_any_library_are_exact(times):
    timeline = Timeline()
    timeline.extend(times, [5, 6])
    assert timeline.items() == [(1, 5), (2**63 - 1, 6)]
    assert list(rankfold.move_sum([5, 6], 2, times=times)) == [5, 6]


def columns_of_every_type():
    samples = [True, 1, 1e300, Decimal(1), "a", b"a", DAY, DAY.date(), DAY.time(), DAY - DAY]
    samples += [DAY.replace(tzinfo=dt.UTC), [1], {"a": 1}, None]
    for sample in samples:
        for values in ([sample, sample], [sample, None]):
            arrow = pa.array(values)
            yield from (values, arrow, pa.chunked_array([], arrow.type), pa.table({"a": arrow}))
            yield from (pl.Series(values), pl.DataFrame({"a": values}), pd.Series(values))
            yield pd.Series(pd.arrays.ArrowExtensionArray(arrow))
            yield pa.table({"a": arrow, "b": [DAY, DAY]})
            if not isinstance(sample, list | dict):
                yield from (pa.chunked_array([arrow.dictionary_encode()]), pd.Categorical(values))
    far = [2**62, 2**62]
    for kind in (pa.timestamp("s"), pa.timestamp("us", "UTC"), pa.duration("s"), pa.date64()):
        yield from (pa.array(far).view(kind), pc.run_end_encode(pa.array(far).view(kind)))
    for kind in (pl.Datetime("ms"), pl.Datetime("us", "UTC"), pl.Duration("ms"), pl.Int128):
        yield pl.Series(far).cast(kind)
    circle = []
    circle += [circle, circle]
    yield from (circle, collections.UserString("12"), [[1], [2, 3]], [Decimal("sNaN")] * 2)
    yield from (pd.period_range("2024", periods=2), pd.interval_range(0, 2), pa.scalar(1))
    yield from (
        pl.LazyFrame({"a": [1, 2]}),
        pl.col("a"),
        pl.Series([[1], [2]], dtype=pl.Array(pl.Int128, 1)),
    )
    yield from (np.zeros(2, "f8,f8"), np.ma.zeros(2, "f8,f8"), object())
    yield dd.from_pandas(pd.DataFrame({"a": [1, None]}, dtype="Int64"), npartitions=1)


def test_no_column_raises_what_the_docs_do_not_name():
    def as_times(column):
        timeline = Timeline()
        timeline.extend(column, [1, 2])
        assert len(timeline.items()) == len(timeline.to_numpy()[0]) == 2

    takers = [
        Stats,
        Series,
        as_times,
        Timeline().buckets,
        lambda c: rankfold.move_sum(c, 1, axis=0),
    ]
    strays = []
    for column in columns_of_every_type():
        for take in takers:
            try:
                take(column)
            except (TypeError, ValueError):
                continue
            except BaseException as error:  # noqa: BLE001, since polars panics
                strays.append((type(column), repr(error)))
    assert not strays, "\n".join(map(str, strays))


def test_pairs_of_series_with_other_labels_get_a_warning():
    x, y = pd.Series([1, 2, 3]), pd.Series([30, 20, 10], index=[2, 1, 0])
    with pytest.warns(UserWarning, match=r"x\.align\(y\)") as caught:
        assert PairStats(x, y).slope == -10
    assert caught[0].filename == __file__
    with warnings.catch_warnings(action="error"):
        assert PairStats(*x.align(y)).slope == 10
        assert PairStats(x.to_numpy(), y).slope == -10
