"""`rolling` on pandas: against pandas on tame data, and against exact arithmetic on hard data."""

import datetime as dt
import inspect
import signal
import threading
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from pandas.testing import assert_frame_equal, assert_series_equal

from exact import Exact
from rankfold import _native, rolling
from rankfold._rolling.plan import Statistic

SINGLE = ["count", "sum", "mean", "min", "max", "median", "var", "std", "skew", "kurt"]
ENDS = ["right", "left", "both", "neither"]
NEAR = {"rtol": 1e-7, "atol": 1e-9}


def readings(rows=60, seed=1):
    """Synthetic readings with gaps, at uneven times, from a few interleaved stations."""
    random = np.random.default_rng(seed)
    x, y = np.where(random.random((2, rows)) < 0.15, np.nan, random.standard_normal((2, rows)))
    seconds = np.cumsum(random.integers(1, 4, rows))
    return pd.DataFrame(
        {
            "x": x,
            "time": seconds.astype("datetime64[s]"),
            "station": random.choice(["north", "south", "east"], rows),
            "y": y,
        },
        index=pd.Index(random.permutation(rows), name="id"),
    )


def agree(data, window, other, **arguments):
    ours, theirs = rolling(data, window, **arguments), data.rolling(window, **arguments)
    for name in SINGLE:
        assert_series_equal(getattr(ours, name)(), getattr(theirs, name)(), obj=name, **NEAR)
    assert_series_equal(ours.quantile(0.3), theirs.quantile(0.3), **NEAR)
    assert_series_equal(ours.var(0), theirs.var(0), **NEAR)
    paired = other.where(data.notna()).rolling(window, **arguments)
    for result, expected in [
        (ours.cov(other), theirs.cov(other)),
        (ours.corr(other), theirs.corr(other)),
        (ours.slope(other), theirs.cov(other) / paired.var()),
    ]:
        assert_series_equal(result, expected.rename(data.name), **NEAR)


@pytest.mark.parametrize("center", [False, True])
@pytest.mark.parametrize("closed", ENDS)
def test_windows_of_rows_agree_with_pandas(closed, center):
    frame = readings()
    for window, least in [(0, None), (1, 0), (2, None), (5, 0), (6, 4), (61, 1), (10**12, 3)]:
        agree(frame.x, window, frame.y, min_periods=least, center=center, closed=closed)


@pytest.mark.parametrize("step", [1, -1])
@pytest.mark.parametrize("center", [False, True])
@pytest.mark.parametrize("closed", ENDS)
def test_windows_of_time_agree_with_pandas(closed, center, step):
    frame = readings().set_index("time")[::step]
    for window, least in [("1s", 0), ("6s", None), ("11s", 4), (dt.timedelta(days=1), None)]:
        agree(frame.x, window, frame.y, min_periods=least, center=center, closed=closed)


@pytest.mark.parametrize("center", [False, True])
@pytest.mark.parametrize("closed", ENDS)
def test_a_duration_is_not_rounded_to_the_unit_of_the_times(closed, center):
    coarse = readings().set_index("time").x
    fine = coarse.set_axis(coarse.index.as_unit("ms"))
    for window in ["400ms", "1500ms", "2500ms", "4.5s"]:
        result = rolling(coarse, window, center=center, closed=closed).sum()
        expected = fine.rolling(window, center=center, closed=closed).sum()
        np.testing.assert_allclose(result, expected, **NEAR)


def test_durations_come_in_every_spelling_and_times_in_every_type():
    hours = pd.date_range("2024-03-30", periods=50, freq="h")
    values = np.arange(50.0) ** 2
    expected = pd.Series(values).rolling(3, min_periods=1).sum()
    spellings = ["3h", "180min", "180m", "2h 30min", "0.125D", "3 hours", pd.offsets.Hour(3)]
    for window in [*spellings, np.timedelta64(3, "h"), pd.Timedelta(hours=3)]:
        np.testing.assert_array_equal(rolling(values, window, on=hours).sum(), expected)
    zoned = hours.tz_localize("UTC").tz_convert("Europe/Paris")
    arrow = pd.Index(hours, dtype="timestamp[ns][pyarrow]")
    for index in [zoned, hours.to_period(), hours - hours[0], arrow, hours.astype(object)]:
        np.testing.assert_array_equal(rolling(pd.Series(values, index), "3h").sum(), expected)


def test_a_frame_keeps_its_labels_and_its_times():
    frame = readings().drop(columns="station").rename_axis(columns="reading")
    frame["whole"] = pd.array([None, *range(59)], "Int64")
    frame["flag"], frame["single"] = frame.x > 0, frame.y.astype(np.float32)
    before = frame.copy()
    for window in [4, "9s"]:
        for name in ["count", "mean", "std"]:
            ours, theirs = rolling(frame, window, on="time"), frame.rolling(window, on="time")
            assert_frame_equal(getattr(ours, name)(), getattr(theirs, name)(), **NEAR)
    assert_frame_equal(frame, before)
    twins = frame[["x", "y", "x"]]
    assert_frame_equal(rolling(twins, 3).max(), twins.rolling(3).max())


