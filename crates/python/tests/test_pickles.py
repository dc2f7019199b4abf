"""Pickles come back whole, and those of version 1 open for ever."""

import copy
import datetime as dt
import json
import math
import pickle
from pathlib import Path

import numpy as np
import pytest
import subclasses

from rankfold import PairStats, Series, Stats, Timeline

DAY = np.datetime64("2024-01-01T00:00:00", "ns")


def samples():
    timeline = Timeline()
    timeline.extend(DAY + np.array([2, 1, 2]), [1, None, 4])
    return {
        "stats": Stats([1e15 + 1, None, 1e15 + 3]),
        "pairs": PairStats([0, 1, 2], [1, 3, 5]),
        "series": Series([0.1, None, -math.inf]),
        "timeline": timeline,
    }


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_every_protocol_keeps_every_bit(protocol):
    others = [Stats(), Stats([math.inf]), Stats([2**62 + 1, 2**62 + 3]), Series(), Timeline()]
    for value in [*samples().values(), *others]:
        stored = pickle.dumps(value, protocol)
        assert pickle.loads(stored).__getstate__() == value.__getstate__()
        assert b"rankfold._" not in stored


def test_pickles_of_version_1_open():
    stored = json.loads(Path(__file__).with_name("pickles_v1.json").read_text())
    stats, pairs, series, timeline = (pickle.loads(bytes.fromhex(stored[n])) for n in samples())
    assert (stats.count, stats.missing, stats.mean, stats.var()) == (2, 1, 1e15 + 2, 1)
    assert (pairs.count, pairs.slope, pairs.intercept) == (3, 2, 1)
    assert series == Series([0.1, None, -math.inf])
    assert (timeline.stats(DAY + 2).sum, timeline.stats(stop=DAY + 2).missing) == (5, 1)


# The times of the timelines in the file below, whose values count from 0.
RELEASED_TIMES = {
    "none": [],
    "integers": [-(2**100) - 1, 3, 3, 2**53 + 1],
    "floats": [-math.inf, 0.5, 1e300],
    "datetimes": [dt.datetime.min, dt.datetime(2024, 1, 1, 0, 0, 0, 1)],
    "nanoseconds": [DAY, DAY + 1],
    "timedeltas": [dt.timedelta(-1), dt.timedelta(0, 0, 1)],
}


@pytest.mark.parametrize("protocol", [0, 4])
def test_released_pickles_of_every_kind_of_time_and_of_subclasses_open(protocol):
    stored = json.loads(Path(__file__).with_name("pickles_v1.json").read_text())
    opened = pickle.loads(bytes.fromhex(stored[f"all kinds, protocol {protocol}"]))
    for name, times in RELEASED_TIMES.items():
        assert repr(opened[name].items()) == repr([(t, float(i)) for i, t in enumerate(times)])
    assert (opened["series"], opened["stats"].mean) == (Series([1, None]), 2)
    named, sensor = opened["named"], opened["sensor"]
    assert (type(named), named.name, named.tolist()) == (subclasses.Named, "depth", [1, 2])
    assert (type(sensor), sensor.offset, sensor.items()) == (subclasses.Sensor, 10, [(1, 12)])


@pytest.mark.parametrize("name", samples())
def test_a_later_version_or_a_damaged_state_is_refused(name):
    value = samples()[name]
    state = value.__getstate__()
    if isinstance(state, bytes):
        later, cut = json.dumps({**json.loads(state), "version": 99}).encode(), state[:-1]
    else:
        later, cut = (99, *state[1:]), (*state[:-1], state[-1][:-1])
    with pytest.raises(ValueError, match="version 99"):
        value.__setstate__(later)
    for damaged in (cut, None, ()):
        with pytest.raises((ValueError, TypeError)):
            value.__setstate__(damaged)
    assert value.__getstate__() == state


def test_a_copy_shares_nothing():
    originals = samples()
    copy.copy(originals["series"]).clear()
    copy.copy(originals["timeline"]).drop_before(DAY + 9)
    assert len(originals["series"]) == len(originals["timeline"]) == 3
