"""The collections under threads and signals. This needs only numpy, so that `cargo xtask python`
can run it without a GIL too."""

import datetime as dt
import signal
import sys
import sysconfig
import threading
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

import numpy as np
import pytest

from rankfold import Series, Timeline

THREADS = 4

# Enough for an `extend` to let go of the GIL.
LONG = 20_000


@pytest.fixture(autouse=True)
def frequent_switches():
    usual = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    yield
    sys.setswitchinterval(usual)


def together(work):
    """What `work(k)` gives in each of the threads, which start at once."""
    barrier = threading.Barrier(THREADS)
    with ThreadPoolExecutor(THREADS) as pool:
        return list(pool.map(lambda k: (barrier.wait(), work(k))[1], range(THREADS)))


@pytest.mark.skipif(not sysconfig.get_config_var("Py_GIL_DISABLED"), reason="there is a GIL")
def test_the_extension_leaves_the_gil_off():
    assert not sys._is_gil_enabled()


@pytest.mark.parametrize("kind", [float, Decimal])
def test_each_thread_removes_its_own_values(kind):
    series = Series(range(500))
    together(lambda k: [series.remove(kind(x)) for x in range(k, 500, THREADS + 1)])
    assert series.tolist() == list(range(THREADS, 500, THREADS + 1))


def test_no_value_is_lost_or_given_out_twice():
    series = Series()
    shared = iter(series)

    def work(k):
        taken = []
        for x in range(k * 1000, k * 1000 + 1000, 4):
            series.append(x)
            series.insert(0, x + 1)
            series.extend([x + 2, x + 3])
            taken += [series.pop(), series.pop(0), series.pop(0)]
            next(shared, None)
            if x % 100 == 0:
                series.sort()
                series.reverse()
        return taken

    assert sorted(np.concatenate([*together(work), series])) == list(range(THREADS * 1000))


def test_a_reader_never_sees_half_an_edit():
    series = Series([0] * 300)

    def work(k):
        for _ in range(100):
            series[:] = [k] * 300
            assert series.count(0) in (0, 300)
            assert series.stats().var() == 0
            assert len(set(series.tolist())) == len(set(series + series)) == 1

    together(work)


def test_one_kind_of_time_wins_the_race_to_be_first():
    timelines = [Timeline() for _ in range(300)]
    barrier = threading.Barrier(THREADS)

    def work(k):
        time = dt.date(2024, 1, 1) if k % 2 else 5
        for timeline in timelines:
            barrier.wait()
            try:
                timeline.add(time, k % 2) if k < 2 else timeline.extend([time], [k % 2])
            except TypeError:
                continue

    together(work)
    outcomes = [[(5, 0)] * 2, [(dt.date(2024, 1, 1), 1)] * 2]
    assert all(timeline.items() in outcomes for timeline in timelines)


def test_threads_correct_their_own_readings():
    timeline = Timeline()

    def work(k):
        for t in range(k, 2000, THREADS):
            timeline.add(t, -1)
            timeline.add(t, t)
            assert (timeline.replace(t, -2), timeline.remove(t)) == (-1, -2)
            assert timeline.buckets([t, t + 1]).sum[0] == timeline.quantile(0.5, t, t + 1) == t

    together(work)
    assert timeline.items() == [(t, t) for t in range(2000)]


def test_long_extends_among_each_other_are_whole():
    series, timeline = Series(), Timeline()
    timeline.extend(np.arange(LONG), np.full(LONG, THREADS))

    def work(k):
        series.extend(np.full(LONG, k))
        timeline.extend(np.arange(LONG), np.full(LONG, k))
        assert len(series) % LONG == timeline.stats().count % LONG == 0

    together(work)
    assert (np.ptp(np.reshape(series, (THREADS, LONG)), axis=1) == 0).all()
    times, values = (array.reshape(LONG, THREADS + 1) for array in timeline.to_numpy())
    assert (times.T == np.arange(LONG)).all()
    assert (values == values[0]).all()
    assert sorted(values[0]) == list(range(THREADS + 1))


MANY = 2_000_000

LONG_EXTENDS = {
    "an array": (Series, lambda: [np.ones(MANY)]),
    "a list": (Series, lambda: [[1] * MANY]),
    "later times": (Timeline, lambda: [MANY + 1 + np.arange(MANY), np.ones(MANY)]),
    "times among the others": (Timeline, lambda: [np.arange(MANY)[::-1].copy(), np.ones(MANY)]),
    "a list of times": (Timeline, lambda: [[7] * MANY, np.ones(MANY)]),
}


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="there is no timer to send a signal")
@pytest.mark.parametrize(("kind", "arguments"), LONG_EXTENDS.values(), ids=LONG_EXTENDS)
def test_an_interrupted_extend_adds_nothing(kind, arguments):
    collection, arguments, lengths_seen = kind(), arguments(), []
    collection.extend(*[[0, MANY]] * len(arguments))

    def interrupt(*_):
        # A handler may use the collection, and other threads may too.
        lengths_seen.extend(together(lambda _: len(collection)))
        raise KeyboardInterrupt

    # This timer counts the time that the process runs, so a busy machine cannot make it early.
    usual = signal.signal(signal.SIGPROF, interrupt)
    try:
        with pytest.raises(KeyboardInterrupt):
            signal.setitimer(signal.ITIMER_PROF, 0.002)
            collection.extend(*arguments)
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
        signal.signal(signal.SIGPROF, usual)
    assert [*lengths_seen, len(collection)] == [2] * (THREADS + 1)


@pytest.mark.parametrize(("kind", "columns"), [(Series, 1), (Timeline, 2)])
def test_other_threads_run_during_a_long_extend(kind, columns):
    collection, begun, lengths_seen = kind(), threading.Event(), []
    # From here on a thread gets the GIL only if another lets go of it.
    sys.setswitchinterval(1000)
    other = threading.Thread(target=lambda: (begun.wait(), lengths_seen.append(len(collection))))
    arguments = [np.ones(LONG)] * columns
    other.start()
    begun.set()
    while not lengths_seen and len(collection) < MANY:
        collection.extend(*arguments)
    other.join()
    assert lengths_seen[0] < MANY