@pytest.mark.parametrize("window", [2, "1s"])
def test_no_data_gives_no_results(window):
    for empty in [pd.DataFrame(), pd.DataFrame({"x": []}), readings().set_index("time")[[]]]:
        assert_frame_equal(rolling(empty, window).mean(), empty.rolling(window).mean())
    assert rolling([], window, by=[]).std().shape == (0,)


def test_anything_can_be_counted_but_only_numbers_summed():
    frame = pd.DataFrame({"text": ["a", None, "b"], "large": [2**60 + 1] * 3})
    assert_frame_equal(rolling(frame, 2).count(), frame.rolling(2).count())
    with pytest.raises(TypeError, match="column 'text'"):
        rolling(frame, 2).sum()
    with pytest.raises(ValueError, match="cannot hold"):
        rolling(frame.large, 2).sum()


def test_pairs_are_aligned_as_in_pandas():
    frame = readings()[["x", "y"]]
    other = readings(70, seed=2)[["x", "y"]].rename(columns={"x": "z"}).iloc[15:]
    pairs = [(frame.y, other.y), (frame, other.y), (frame.x, other), (frame, other), (frame, frame)]
    for data, partner in pairs:
        same = assert_series_equal if data.ndim == partner.ndim == 1 else assert_frame_equal
        for name in ["cov", "corr"]:
            ours, theirs = rolling(data, 8, min_periods=3), data.rolling(8, min_periods=3)
            same(getattr(ours, name)(partner), getattr(theirs, name)(partner), **NEAR)
    by_position = rolling(frame, 4).slope(frame.y.to_numpy())
    assert_frame_equal(by_position, rolling(frame, 4).slope(frame.y))
    np.testing.assert_allclose(rolling(3 * frame.y, 4).slope(frame.y).dropna(), 3)


@pytest.mark.parametrize("window", [5, "20s"])
@pytest.mark.parametrize("arguments", [{}, {"center": True, "closed": "left", "min_periods": 0}])
def test_groups_are_rolled_apart_and_stay_in_their_rows(window, arguments):
    frame = readings(200)
    ours = rolling(frame, window, on="time", by="station", **arguments)
    parts = [part.drop(columns="station") for _, part in frame.groupby("station")]
    for name, extra in [*((name, ()) for name in SINGLE), ("cov", (frame.y[::-1],))]:
        alone = [getattr(rolling(p, window, on="time", **arguments), name)(*extra) for p in parts]
        expected = pd.concat(alone).assign(station=frame.station).loc[frame.index, frame.columns]
        assert_frame_equal(getattr(ours, name)(*extra), expected, **NEAR)
    theirs = frame.groupby("station").rolling(window, on="time", **arguments).std()
    np.testing.assert_allclose(ours.std().x, theirs.x.droplevel(0)[frame.index], **NEAR)


