"""How many threads the moving statistics use."""

import os
import sys
import warnings
from typing import SupportsIndex

from rankfold import _native
from rankfold._arguments import integer


def get_num_threads() -> int:
    """The most threads that one moving statistic uses. See `set_num_threads`."""
    return _native.threads()


def set_num_threads(count: SupportsIndex) -> None:
    """Sets the most threads that one moving statistic uses, for the whole process.

    It starts as the environment's RANKFOLD_NUM_THREADS, or else as the number of CPUs that the
    process may use. Only large arrays are shared out, and the number changes no bit of a result.
    """
    checked = integer(count, "count")
    if checked < 1:
        raise ValueError(f"`count` must be at least 1, not {checked}")
    _native.set_threads(min(checked, sys.maxsize))


def _start() -> None:
    _native.set_threads(None)
    if text := os.environ.get("RANKFOLD_NUM_THREADS"):
        try:
            set_num_threads(int(text))
        except ValueError:
            complaint = f"RANKFOLD_NUM_THREADS is ignored, since {text!r} is no positive integer"
            warnings.warn(complaint, stacklevel=1)


_start()
