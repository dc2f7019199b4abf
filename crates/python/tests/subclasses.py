"""Subclasses as users of the first release wrote them. Stored pickles name this module."""

from rankfold import Series, Timeline


class Named(Series):
    def __init__(self, name, values=(), *, log=None):
        super().__init__(values=values)
        self.name, self.log = name, log

    def append(self, value):
        self._count = getattr(self, "_count", 0) + 1
        Series.append(self, value=value)

    def extend(self, values):
        self.log.append("extend")
        super().extend(values)

    def __delitem__(self, index):
        self.log.append(index)
        super().__delitem__(index)

    def __getstate__(self):
        return super().__getstate__(), self.name

    def __setstate__(self, state):
        super().__setstate__(state[0])
        self.name = state[1]


class Doubled(Series):
    __slots__ = ("unit",)

    def __new__(cls, *_):
        return object.__new__(cls)

    def __getitem__(self, index):
        return 2 * super().__getitem__(index)


class Sensor(Timeline):
    def __init__(self, offset):
        super().__init__()
        self.offset = offset

    def add(self, t, value):
        super().add(t=t, value=value + self.offset)

    def __getstate__(self):
        return super().__getstate__(), vars(self)

    def __setstate__(self, state):
        super().__setstate__(state[0])
        vars(self).update(state[1])
