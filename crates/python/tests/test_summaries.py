"""`Stats` and `PairStats` against exact arithmetic."""

import math

import numpy as np
import pytest

from exact import Exact
from rankfold import PairStats, Stats


@pytest.mark.parametrize("offset", [0, 1e9, 1e14])
def test_merged_parts_match_exact_arithmetic(offset):
    values = offset + np.random.default_rng(1).exponential(size=500)
    values[::17] = np.nan
    stats, exact = sum(map(Stats, np.split(values, [0, 1, 7, 300]))), Exact(values)
    assert (stats.count, stats.missing) == (470, 30)
    assert (stats.min, stats.max) == (np.nanmin(values), np.nanmax(values))
    assert [stats.sum, stats.mean] == pytest.approx([exact.sum(), exact.mean()], rel=5e-16, abs=0)
    assert [stats.skew, stats.kurt] == pytest.approx([exact.skew(), exact.kurt()], rel=1e-12)
    for ddof in (0, 1, 5):
        truth = [exact.var(ddof), exact.std(ddof)]
        assert [stats.var(ddof), stats.std(ddof)] == pytest.approx(truth, rel=1e-14, abs=0)


def test_an_undefined_statistic_is_nan():
    empty, one, flat = Stats(), Stats([4]), PairStats([1, 1], [2, 3])
    undefined = [empty.mean, empty.min, empty.max, empty.var(), one.var(1), one.std(2), one.skew]
    undefined += [one.kurt, flat.corr, flat.slope, flat.intercept, flat.cov(2), PairStats().cov(0)]
    assert all(map(math.isnan, undefined))
    assert (empty.count, empty.sum, one.var()) == (0, 0, 0)


def test_pairs_merge_and_skip_those_with_a_gap():
    x, y = 1e12 + np.array([0, 1, 2, 3, 4]), [1, 3, 2, 6, None]
    pairs = PairStats(x[:1], y[:1]) + PairStats(x[1:], y[1:])
    assert pairs.count == 4
    assert [pairs.cov(0), pairs.cov(), pairs.cov(2)] == pytest.approx([7 / 4, 7 / 3, 7 / 2], 1e-13)
    assert [pairs.slope, pairs.corr] == pytest.approx([1.4, 7 / math.sqrt(70)], 1e-13)
    assert pairs.intercept == pytest.approx(0.9 - 1.4e12, 1e-13)


def test_summaries_are_values():
    stats = before = Stats([1, 3])
    stats += Stats([5])
    assert (before.count, stats.count) == (2, 3)
    assert len({before, Stats([1, 3]), stats, PairStats()}) == 3
    assert repr(before) == "Stats(count=2, missing=0, mean=2.0, std=1.0, min=1.0, max=3.0)"


@pytest.mark.parametrize(
    ("call", "error"),
    [
        (lambda: Stats() + PairStats(), TypeError),
        (lambda: Stats() + 1, TypeError),
        (lambda: 1 + Stats(), TypeError),
        (lambda: Stats().var(0.5), TypeError),
        (lambda: Stats().std(-1), ValueError),
        (lambda: PairStats([1], [1, 2]), ValueError),
    ],
)
def test_bad_arguments_are_refused(call, error):
    with pytest.raises(error):
        call()
