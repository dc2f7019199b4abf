"""Subclasses and keyword arguments work as in the first release, which passes these tests too."""

import abc
import copy
import gc
import weakref

import pytest
from subclasses import Doubled, Named, Sensor

from rankfold import Series, Timeline


def test_every_argument_has_its_name():
    series, timeline = Series(values=[1, 2]), Timeline()
    series.append(value=3)
    series.insert(index=0, value=4)
    series.extend(values=[2])
    series.remove(value=1)
    assert (series.pop(index=0), series.count(value=2)) == (4, 2)
    assert (series.index(value=2, start=1, stop=None), series.stats(start=1, stop=2).sum) == (2, 3)
    timeline.add(t=1, value=5)
    timeline.extend(times=[2, 3], values=[6, 7])
    assert (timeline.drop_before(t=2), timeline.stats(start=0, stop=3).sum) == (1, 6)


def test_a_subclass_has_its_own_arguments_attributes_and_methods():
    named, sensor = Named("depth", [1, 2], log=[]), Sensor(offset=10)
    named.append(3)
    named += [4]
    named.remove(2)
    assert (list(named), named._count, named.log) == ([1, 3, 4], 1, ["extend", 1])
    assert (copy.deepcopy(named).name, type(named[:])) == ("depth", Series)
    sensor.add(1, 2)
    sensor.extend([2], [1])
    assert copy.copy(sensor).stats().sum == 13


def test_what_was_built_on_getitem_still_calls_it():
    doubled = Doubled([1, 2, 3])
    assert (list(doubled), list(reversed(doubled))) == ([2, 4, 6], [6, 4, 2])
    assert (6 in doubled, 1 in doubled, doubled.count(4), doubled.index(2)) == (True, False, 1, 0)
    doubled.remove(4)
    assert doubled.stats().sum == 4


def test_a_subclass_can_be_abstract_or_generic():
    class Abstract(Series[float]):
        @abc.abstractmethod
        def unit(self): ...

    with pytest.raises(TypeError, match="abstract"):
        Abstract()


def test_init_starts_afresh():
    series, timeline = Series([1]), Timeline()
    timeline.add(1, 1)
    series.__init__([2])
    timeline.__init__()
    assert (list(series), repr(timeline)) == ([2], "Timeline(len=0, times=None)")


def test_a_series_that_holds_its_own_iterator_is_freed():
    named = Named("depth")
    named.walk, alive = iter(named), weakref.ref(named)
    del named
    gc.collect()
    assert alive() is None