def test_keys_of_any_type_make_the_same_groups_and_a_missing_key_none():
    random = np.random.default_rng(3)
    x, codes = pd.Series(random.standard_normal(90)), pd.Series(random.integers(-3, 4, 90))
    gappy = codes.where(codes != 2)

    def expected(key):
        return x.groupby(key).transform(lambda group: group.rolling(3).sum())

    wide = [codes * 10**15, (codes + 3).astype(np.uint64) * 2**61, codes.to_numpy().astype(str)]
    for key in [codes, *wide, codes.tolist(), codes[::-1], [codes // 2, codes % 2]]:
        assert_series_equal(rolling(x, 3, by=key).sum(), expected(codes), **NEAR)
    text = gappy.map(str, na_action="ignore")
    typed = [gappy.astype("Int8"), gappy.astype("category"), pd.to_datetime(gappy, unit="D")]
    for key in [gappy, *typed, text, text.astype(object), text.tolist(), [gappy, codes]]:
        assert_series_equal(rolling(x, 3, by=key).sum(), expected(gappy), **NEAR)


def test_index_levels_serve_as_times_and_keys():
    frame = readings()
    panel = frame.set_index(["station", "time"])
    result = rolling(panel.x, "15s", on="time", by="station").mean()
    assert result.index.equals(panel.index)
    np.testing.assert_array_equal(result, rolling(frame, "15s", on="time", by="station").mean().x)


def test_times_need_be_sorted_only_within_groups_and_a_fault_names_its_row():
    times = np.array([5, 1, 6, 2, 7, 0, 8], "datetime64[s]")
    assert rolling([1] * 5, "2s", on=times[:5], by=list("ababa")).sum().tolist() == [1, 1, 2, 2, 2]
    with pytest.raises(ValueError, match="row 5 is earlier .* in its group"):
        rolling([1] * 7, "2s", on=times, by=list("abababa"))
    with pytest.raises(ValueError, match="row 1 is earlier"):
        rolling([1] * 7, "2s", on=times)
    with pytest.raises(ValueError, match="row 3 is later"):
        rolling([1] * 5, "2s", on=np.array([9, 8, 6, 7, 5], "datetime64[s]"))


def test_tied_times_share_a_result_and_an_infinity_is_a_value():
    tied = pd.Series([1, 2, 4], np.array([0, 0, 1], "datetime64[s]"))
    assert rolling(tied, "1s").sum().tolist() == [3, 3, 4]
    assert rolling([1, np.inf, 2, 4], 2).mean()[1:].tolist() == [np.inf, np.inf, 3]


@pytest.mark.parametrize("arguments", [{}, {"center": True}, {"by": [0] * 80}])
def test_hard_data_keeps_its_digits(arguments):
    random = np.random.default_rng(4)
    x, y = 1e13 + random.standard_normal(80), -1e9 + random.standard_normal(80)
    x[20] = 9e30
    ours, lead = rolling(y, 7, **arguments), 3 * ("center" in arguments)
    alone = rolling(x, 7, **arguments)
    results = [alone.mean(), alone.std(), alone.skew(), alone.kurt(), ours.cov(x), ours.slope(x)]
    for end in range(7, 81):
        mean, std, skew, kurt, cov, slope = (result[end - 1 - lead] for result in results)
        xs, ys = (list(map(Fraction, side[end - 7 : end])) for side in (x, y))
        exact, spread = Exact(xs), Exact(ys).std()
        products = sum(a * b for a, b in zip(xs, ys, strict=True)) - sum(xs) * sum(ys) / 7
        assert mean == pytest.approx(exact.mean(), rel=5e-16)
        assert std == pytest.approx(exact.std(1), rel=1e-13)
        assert skew == pytest.approx(exact.skew() * 42**0.5 / 5, abs=1e-12)
        assert kurt == pytest.approx(exact.kurt(corrected=True), abs=1e-12)
        assert abs(cov - products / 6) <= 1e-13 * exact.std() * spread
        assert abs(slope - products / 7 / exact.var()) <= 1e-13 * spread / exact.std()


@pytest.mark.parametrize("window", [5, "5s"])
@pytest.mark.parametrize("groups", [1, 5000])
def test_a_long_column_has_no_seams(window, groups):
    values = np.random.default_rng(5).integers(0, 100, (300_000 // groups, groups))
    seconds, by = np.indices(values.shape).reshape(2, -1)
    arguments = {"on": seconds.astype("datetime64[s]"), "by": by if groups > 1 else None}
    result = rolling(values.ravel(), window, center=True, min_periods=1, **arguments).sum()
    padded = np.pad(values, [(2, 2), (0, 0)])
    expected = sum(padded[lag : lag + len(values)] for lag in range(5))
    np.testing.assert_array_equal(result, expected.ravel())


def test_a_long_call_lets_threads_run_and_stops_at_a_signal():
    rows = 2**21
    values = np.random.default_rng(6).random((rows, 4))
    gathered, results = np.full((2, rows, 4), -1.0)
    plan = _native.Plan(rows, 99, 1, False, "right", None, [np.arange(rows) % 64], None)

    def interrupt_once_begun():
        while gathered[0, 0] == -1:
            pass
        signal.raise_signal(signal.SIGINT)

    threading.Thread(target=interrupt_once_begun, daemon=True).start()
    with pytest.raises(KeyboardInterrupt):
        plan.roll_groups(Statistic("quantile", q=0.3), [values], [gathered, results])
    assert (results == -1).any()


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        ({"window": -1}, "0 or greater"),
        ({"window": 2.0}, "integer"),
        ({"window": True}, "integer"),
        ({"window": "3"}, "not a fixed duration"),
        ({"window": "2MS"}, "not a fixed duration"),
        ({"window": ""}, "not a fixed duration"),
        ({"window": "0s"}, "positive"),
        ({"window": pd.offsets.MonthBegin()}, "non-fixed"),
        ({"window": "3s"}, "not numbers"),
        ({"window": "3s", "on": np.zeros(3, "datetime64[s]")}, "3 and 60"),
        ({"window": "3s", "on": np.full(60, "NaT", "datetime64[s]")}, "missing"),
        ({"min_periods": 4}, "greater than"),
        ({"min_periods": -1}, "0 or greater"),
        ({"min_periods": 1.0}, "integer"),
        ({"center": "yes"}, "boolean"),
        ({"closed": "open"}, "one of"),
        ({"on": "absent"}, "'absent'"),
        ({"by": "absent"}, "'absent'"),
        ({"by": [1, 2]}, "2 and 60"),
        ({"dim": "time"}, "for arrays"),
    ],
    ids=str,
)
def test_a_bad_argument_is_refused_at_once(arguments, complaint):
    with pytest.raises(ValueError, match=complaint):
        rolling(readings(), **{"window": 3, **arguments})


def test_a_statistic_refuses_bad_arguments():
    windows = rolling(readings().x, 3)
    for name, argument, error in [
        ("quantile", 1.5, ValueError),
        ("quantile", "half", TypeError),
        ("var", -1, ValueError),
        ("cov", None, TypeError),
        ("corr", [1, 2], ValueError),
    ]:
        with pytest.raises(error):
            getattr(windows, name)(argument)


def test_the_signature_is_short():
    assert len(str(inspect.signature(rolling))) < 300
