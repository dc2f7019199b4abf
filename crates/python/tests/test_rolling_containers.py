"""`rolling` on numpy, polars, xarray and dask, against what it gives for pandas."""

import contextlib
import itertools

import dask
import dask.array as da
import dask.dataframe as dd
import numpy as np
import pandas as pd
import polars as pl
import pytest
import xarray as xr
from numpy.testing import assert_allclose
from polars.testing import assert_frame_equal
from test_rolling import readings

from rankfold import rolling

# Each reaches across several of the chunks below, and some across all.
WINDOWS = [
    {"window": 2},
    {"window": 17, "min_periods": 0, "closed": "both"},
    {"window": 12, "min_periods": 2, "center": True},
    {"window": 500, "min_periods": 1, "center": True},
    {"window": "25s"},
    {"window": "30s", "center": True, "closed": "left"},
]
placings = pytest.mark.parametrize("arguments", WINDOWS, ids=str)
groupings = pytest.mark.parametrize("by", [None, "station"])


@pytest.fixture(autouse=True)
def one_thread():
    with dask.config.set(scheduler="synchronous"):
        yield


@contextlib.contextmanager
def nothing_computed():
    with dask.config.set(scheduler=lambda *_, **__: pytest.fail("something was computed")):
        yield


def tied():
    frame = readings().reset_index(drop=True)
    return frame.assign(time=frame.time.dt.floor("8s").dt.as_unit("ms"))


def cube():
    frame = tied()
    return xr.DataArray(
        np.random.default_rng(2).standard_normal((2, len(frame), 3)).astype(np.float32),
        {"time": frame.time.values, "station": ("time", frame.station.tolist()), "lat": [10, 20]},
        ("lat", "time", "lon"),
        "warmth",
        {"units": "K"},
    )


def test_an_array_rolls_down_its_first_axis_or_along_dim():
    panel = readings()[["x", "y"]]
    expected, array = panel.rolling(4, min_periods=2).std(), panel.to_numpy()
    for same in [array, np.ascontiguousarray(array), np.ma.masked_invalid(array), array.tolist()]:
        result = rolling(same, 4, min_periods=2).std()
        assert type(result) is np.ndarray
        assert_allclose(result, expected)
    assert_allclose(rolling(array.T, 4, min_periods=2, dim=-1).std(), expected.T)
    assert_allclose(rolling(array, 4).cov(array[:, 1]), panel.rolling(4).cov(panel.y))
    for arguments in [{"dim": 2}, {"by": "x"}, {"window": "1s"}]:
        with pytest.raises(ValueError):
            rolling(array, **{"window": 2, **arguments})


@placings
@groupings
def test_polars_gets_its_own_types_with_null_for_no_result(arguments, by):
    frame = tied() if by else tied().drop(columns="station")
    ours = rolling(pl.from_pandas(frame), on="time", by=by, **arguments)
    theirs = rolling(frame, on="time", by=by, **arguments)
    assert_frame_equal(ours.std(), pl.from_pandas(theirs.std()))
    assert_frame_equal(ours.count(), pl.from_pandas(theirs.count()))
    assert_frame_equal(ours.slope(pl.Series(frame.y)), pl.from_pandas(theirs.slope(frame.y)))


def test_polars_columns_pair_by_name_and_group_by_any_type():
    frame = pl.DataFrame({"a": [1, 2, None, 8, 16, 32], "b": [1.0, 0, 1, 0, 1, 0]})
    result = rolling(frame["a"], 2).sum()
    assert (result.name, result.to_list()) == ("a", [None, 3, None, None, 24, 48])
    paired = rolling(frame, 2).cov(frame.select("b", c="a"))
    assert paired.row(1, named=True) == {"a": None, "b": 0.5, "c": None}
    assert rolling(frame["b"], 2).slope(frame).row(1) == (-1, 1)

    key = pl.Series([0, 1, None, 1, 0, None])
    text = key.cast(pl.String)
    kinds = [pl.Boolean, pl.Float32, pl.Date, pl.UInt64, pl.Decimal(9, 2)]
    for same in [key, text, text.cast(pl.Categorical), text.cast(pl.Binary), *map(key.cast, kinds)]:
        sums = rolling(frame["a"], 2, min_periods=0, by=same).sum()
        assert sums.to_list() == [1, 2, None, 10, 17, None], same.dtype
    with pytest.raises(TypeError, match="column 't'"):
        rolling(frame.with_columns(t=text), 2).mean()
    with pytest.raises(TypeError, match="collect"):
        rolling(frame.lazy(), 2)


@placings
@groupings
def test_xarray_keeps_its_labels_and_chunks_stay_lazy(arguments, by):
    array = cube()
    result = rolling(array, dim="time", by=by, **arguments).var()
    xr.testing.assert_identical(result, array.copy(data=result.data))
    line = array[1, :, 2].to_series()
    expected = rolling(line, by=by and array.station.values, **arguments).var()
    assert_allclose(result[1, :, 2], expected)

    chunked = array.chunk(time=(1, 7, 0, 3, 20, 29), lon=2)
    with nothing_computed():
        lazy = rolling(chunked, dim="time", by=by, **arguments)
        variances, slopes = lazy.var(), lazy.slope(array[0, :, 0].drop_vars("lat"))
    assert variances.chunks == chunked.chunks
    xr.testing.assert_allclose(variances.compute(), result, rtol=1e-12)
    eager = rolling(array, dim="time", by=by, **arguments).slope(array[0, :, 0].values)
    assert_allclose(slopes, eager, rtol=1e-10)


