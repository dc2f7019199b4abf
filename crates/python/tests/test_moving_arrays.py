"""The moving statistics on arrays of any layout and size: threads, memory and signals."""

import inspect
import os
import subprocess
import sys
import tracemalloc
import warnings

import numpy as np
import pandas as pd
import polars as pl
import pytest
from numpy.lib.stride_tricks import sliding_window_view
from numpy.testing import assert_array_equal

import rankfold

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="needs fork, signals or limits")


@pytest.fixture(autouse=True)
def _keep_the_number_of_threads():
    before = rankfold.get_num_threads()
    yield
    rankfold.set_num_threads(before)


def noise(shape, dtype="f8"):
    return (1e6 + 1e3 * np.random.default_rng(7).standard_normal(shape)).astype(dtype)


def run(script, **environment):
    command = [sys.executable, "-c", f"import numpy as np, os, rankfold\n{script}"]
    return subprocess.run(
        command,
        capture_output=True,
        text=True,
        check=True,
        timeout=120,
        env=os.environ | environment,
    )


@pytest.mark.parametrize("dtype", ["f8", "f4", "i8", "i4"])
@pytest.mark.parametrize("move", [rankfold.move_std, rankfold.move_median])
def test_a_line_of_any_view_has_the_bits_that_it_has_alone(move, dtype):
    base = noise((9, 14, 22), dtype)
    views = [base, base.T, base[::-1, ::2, 3:], base.T[::-2], base[0, :, ::-1].T, base[:, :1]]
    views += [np.broadcast_to(base[0, 0], (5, 22)), sliding_window_view(base[0, 0], 6)]
    for view in views:
        for axis in range(view.ndim):
            alone = np.apply_along_axis(lambda line: move(line.tolist(), 4, 2), axis, view)
            ours = move(view, 4, 2, axis)
            assert_array_equal(ours, alone.astype(ours.dtype))


@pytest.mark.parametrize("shape", [(400_000,), (100_000, 5), (300, 1500), (20, 150, 150)])
@pytest.mark.parametrize("move", [rankfold.move_mean, rankfold.move_std, rankfold.move_median])
def test_the_number_of_threads_changes_no_bit(move, shape):
    a, results = noise(shape), []
    a.flat[::1009], a.flat[::50_021] = np.nan, np.inf
    for threads in (1, 2, 5):
        rankfold.set_num_threads(threads)
        results.append(move(a, 150, 3, 0).tobytes())
    assert len(set(results)) == 1


def test_the_number_of_threads_is_set_by_a_call_or_the_environment():
    rankfold.set_num_threads(np.int8(3))
    with pytest.raises(ValueError, match="at least 1"):
        rankfold.set_num_threads(0)
    assert rankfold.get_num_threads() == 3
    script = "print(rankfold.get_num_threads())"
    assert run(script, RANKFOLD_NUM_THREADS="7").stdout == "7\n"
    assert "ignored" in run(script, RANKFOLD_NUM_THREADS="many").stderr


@linux_only
def test_a_forked_child_can_use_threads_as_its_parent_did():
    script = """
a = np.arange(600_000.0)
last = rankfold.move_sum(a, 2)[-1]
if os.fork() == 0:
    os._exit(int(rankfold.move_sum(a, 2)[-1] != last))
print(os.wait()[1])
"""
    assert run(script, RANKFOLD_NUM_THREADS="3").stdout == "0\n"


@linux_only
@pytest.mark.parametrize("threads", ["1", "2"])
def test_ctrl_c_stops_a_call_before_it_has_written_its_results(threads):
    script = """
import signal
a = np.broadcast_to(np.random.default_rng(1).random(10**6), (100, 10**6))
signal.signal(signal.SIGALRM, signal.default_int_handler)
signal.setitimer(signal.ITIMER_REAL, 0.05)
try:
    rankfold.move_median(a, 1000)
except KeyboardInterrupt:
    print(open("/proc/self/status").read())
"""
    peak = run(script, RANKFOLD_NUM_THREADS=threads).stdout.split("VmHWM:")[1].split()[0]
    # Pages of the 800 MB of results count only once they are written.
    assert int(peak) < 400_000


@linux_only
@pytest.mark.parametrize("name", ["move_kurt", "move_median"])
def test_a_lack_of_memory_for_a_long_window_is_an_exception(name):
    script = f"""
import resource
a = np.broadcast_to(np.float32(1), 5 * 10**7)
used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + 3 * 10**8,) * 2)
try:
    rankfold.{name}(a, len(a), 1)
except MemoryError as error:
    print(error)
"""
    assert "windows this long" in run(script).stdout


def test_results_too_large_for_memory_are_an_exception():
    with pytest.raises(MemoryError):
        rankfold.move_mean(np.broadcast_to(1.0, 2**58), 2)


@pytest.mark.parametrize("dtype", ["f4", "i8", "i4"])
def test_other_types_and_strides_are_not_copied(dtype):
    a = noise((600, 400), dtype)[::-1, ::2]
    tracemalloc.start()
    try:
        out = rankfold.move_std(a, 5, axis=0)
        assert tracemalloc.get_traced_memory()[1] < 1.1 * out.nbytes
    finally:
        tracemalloc.stop()


def test_an_integer_that_would_round_is_named():
    a = np.zeros(400_000, np.int64)
    a[-7] = 2**53 + 1
    with pytest.raises(ValueError, match="cannot hold 9007199254740993 exactly"):
        rankfold.move_mean(a, 3)


def test_a_window_may_be_longer_than_the_data_if_min_count_is_given():
    assert_array_equal(rankfold.move_mean([1.0, 3], 5, min_count=1), [1, 2])
    assert_array_equal(rankfold.move_median([1.0, 3], 10**30, 2), [np.nan, 2])
    assert np.isnan(rankfold.move_std(np.ones((2, 5)), 9, 3, axis=0)).all()
    assert rankfold.move_sum([], 5, 1).shape == (0,)
    with pytest.raises(ValueError, match="unless `min_count` is given"):
        rankfold.move_mean([1.0, 3], 5)


@pytest.mark.parametrize("kind", [pd.DataFrame, pl.DataFrame])
def test_rolling_across_a_frame_warns_unless_the_axis_is_chosen(kind):
    frame = kind({"a": [1.0, 2.0], "b": [3.0, 6.0]})
    with pytest.warns(UserWarning, match="axis=0") as caught:
        assert_array_equal(rankfold.move_mean(frame, 2)[:, 1], [2, 4])
    assert caught[0].filename == __file__
    with warnings.catch_warnings(action="error"):
        for axis in (0, 1, -1):
            rankfold.move_mean(frame, 2, axis=axis)
        rankfold.move_mean(frame["a"], 2)


def test_pairing_series_with_different_indexes_warns():
    x = pd.Series([1.0, 2.0, 4.0])
    with pytest.warns(UserWarning, match="align"):
        assert rankfold.move_corr(x, x.set_axis([2, 1, 0]), 3)[-1] == 1
    with warnings.catch_warnings(action="error"):
        rankfold.move_corr(x, x * 2, 3)
        rankfold.move_corr(x.to_numpy(), x[::-1], 3)


@pytest.mark.parametrize("name", [name for name in rankfold.__all__ if name.startswith("move_")])
def test_a_signature_is_short_enough_to_read(name):
    assert len(str(inspect.signature(getattr(rankfold, name)))) < 200
