"""The moving statistics against exact arithmetic, by rows and by time."""

import datetime as dt
import sys
import threading
import tracemalloc

import numpy as np
import pandas as pd
import polars as pl
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import rankfold
from exact import Exact

NAN = np.nan
SECONDS = np.array([0, 1, 1, 2, 5, 6])
POWERS = [1.0, 2.0, 4.0, 8.0, 16.0, 32.0]
SUMS_OVER_TWO_SECONDS = [1, 7, 7, 14, 16, 48]
START = np.datetime64("2024-03-31T00:59:57", "s")


def noisy(offset, rows=120):
    random = np.random.default_rng(5)
    a = offset + random.standard_normal(rows)
    a[random.random(rows) < 0.1] = NAN
    return a


@pytest.mark.parametrize("offset", [0, 1e9, 1e14])
@pytest.mark.parametrize("name", ["sum", "mean", "var", "std", "skew", "kurt"])
def test_results_keep_their_digits_beside_an_offset_and_after_a_spike(name, offset):
    a = noisy(offset)
    a[30] = 7e15
    windows = [Exact(a[max(0, end - 12) : end]) for end in range(1, len(a) + 1)]
    truth = [getattr(window, name)() if window.count >= 4 else NAN for window in windows]
    bound = {"rtol": 1e-12, "atol": 1e-12} if name in ("skew", "kurt") else {"rtol": 1e-13}
    assert_allclose(getattr(rankfold, f"move_{name}")(a, 12, 4), truth, **bound)


@pytest.mark.parametrize("q", [0, 0.1, 0.5, 1])
def test_quantiles_match_pandas(q):
    a = noisy(10)
    assert_allclose(
        rankfold.move_quantile(a, 9, q, 2), pd.Series(a).rolling(9, 2).quantile(q), 1e-13
    )


def test_correlation_matches_pandas_along_either_axis():
    x, y = noisy(0, 400).reshape(20, 20), np.asfortranarray(noisy(3, 400)[::-1].reshape(20, 20))
    truth = pd.DataFrame(x).rolling(9, 4).corr(pd.DataFrame(y))
    assert_allclose(rankfold.move_corr(x, y, 9, 4, axis=0), truth, atol=1e-9)
    assert_allclose(rankfold.move_corr(x.T, y.T, 9, 4).T, truth, atol=1e-9)


def test_an_infinity_counts_only_in_the_windows_that_hold_it():
    assert_array_equal(rankfold.move_sum([1, np.inf, 2, 3], 2), [NAN, np.inf, np.inf, 5])


def test_a_variance_without_degrees_of_freedom_is_nan():
    assert_array_equal(rankfold.move_var([1, 3, 5], 3, 1, ddof=2), [NAN, NAN, 8])
    assert np.isnan(rankfold.move_std([1, 3], 2, ddof=10**30)).all()


def test_float32_is_computed_in_float64():
    a = np.float32([2**24, 1, 1, -(2**24)])
    assert rankfold.move_sum(a, 4)[-1] == 2


@pytest.mark.parametrize(
    ("times", "window"),
    [
        (SECONDS, 2),
        (list(SECONDS + 2**62), 2),
        (SECONDS.astype(">u2"), np.int8(2)),
        (START + SECONDS, np.timedelta64(2, "s")),
        (START + SECONDS, dt.timedelta(milliseconds=1500)),
        ((START + SECONDS).astype(">M8[ns]"), pd.Timedelta(10**9 + 1)),
        ((START + SECONDS).tolist(), dt.timedelta(seconds=2)),
        (SECONDS.astype("m8[10s]"), dt.timedelta(seconds=20)),
        (pd.Series(START + SECONDS), dt.timedelta(seconds=2)),
        (pd.DatetimeIndex(START + SECONDS, tz="UTC").tz_convert("Europe/Oslo"), pd.Timedelta("2s")),
        (pd.Series(SECONDS, dtype="Int64"), 2),
        (pl.Series((START + SECONDS).astype("M8[ms]")), dt.timedelta(seconds=2)),
        (pl.Series(SECONDS), 2),
    ],
)
def test_a_window_of_time_is_open_on_the_left_and_shared_by_equal_times(times, window):
    assert_array_equal(rankfold.move_sum(POWERS, window, times=times), SUMS_OVER_TWO_SECONDS)


