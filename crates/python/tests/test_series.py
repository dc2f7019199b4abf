"""`Series` against a list."""

import itertools
import math
import operator
import random
from collections.abc import MutableSequence
from decimal import Decimal
from unittest.mock import ANY

import numpy as np
import pandas as pd
import pytest

from rankfold import Series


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
    probe = rng.choice([int(value), Decimal(value), complex(value), True, "1", 2**53 + 1, ANY])
    key = rng.choice([None, lambda x: x % 7])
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
            lambda s: (s.count(probe), probe in s),
            lambda s: s.index(probe, index, span.stop or 0),
            lambda s: s.remove(probe),
            lambda s: s.sort(key=key, reverse=index > 0),
            lambda s: (list(s), list(reversed(s))),
            lambda s: s + values,
            lambda s: s + s[span],
        ]
    )


def test_a_series_behaves_as_a_list():
    rng, series, model = random.Random(1), Series(), []
    for _ in range(1500):
        edit = random_edit(rng, len(model))
        assert outcome(edit, series) == outcome(edit, model)
        assert series.tolist() == model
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
        (lambda s: s.sort(key=lambda x: 1 / (x - 3)), ZeroDivisionError),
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


def test_every_short_slice_is_a_lists():
    model, bounds = [0.0, 1.0, 2.0], [None, *range(-5, 5)]
    for span in itertools.starmap(slice, itertools.product(bounds, bounds, [1, 2, -1, -2])):
        series, shorter = Series(model), model.copy()
        assert series[span].tolist() == model[span]
        del series[span], shorter[span]
        assert series.tolist() == shorter


@pytest.mark.parametrize("walk", [iter, reversed])
def test_an_iterator_sees_edits_as_a_lists_does(walk):
    rng = random.Random(3)
    for _ in range(20):
        model = [float(x) for x in range(200)]
        series = Series(model)
        ours, theirs = walk(series), walk(model)
        for _ in range(20):
            steps = rng.choice([1, 2, 70])
            assert list(itertools.islice(ours, steps)) == list(itertools.islice(theirs, steps))
            edit = random_edit(rng, len(model))
            assert outcome(edit, series) == outcome(edit, model)


@pytest.mark.parametrize("missing", [None, math.nan, pd.NA, np.ma.masked], ids=repr)
def test_a_missing_value_can_be_looked_for(missing):
    series = Series([1, None, 2, math.nan])
    assert (missing in series, series.count(missing), series.index(missing, 2)) == (True, 2, 3)
    series.remove(missing)
    assert series == Series([1, 2, None])
    assert missing not in series[:2]


def test_a_sort_is_stable_and_puts_missing_values_last():
    series = Series([None, 0.0, math.inf, -0.0, -1])
    series.sort()
    assert repr(series) == "Series([-1.0, 0.0, -0.0, inf, nan])"
    series.sort(reverse=True)
    assert repr(series) == "Series([inf, 0.0, -0.0, -1.0, nan])"


def test_an_edit_during_a_sort_is_not_lost():
    series = Series([2, 1])
    with pytest.raises(ValueError, match="modified"):
        series.sort(key=lambda x: series.append(x) or x)
    assert series.tolist() == [2, 1, 2, 1]


def test_operators_keep_their_released_meanings():
    series = Series([1, 2])
    assert list(series + np.ones(2)) == list(np.ones(2) + series) == [2, 3]
    values = same = [0]
    values += series
    assert values is same
    assert series != [1, 2]
    with pytest.raises(TypeError, match="unhashable"):
        hash(series)


@pytest.mark.parametrize("hold", [list, iter, lambda values: (x for x in values), np.array])
def test_a_long_extend_keeps_every_value(hold):
    series = Series([-1])
    series.extend(hold(range(140_000)))
    assert np.array_equal(series, np.arange(-1, 140_000))
    with pytest.raises(TypeError):
        series.extend(hold([*range(140_000), None, "1"]))
    assert len(series) == 140_001


def test_reprs_stay_short():
    assert repr(Series([1, None])) == "Series([1.0, nan])"
    assert repr(Series(range(99))) == "Series([0.0, 1.0, 2.0, ..., 96.0, 97.0, 98.0], len=99)"


def test_a_nan_of_any_width_finds_a_missing_value():
    for kind in (np.float16, np.float32, np.float64):
        assert kind("nan") in Series([1, None])
        assert Series([None, 1, None]).count(kind("nan")) == 2
