"""`Timeline` against a list of readings."""

import datetime as dt
import itertools
import math
import pickle
import random
from operator import itemgetter
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from exact import Exact
from rankfold import Timeline


@pytest.mark.parametrize("origin", [0, 2**53, -(2**63), 2**64, 2**100])
def test_a_timeline_behaves_as_a_list_of_readings(origin):
    rng, timeline, model = random.Random(2), Timeline(), []

    def time():
        whole = origin + rng.randrange(-20, 100)
        return whole if rng.random() < 0.8 else whole + 0.5

    for _ in range(200):
        readings = [(time(), rng.randrange(100)) for _ in range(rng.randrange(5))]
        model = sorted(model + readings, key=itemgetter(0))
        if len(readings) == 1:
            timeline.add(*readings[0])
        else:
            timeline.extend([t for t, _ in readings], [value for _, value in readings])
        if rng.random() < 0.03:
            cut = time()
            kept = [(t, value) for t, value in model if t >= cut]
            assert timeline.drop_before(cut) == len(model) - len(kept)
            model = kept
        at, times = time(), [t for t, _ in model]
        if at not in times:
            with pytest.raises(KeyError):
                timeline.remove(at)
        elif rng.random() < 0.5:
            assert timeline.remove(at) == model.pop(times.index(at))[1]
        else:
            assert timeline.replace(at, -1) == model[times.index(at)][1]
            model[times.index(at)] = (at, -1)

        start, stop = time(), time()
        within = [(t, value) for t, value in model if start <= t < stop]
        values = [value for _, value in within]
        assert timeline.items(start, stop) == within
        assert list(zip(*(a.tolist() for a in timeline.to_numpy()), strict=True)) == model
        assert timeline.stats(start, stop).sum == sum(values)
        assert timeline.stats(stop=stop).count == sum(t < stop for t, _ in model)
        assert timeline.stats(-math.inf).count == len(timeline) == len(model)
        quantile = np.quantile(values, 0.25) if values else math.nan
        assert_allclose(timeline.quantile(0.25, start, stop), quantile, rtol=1e-15)


def test_long_batches_join_in_order_wherever_they_fall():
    random, timeline, times = np.random.default_rng(4), Timeline(), np.empty(0, int)
    for low, high in [(0, 900), (2000, 2900), (899, 2001), (1000, 1001), (-9, -1)]:
        new = random.integers(low, high, 40_000 if low == 0 else 17_000)
        timeline.extend(new, len(times) + np.arange(len(new)))
        times = np.concatenate([times, new])
    order = np.argsort(times, kind="stable")
    assert_array_equal(timeline.to_numpy(), [times[order], order])
    assert timeline.stats(500, 1500).sum == np.flatnonzero((times >= 500) & (times < 1500)).sum()


