"""What goes in: containers, missing values, and numbers that a float cannot hold."""

import array
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from numpy.testing import assert_array_equal

import rankfold
from rankfold import PairStats, Series, Stats, Timeline

BIG = 1_700_000_000_000_000_001

# Each makes a column from integers and one None.
WITH_A_GAP = {
    "list": list,
    "tuple": tuple,
    "iterator": iter,
    "list with NaN": lambda v: [np.nan if x is None else x for x in v],
    "list with NA": lambda v: [pd.NA if x is None else x for x in v],
    "list with masked": lambda v: [np.ma.masked if x is None else x for x in v],
    "objects": lambda v: np.array(v, dtype=object),
    "masked": lambda v: np.ma.array([x or 2**63 - 1 for x in v], mask=[x is None for x in v]),
    "pandas Int64": lambda v: pd.Series(v, dtype="Int64"),
    "pandas array": lambda v: pd.array(v, dtype="UInt64"),
    "pandas index": lambda v: pd.Index(v, dtype="Int64"),
    "pandas arrow": lambda v: pd.Series(pa.array(v), dtype="int64[pyarrow]"),
    "pandas objects": lambda v: pd.Series(v, dtype=object),
    "pandas category": lambda v: pd.Series(v, dtype="Int64").astype("category"),
    "polars": pl.Series,
    "polars Int128": lambda v: pl.Series(v, dtype=pl.Int128),
    "arrow": pa.array,
}

TAKERS_OF_FLOATS = [
    Series,
    lambda column: rankfold.move_var(column, 2),
    lambda column: PairStats(column, [1, 2, 3]),
    lambda column: Timeline().extend([1, 2, 3], column),
]


@pytest.mark.parametrize(
    "make",
    [
        *WITH_A_GAP.values(),
        lambda v: pd.Series(v, dtype="Float64"),
        lambda v: pl.Series(v, dtype=pl.Float64),
        lambda v: pl.Series(v, dtype=pl.Int8),
        lambda v: [x and Decimal(x) for x in v],
        Series,
    ],
)
def test_nulls_and_masked_values_are_missing(make):
    stats = Stats(make([1, None, 5]))
    assert (stats.count, stats.missing, stats.mean) == (2, 1, 3)
    assert_array_equal(rankfold.move_sum(make([1, None, 5]), 2, 1), [1.0, 1.0, 5.0], strict=True)


@pytest.mark.parametrize("make", WITH_A_GAP.values(), ids=WITH_A_GAP)
def test_large_integers_keep_their_spread_or_are_refused(make):
    stats = Stats(make([BIG, None, BIG + 2]))
    assert (stats.count, stats.missing, stats.var()) == (2, 1, 1)
    for take in TAKERS_OF_FLOATS:
        with pytest.raises(ValueError, match=str(BIG)):
            take(make([BIG, None, BIG + 2]))


@pytest.mark.parametrize(
    ("top", "dtype"),
    [(2**63 - 1, "i8"), (2**64 - 1, "u8"), (-(2**63) + 3, ">i8"), (2**53 + 1, "i8")],
)
def test_the_ends_of_the_integer_types_are_not_rounded(top, dtype):
    assert Stats(np.array([top - 2, top], dtype)).var() == 1
    assert Stats([top - 2, top]).var() == 1
    with pytest.raises(ValueError, match="exactly"):
        Series(np.array([top], dtype))


def test_many_large_integers_keep_their_spread():
    stats = Stats(BIG + np.arange(10_000) % 2 * 2)
    assert (stats.count, stats.var()) == (10_000, pytest.approx(1, rel=1e-14))


def test_large_numbers_that_a_float_holds_are_taken():
    assert list(Series([2**60, -(2**63), 2**100, 0.5])) == [2**60, -(2**63), 2**100, 0.5]
    assert list(Series(np.array([2**60, -(2**63)]))) == [2**60, -(2**63)]
    assert Stats([1e300, 1, Fraction(1, 2)]).min == 0.5


@pytest.mark.parametrize(
    "values",
    [[BIG, 0.5], [2**63 + 1, -1], [2**70 + 1], [10**400], [Decimal("0.1")], [Fraction(1, 3)]],
)
def test_numbers_that_no_type_holds_are_refused(values):
    with pytest.raises(ValueError, match="float64"):
        Stats(values)


@pytest.mark.skipif(np.finfo("g").nmant <= 52, reason="a long double is a double here")
def test_long_doubles_are_not_rounded():
    with pytest.raises(ValueError, match="exactly"):
        Stats(np.ones(1, "g") / 3)


@pytest.mark.parametrize("frame", [pd.DataFrame, pl.DataFrame])
def test_each_column_of_a_frame_is_converted_alone(frame):
    result = rankfold.move_sum(frame({"n": [1, 2], "x": [0.5, None]}), 2, 1, axis=0)
    assert_array_equal(result, [[1, 0.5], [3, 0.5]])
    with pytest.raises(ValueError, match="exactly"):
        rankfold.move_sum(frame({"n": [BIG, 2], "x": [0.5, 1.0]}), 2)


def test_rows_keep_their_masks_and_nulls():
    rows = [np.ma.array([1, 9], mask=[False, True]), pl.Series([None, 2])]
    assert_array_equal(rankfold.move_sum(rows, 2, 1), [[1, 1], [np.nan, 2]])
    assert_array_equal(rankfold.move_sum([[1, None], [3, 4]], 2, 1), [[1, 1], [3, 7]])


def test_any_iterable_of_numbers_goes_in():
    sources = [
        range(4),
        {0, 1, 2, 3},
        dict(enumerate(range(4))).values(),
        array.array("h", range(4)),
    ]
    assert [Stats(source).sum for source in sources] == [6] * 4
    for flags in ([True, None], pd.Series([True, None], dtype="boolean"), pl.Series([True, None])):
        assert (Stats(flags).sum, Stats(flags).missing) == (1, 1)


@pytest.mark.parametrize(
    "values",
    [
        ["1", "2", "3"],
        [1, None, "3"],
        [1, 2, 3j],
        [1, None, np.timedelta64(1)],
        "123",
        b"123",
        {1: 2},
        np.array([1, 2, 3], "M8[ns]"),
        pd.Series(["1", "2", "3"]),
        pl.Series(["1", "2", "3"]),
        pl.Series([1, 2, 3]).cast(pl.Datetime("ns")),
    ],
)
def test_what_is_not_a_number_is_a_type_error(values):
    for take in [Stats, *TAKERS_OF_FLOATS]:
        with pytest.raises(TypeError):
            take(values)


def test_a_summary_takes_one_dimension():
    for single in (3.0, None):
        with pytest.raises(TypeError, match="sequence"):
            Stats(single)
    with pytest.raises(ValueError, match="one dimension"):
        Stats([[1, 2]])