def test_xarray_aligns_pairs_and_rolls_each_variable_of_a_dataset():
    x, y = readings().x.sort_index(), readings(70, seed=2).y.sort_index()[10:]
    result = rolling(x.to_xarray(), 6, min_periods=3).corr(y.to_xarray())
    assert_allclose(result, x.rolling(6, min_periods=3).corr(y))

    data = xr.Dataset({"warmth": cube(), "height": ("lat", [5, 6])}, attrs={"title": "synthetic"})
    expected = data.assign(warmth=rolling(cube(), "9s", dim="time").mean())
    xr.testing.assert_identical(rolling(data, "9s", dim="time").mean(), expected)
    for dim in [None, "depth"]:
        with pytest.raises(ValueError, match="`dim` must name"):
            rolling(cube(), 3, dim=dim)


@placings
def test_a_dask_array_takes_lazy_times_and_keys(arguments):
    frame = tied()
    columns = [frame.x.to_numpy(), frame.time.to_numpy(), pd.factorize(frame.station)[0]]
    x, on, by = (da.from_array(column, 7) for column in columns)
    with nothing_computed():
        result = rolling(x, on=on, by=by, **arguments).median()
    assert_allclose(result, rolling(frame.x, on=frame.time, by=frame.station, **arguments).median())


@placings
@groupings
def test_a_dask_frame_reaches_across_partitions_of_any_size(arguments, by):
    frame = tied() if by else tied().drop(columns="station")
    cuts = [0, 0, 1, 9, 9, 12, 14, 40, 60]
    parts = [frame[start:stop] for start, stop in itertools.pairwise(cuts)]
    lazy = dd.from_map(lambda at: parts[at], range(len(parts)), meta=frame[:0])
    with nothing_computed():
        ours = rolling(lazy, on="time", by=by, **arguments)
        results = [ours.count(), ours.cov(lazy.y)]
    theirs = rolling(frame, on="time", by=by, **arguments)
    for result, expected in zip(results, [theirs.count(), theirs.cov(frame.y)], strict=True):
        pd.testing.assert_frame_equal(result.compute(), expected, check_dtype=False, rtol=1e-10)


def test_dask_series_keep_their_divisions_and_align_by_them():
    frame = readings().set_index("time")
    x, y = dd.from_pandas(frame.x, npartitions=9), dd.from_pandas(frame.y[5:], npartitions=4)
    result = rolling(x, "40s").mean()
    assert result.divisions == x.divisions
    pd.testing.assert_series_equal(result.compute(), frame.x.rolling("40s").mean())
    assert_allclose(rolling(x, "40s").corr(y).compute(), frame.x.rolling("40s").corr(frame.y[5:]))


def test_unsorted_times_in_lazy_data_are_named_by_their_row_in_the_whole():
    frame = tied().drop(columns="station")
    frame.loc[40, "time"] = frame.time[0]
    with pytest.raises(ValueError, match="row 40 is earlier"):
        rolling(dd.from_pandas(frame, chunksize=10), "3s", on="time").sum().compute()
    with pytest.raises(ValueError, match="row 40 is earlier"):
        rolling(da.ones(60, chunks=10), "3s", on=frame.time).sum()


def test_dask_data_of_unknown_divisions_is_paired_only_where_its_labels_agree():
    frame = pd.DataFrame({"x": [1.0, 2, 4, 8, 3, 7], "y": [1.0, 5, 2, 9, 4, 4]})
    lazy = dd.from_pandas(frame, npartitions=2).clear_divisions()
    expected = frame.x.rolling(2).cov(frame.y)
    assert_allclose(rolling(lazy.x, 2).cov(lazy.y).compute(), expected)
    other = dd.from_pandas(frame.y, chunksize=4).clear_divisions()
    with pytest.raises(ValueError, match="known divisions"):
        rolling(lazy.x, 2).cov(other).compute()


def test_the_labels_of_another_library_are_never_ignored():
    x, y = pd.Series([1.0, 2, 4, 8]), pd.Series([1.0, 5, 2, 9], [3, 2, 1, 0])
    expected = x.rolling(2).cov(y.sort_index())
    lazy = dd.from_pandas(y, npartitions=1, sort=False)
    assert_allclose(rolling(x, 2).cov(lazy), expected)
    assert_allclose(rolling(x, 2).cov(y.sort_index().to_xarray()), expected)
    assert_allclose(rolling(x.to_xarray(), 2).cov(y.sort_index()), expected)
    for data, other in [(x, y.to_xarray()), (x.to_xarray(), y), (x.to_xarray(), lazy)]:
        with pytest.raises(ValueError, match="`other` has other labels"):
            rolling(data, 2).cov(other)
        with pytest.raises(ValueError, match="`by` has other labels"):
            rolling(data, 2, by=other)
    with pytest.raises(ValueError, match="lacks some labels"):
        rolling(x.to_xarray(), 2, by=y[:3].to_xarray())


@pytest.mark.parametrize(
    "convert",
    [
        pd.DataFrame,
        pl.DataFrame,
        lambda columns: dd.from_dict(columns, npartitions=2),
        lambda columns: pd.DataFrame(columns).to_xarray(),
    ],
)
def test_a_frames_own_column_counts_as_its_name(convert):
    frame = convert({"k": [1, 2, 1, 2], "x": [1.0, 10, 3, 30]})
    result = rolling(frame, 2, min_periods=1, by=frame["k"]).sum()
    assert [list(np.asarray(result[name])) for name in "kx"] == [[1, 2, 1, 2], [1, 10, 4, 40]]
    result = rolling(frame, 2, min_periods=1, by=frame["k"] % 2).sum()
    assert list(np.asarray(result["k"])) == [1, 2, 2, 4]
