"""Running out of memory raises `MemoryError`, and the interpreter lives on."""

import subprocess
import sys

import numpy as np
import pytest

from rankfold import PairStats, Series, Stats, Timeline

# Each call gets 6 MB, which is too little for anything as large as the data.
UNDER_A_LIMIT = """
import itertools, pickle, resource, numpy as np
from rankfold import Series, Timeline

values = np.arange(2.0**20)
series, timeline, growing = Series(values), Timeline(), Series()
timeline.extend(values[:2**18], values[:2**18])
states = series.__getstate__(), timeline.__getstate__()

def forever(add):
    for x in itertools.count(1e9):
        add(x)

calls = [
    lambda: Series(values),
    lambda: series.extend(values),
    lambda: series.__setitem__(slice(5), values),
    lambda: series.__setstate__(states[0]),
    lambda: series[:],
    lambda: series[::-1],
    lambda: series + series,
    lambda: pickle.dumps(series),
    series.tolist,
    series.sort,
    series.reverse,
    lambda: timeline.extend(values, values),
    lambda: timeline.extend(values[:2**18:9], values[:2**18:9]),
    lambda: timeline.extend(itertools.count(), values),
    lambda: timeline.buckets(values[:2**17]),
    lambda: timeline.quantile(0.5),
    lambda: timeline.__setstate__(states[1]),
    timeline.items,
    lambda: forever(growing.append),
]
_, unlimited = resource.getrlimit(resource.RLIMIT_AS)
for number, call in enumerate(calls):
    with open("/proc/self/statm") as pages:
        used = int(pages.read().split()[0]) * resource.getpagesize()
    resource.setrlimit(resource.RLIMIT_AS, (used + 6_000_000, unlimited))
    try:
        call()
    except MemoryError:
        resource.setrlimit(resource.RLIMIT_AS, (unlimited, unlimited))
    else:
        raise SystemExit(f"call {number} found room")
assert (series.__getstate__(), timeline.__getstate__()) == states
"""


@pytest.mark.skipif(sys.platform != "linux", reason="the limit and its measure are Linux's")
def test_what_does_not_fit_under_a_limit_changes_nothing(monkeypatch):
    # Or glibc would keep freed memory, and serve the calls from that.
    monkeypatch.setenv("MALLOC_MMAP_THRESHOLD_", "65536")
    result = subprocess.run(
        [sys.executable, "-c", UNDER_A_LIMIT], capture_output=True, text=True, check=False
    )
    assert result.returncode == 0, result.stderr


@pytest.mark.parametrize(
    "huge",
    [np.broadcast_to(1.0, 2**56), range(2**56), range(2**99)],
    ids=["array", "range", "longer range"],
)
def test_what_no_memory_holds_is_refused_at_once(huge):
    timeline = Timeline()
    takers = [
        Stats,
        Series,
        timeline.buckets,
        lambda x: PairStats(x, x),
        lambda x: timeline.extend(x, x),
    ]
    for take in takers:
        with pytest.raises(MemoryError):
            take(huge)
