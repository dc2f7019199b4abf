"""`Series` and `Timeline` against lists."""

import datetime as dt
import math
import operator
import random
from collections.abc import MutableSequence
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import pytest

from rankfold import Series, Timeline


def outcome(edit, sequence):
    try:
        result = edit(sequence)
    except (IndexError, ValueError) as error:
        return type(error)
    return list(result) if isinstance(result, Series) else result


def random_edit(rng, length):
    def bound():
        return rng.choice(
            [None, 10**30, -(10**30), *rng.choices(range(-length - 2, length + 3), k=9)]
        )

    index, value = rng.randint(-length - 2, length + 2), float(rng.randrange(50))
    span = slice(bound(), bound(), rng.choice([None, None, 1, 2, -1, -3, 0, 10**30]))
    count = len(range(length)[span]) if span.step and rng.random() < 0.7 else rng.randrange(150)
    values = [float(rng.randrange(50)) for _ in range(count)]
    return rng.choice(
        [
            lambda s: s[index],
            lambda s: s[span],
            lambda s: operator.setitem(s, index, value),
            lambda s: operator.setitem(s, span, values),
            lambda s: operator.delitem(s, index),
            lambda s: operator.delitem(s, span),
            lambda s: s.insert(index, value),
            lambda s: s.append(value),
            lambda s: s.extend(values),
            lambda s: s.pop(index),
            lambda s: s.pop(),
            lambda s: s.remove(value),
            lambda s: s.reverse(),
            lambda s: (s.count(value), value in s, s.index(value)),
        ]
    )


def test_a_series_behaves_as_a_list():
    rng, series, model = random.Random(1), Series(), []
    for _ in range(1500):
        edit = random_edit(rng, len(model))
        assert outcome(edit, series) == outcome(edit, model)
        assert np.asarray(series).tolist() == model
        start, stop = (rng.randint(-len(model) - 2, len(model) + 2) for _ in range(2))
        stats = series.stats(start, stop)
        assert (stats.count, stats.sum) == (len(model[start:stop]), sum(model[start:stop]))


def test_a_series_can_be_given_to_itself():
    series = Series([1, 2])
    series += series
    series[1:2] = series
    assert isinstance(series, MutableSequence)
    assert list(reversed(series)) == [2, 1, 2, 1, 2, 1, 1]
    copy = series.copy()
    series.clear()
    assert (len(series), len(copy)) == (0, 7)


def test_a_value_that_has_gone_leaves_no_trace():
    series = Series([1e9 + 1, 9e18, None, 1e9 + 3])
    del series[1]
    assert (series.stats().var(), series.stats().missing) == (1, 1)


@pytest.mark.parametrize(
    ("edit", "error"),
    [
        (lambda s: s.extend([4, "5"]), TypeError),
        (lambda s: s.extend(1 / x for x in (1, 0)), ZeroDivisionError),
        (lambda s: s.append("4"), TypeError),
        (lambda s: s.append(2**53 + 1), ValueError),
        (lambda s: s.insert(0.0, 1), TypeError),
        (lambda s: s.pop(10**30), IndexError),
        (lambda s: s.stats(0.5), TypeError),
        (lambda s: operator.setitem(s, 0, np.int64(2**53 + 1)), ValueError),
        (lambda s: operator.setitem(s, slice(2), 1.0), TypeError),
        (lambda s: operator.setitem(s, slice(None, None, 2), [1]), ValueError),
    ],
)
def test_a_refused_edit_leaves_a_series_alone(edit, error):
    series = Series([1, 2, 3])
    with pytest.raises(error):
        edit(series)
    assert series == Series([1, 2, 3])


def test_threads_can_share_a_series():
    series = Series()
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda _: (series.extend(np.ones(500)), series.pop(0)), range(100)))
    assert series.stats().sum == 100 * 499


def test_reprs_stay_short():
    assert repr(Series([1, None])) == "Series([1.0, nan])"
    assert repr(Series(range(99))) == "Series([0.0, 1.0, 2.0, ..., 96.0, 97.0, 98.0], len=99)"
    assert repr(Timeline()) == "Timeline(len=0, times=None)"


@pytest.mark.parametrize("origin", [0, 2**53, -(2**63), 2**64, 2**100])
def test_a_timeline_behaves_as_a_list_of_readings(origin):
    rng, timeline, model = random.Random(2), Timeline(), []

    def time():
        whole = origin + rng.randrange(-20, 300)
        return whole if rng.random() < 0.8 else whole + 0.5

    for _ in range(200):
        readings = [(time(), rng.randrange(100)) for _ in range(rng.randrange(5))]
        model += readings
        if len(readings) == 1:
            timeline.add(*readings[0])
        else:
            timeline.extend([t for t, _ in readings], [value for _, value in readings])
        if rng.random() < 0.03:
            cut = time()
            kept = [(t, value) for t, value in model if t >= cut]
            assert timeline.drop_before(cut) == len(model) - len(kept)
            model = kept
        start, stop = time(), time()
        assert timeline.stats(start, stop).sum == sum(v for t, v in model if start <= t < stop)
        assert timeline.stats(stop=stop).count == sum(t < stop for t, _ in model)
        assert timeline.stats(-math.inf).count == len(timeline) == len(model)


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
    ],
)
def test_a_refused_edit_leaves_a_timeline_alone(edit, error):
    timeline = Timeline()
    timeline.add(1, 5)
    with pytest.raises(error):
        edit(timeline)
    assert (len(timeline), timeline.stats(1, 2).sum) == (1, 5)