@pytest.mark.parametrize("lateness", [3, 300, 30_000])
def test_late_readings_count_at_once_and_reads_change_no_bits(lateness):
    random, watched, unwatched = np.random.default_rng(6), Timeline(), Timeline()
    times = np.concatenate([np.arange(30_000), 30_000 + np.arange(1500) // 2])
    times[30_000:] -= random.integers(lateness, size=1500)
    values, edges = random.normal(size=len(times)), [0, 29_900, 30_100, 30_400, 31_000]
    for timeline in (watched, unwatched):
        timeline.extend(times[:30_000], values[:30_000])
        for row in range(30_000, 31_400):
            timeline.add(times[row], values[row])
            if timeline is watched and row % 97 == 0:
                counts, _ = np.histogram(times[: row + 1], edges)
                assert_array_equal(timeline.buckets(edges).count, counts)
                recent = np.sort(times[: row + 1])[-counts[1:].sum() :]
                assert_array_equal(timeline.to_numpy(edges[1])[0], recent)
        timeline.extend(times[31_400:], values[31_400:])
    order = np.argsort(times, kind="stable")
    assert_array_equal(watched.to_numpy(), [times[order], values[order]])
    assert watched.stats(29_000) == unwatched.stats(29_000)


def test_buckets_match_exact_arithmetic():
    random, timeline = np.random.default_rng(5), Timeline()
    times, values = random.integers(100, size=400), 1e12 + random.normal(size=400)
    values[::9] = np.nan
    timeline.extend(times, values)
    edges = [-math.inf, -5, 0, 1, 1, 37.5, 99, math.inf]
    buckets = timeline.buckets(edges)
    parts = [values[(low <= times) & (times < high)] for low, high in itertools.pairwise(edges)]
    exact = [Exact(part) for part in parts]
    assert_array_equal(buckets.count, [part.count for part in exact], strict=True)
    assert_array_equal(buckets.missing, [np.isnan(part).sum() for part in parts])
    assert_array_equal(buckets.min, [np.fmin.reduce(part, initial=np.nan) for part in parts])
    assert_array_equal(buckets.max, [np.fmax.reduce(part, initial=np.nan) for part in parts])
    ours = [buckets.sum, buckets.mean, buckets.var(), buckets.std(ddof=1)]
    truth = [[part.sum(), part.mean(), part.var(), part.std(1)] for part in exact]
    assert_allclose(np.transpose(ours), truth, rtol=1e-14)
    assert len(timeline.buckets([])) == len(timeline.buckets([3]).mean) == 0


def test_an_empty_timeline_answers_for_any_kind_of_time():
    timeline, day = Timeline(), dt.date(2024, 1, 1)
    assert (timeline.items(day), timeline.buckets([day, day]).count[0]) == ([], 0)
    assert [len(array) for array in timeline.to_numpy()] == [0, 0]
    with pytest.raises(KeyError):
        timeline.replace(day, 1)
    with pytest.raises(ValueError, match="exactly"):
        timeline.add(day, 2**53 + 1)
    assert repr(timeline) == "Timeline(len=0, times=None)"


PARIS = ZoneInfo("Europe/Paris")
NOON = dt.datetime(2024, 7, 1, 12, 0, 0, 1)


@pytest.mark.parametrize(
    ("time", "dtype"),
    [
        (3, "i8"),
        (2**63 - 1, "i8"),
        (2**64 - 1, "u8"),
        (2**100 + 1, "O"),
        (3.0, "f8"),
        (-math.inf, "f8"),
        (NOON, "M8[us]"),
        (dt.datetime.min, "M8[us]"),
        (dt.datetime.max, "M8[us]"),
        (NOON.replace(tzinfo=dt.UTC), "M8[us]"),
        (NOON.replace(tzinfo=dt.timezone(-dt.timedelta(hours=3.5))), "M8[us]"),
        (dt.datetime(2024, 10, 27, 2, 30, fold=1, tzinfo=PARIS), "M8[us]"),
        (NOON.date(), "M8[D]"),
        (dt.timedelta(-1, 2, 3), "m8[us]"),
        (dt.timedelta.max, "O"),
        (np.datetime64("2024-07-01T12:00"), "M8[m]"),
        (np.datetime64(1, "ns"), "M8[ns]"),
        (np.datetime64("90000-01-01"), "M8[D]"),
        (np.timedelta64(5, "h"), "m8[h]"),
        (pd.Timestamp("2024-07-01 12:00:00.000000001", tz=PARIS), "M8[ns]"),
        (pd.Timedelta(1, "ns"), "m8[ns]"),
    ],
    ids=str,
)
def test_a_time_comes_back_as_it_went_in(time, dtype):
    added, extended = Timeline(), Timeline()
    added.add(time, 1)
    extended.extend([time], [1])
    for timeline in (added, extended, pickle.loads(pickle.dumps(added))):
        assert repr(timeline.items()) == repr([(time, 1.0)])
        times, _ = timeline.to_numpy()
        assert times.dtype == dtype
        assert timeline.remove(times[0]) == 1


@pytest.mark.parametrize(
    "make",
    [
        lambda times: pd.Series(times, index=[5, 6]),
        pd.DatetimeIndex,
        pl.Series,
        pa.array,
    ],
)
@pytest.mark.parametrize("zone", [None, PARIS])
def test_a_column_of_times_comes_back_in_its_zone(make, zone):
    times, timeline = [NOON.replace(tzinfo=zone), NOON.replace(year=2025, tzinfo=zone)], Timeline()
    timeline.extend(make(times), [1, 2])
    assert [(t, t.tzinfo) for t, _ in timeline.items()] == [(t, zone) for t in times]


def test_a_time_that_the_first_form_cannot_hold_is_not_rounded():
    timeline = Timeline()
    times = [dt.date(1, 1, 1), NOON, np.datetime64("2025-01-01T00:00:00.000000001")]
    timeline.extend(times, range(3))
    assert repr([t for t, _ in timeline.items()]) == repr(times)
    assert [timeline.to_numpy(stop=t)[0].dtype for t in times[1:]] == ["M8[D]", "M8[us]"]
    assert list(timeline.to_numpy()[0]) == times


def test_datetimes_of_any_library_and_unit_are_one_kind():
    timeline = Timeline()
    timeline.add(dt.date(1, 1, 1), 1)
    timeline.extend(np.array(["2024-01"], "M8[M]"), [2])
    timeline.add(dt.datetime(2024, 1, 1, 1, tzinfo=dt.timezone(dt.timedelta(hours=1))), 4)
    timeline.add(pd.Timestamp("2024-01-01 00:00:00.000000001"), 8)
    timeline.extend([dt.datetime.max, pd.Timestamp("2024-01-01 00:00:00.000000002")], [32, 16])
    new_year = np.datetime64("2024-01-01", "ns")
    assert [timeline.stats(stop=new_year + tick).sum for tick in range(4)] == [1, 7, 15, 31]
    assert timeline.drop_before(dt.datetime(9999, 1, 1)) == 5
    timeline.extend([np.datetime64("3000-01-01"), new_year], [1, 2])
    assert timeline.stats(dt.date(3000, 1, 1), dt.date(3000, 1, 2)).sum == 1


@pytest.mark.parametrize(
    ("edit", "error"),
    [
        (lambda t: t.add(math.nan, 1), ValueError),
        (lambda t: t.add(None, 1), ValueError),
        (lambda t: t.add(10**60, 1), ValueError),
        (lambda t: t.add(pd.NaT, 1), ValueError),
        (lambda t: t.add(np.datetime64(2**62, "Y"), 1), ValueError),
        (lambda t: t.add("2", 1), TypeError),
        (lambda t: t.add(2, "1"), TypeError),
        (lambda t: t.add(dt.date(2024, 1, 1), 1), TypeError),
        (lambda t: t.extend([2, 3], [1]), ValueError),
        (lambda t: t.extend([2, math.nan], [1, 1]), ValueError),
        (lambda t: t.extend([2, dt.date(2024, 1, 1)], [1, 1]), TypeError),
        (lambda _: Timeline().extend([2, np.timedelta64(1, "s")], [1, 1]), TypeError),
        (lambda t: t.extend(np.array([2], "M8[s]"), [1]), TypeError),
        (lambda t: t.stats(dt.timedelta(1)), TypeError),
        (lambda t: t.drop_before(math.nan), ValueError),
        (lambda t: t.extend([*range(20_000), None], range(20_001)), ValueError),
        (lambda t: t.extend(np.zeros(20_000, "m8[s]"), range(20_000)), TypeError),
        (lambda t: t.replace(2, 1), KeyError),
        (lambda t: t.replace(1, "1"), TypeError),
        (lambda t: t.remove(1.5), KeyError),
        (lambda t: t.remove(dt.timedelta(1)), TypeError),
        (lambda t: t.quantile(1.5), ValueError),
        (lambda t: t.quantile(math.nan), ValueError),
        (lambda t: t.items(dt.timedelta(1)), TypeError),
        (lambda t: t.buckets([2, 1]), ValueError),
        (lambda t: t.buckets([1, math.nan]), ValueError),
        (lambda t: t.buckets([dt.timedelta(1), dt.timedelta(2)]), TypeError),
        (lambda t: t.buckets(3), TypeError),
    ],
)
def test_a_refused_edit_leaves_a_timeline_alone(edit, error):
    timeline = Timeline()
    timeline.add(1, 5)
    with pytest.raises(error):
        edit(timeline)
    assert timeline.items() == [(1, 5)]
