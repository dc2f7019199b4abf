"""Moving, grouped and range statistics that keep their digits at any offset.

`rolling` gives pandas' moving statistics of frames, xarray objects and arrays. The `move_*`
functions roll a window along an array, with bottleneck's arguments. `Stats` and
`PairStats` are summaries that merge with `+`. `Series` and `Timeline` hold values that keep
changing, and summarise any range of them in logarithmic time. `rankfold.dask` does the same for
data on a cluster.

NaN, None, nulls and masked values are missing, and are skipped. An undefined statistic is NaN.
"""

import importlib
from typing import TYPE_CHECKING

from rankfold import _native
from rankfold._moving import (
    move_corr,
    move_kurt,
    move_max,
    move_mean,
    move_median,
    move_min,
    move_quantile,
    move_skew,
    move_std,
    move_sum,
    move_var,
)
from rankfold._ranks import move_argmax, move_argmin, move_rank
from rankfold._rolling import Rolling, rolling
from rankfold._series import Series
from rankfold._summaries import Buckets, PairStats, Stats
from rankfold._threads import get_num_threads, set_num_threads
from rankfold._timeline import Timeline

__version__ = _native.VERSION

__all__ = [
    "Buckets",
    "PairStats",
    "Rolling",
    "Series",
    "Stats",
    "Timeline",
    "get_num_threads",
    "move_argmax",
    "move_argmin",
    "move_corr",
    "move_kurt",
    "move_max",
    "move_mean",
    "move_median",
    "move_min",
    "move_quantile",
    "move_rank",
    "move_skew",
    "move_std",
    "move_sum",
    "move_var",
    "rolling",
    "set_num_threads",
]

# A pickle names its class by module, and only this module's name is a promise.
for _name in __all__:
    globals()[_name].__module__ = __name__

if TYPE_CHECKING:
    from rankfold import dask as dask
else:

    def __getattr__(name: str) -> object:
        # dask is optional and slow to import, so it waits until it is asked for.
        if name == "dask":
            return importlib.import_module("rankfold.dask")
        raise AttributeError(f"module 'rankfold' has no attribute {name!r}")