def test_times_serve_every_lane_and_any_length_of_window():
    both = np.array([POWERS, POWERS]).T
    assert_array_equal(
        rankfold.move_sum(both, 2, axis=0, times=SECONDS).T[1], SUMS_OVER_TWO_SECONDS
    )
    assert_array_equal(rankfold.move_sum(POWERS, 2, 3, times=SECONDS), [NAN, 7, 7, 14, NAN, NAN])
    nanoseconds = (START + SECONDS).astype("M8[ns]")
    assert rankfold.move_sum(POWERS, dt.timedelta.max, times=nanoseconds)[-1] == 63
    assert rankfold.move_sum([], dt.timedelta(1), times=[]).shape == (0,)


@pytest.mark.parametrize(
    ("times", "window", "error", "cause"),
    [
        ([1, 3, 2], 2, ValueError, "row 2"),
        ([1, 2], 2, ValueError, "length"),
        ([], 2, ValueError, "length"),
        ([[1, 2, 3]], 2, ValueError, "one dimension"),
        ([1, 2, 3], 0, ValueError, "positive"),
        ([1, None, 3], 2, ValueError, "missing"),
        (pl.Series([1, None, 3]), 2, ValueError, "missing"),
        (np.array([1, "NaT", 3], "M8[s]"), dt.timedelta(1), ValueError, "missing"),
        (np.array([1, 2, 3], "M8[s]"), np.timedelta64("NaT", "s"), ValueError, "missing"),
        (np.array([1, 2, 3], "M8[s]"), np.timedelta64(1, "M"), ValueError, "unit"),
        (np.array([1, 2, 3], "M8[s]"), dt.timedelta(-1), ValueError, "positive"),
        (np.array([1, 2, 3], "M8[s]"), 2, TypeError, "timedelta"),
        (np.array([1, 2, 2**63], "u8"), 2, ValueError, "64-bit"),
        ([-(2**63), 0, 2**63 - 1], 2**64, ValueError, "64-bit"),
        ([1, 2, 3], dt.timedelta(1), TypeError, "timedelta"),
        ([1.0, 2.0, 3.5], 2, TypeError, "floats"),
        (["a", "b", "c"], 2, TypeError, "times"),
    ],
)
def test_bad_times_are_refused_with_the_cause(times, window, error, cause):
    with pytest.raises(error, match=cause):
        rankfold.move_mean([1, 2, 3], window, times=times)


def test_other_bad_arguments_are_refused_with_the_cause():
    for q in (-0.1, 1.1, NAN, 10**400):
        with pytest.raises(ValueError, match="between 0 and 1"):
            rankfold.move_quantile([1, 2], 2, q)
    with pytest.raises(ValueError, match="negative"):
        rankfold.move_var([1, 2], 2, ddof=-1)
    with pytest.raises(ValueError, match="shape"):
        rankfold.move_corr([1, 2], [1, 2, 3], 2)


@pytest.mark.parametrize("order", "CF")
@pytest.mark.parametrize("axis", [0, 1])
def test_a_contiguous_float64_array_is_not_copied(order, axis):
    a = np.ones((300, 200), order=order)
    a.flags.writeable = False
    column = pd.Series(a.ravel("K"), copy=False)
    tracemalloc.start()
    try:
        rankfold.Stats(column)
        assert tracemalloc.get_traced_memory()[1] < 0.1 * a.nbytes
        rankfold.move_max(a, 5, axis=axis)
        assert a.nbytes <= tracemalloc.get_traced_memory()[1] < 1.1 * a.nbytes
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize(
    "call", [lambda a: rankfold.move_var(a, 9), rankfold.Stats, rankfold.Series]
)
def test_other_threads_run_during_a_kernel(call):
    a, go, ran = np.ones(50_000), threading.Event(), []
    call(a)
    other = threading.Thread(target=lambda: ran.append(go.wait()))
    interval = sys.getswitchinterval()
    # The other thread then runs only if this one gives the GIL up.
    sys.setswitchinterval(1000)
    try:
        other.start()
        go.set()
        for _ in range(2000):
            if not ran:
                call(a)
        assert ran
    finally:
        sys.setswitchinterval(interval)
        other.join()
