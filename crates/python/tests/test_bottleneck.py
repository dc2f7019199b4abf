"""`import rankfold as bn`, checked against bottleneck itself on data where it is accurate."""

import warnings

import bottleneck
import numpy as np
import pandas as pd
import pytest

import rankfold

NAMES = ["sum", "mean", "std", "var", "min", "max", "median", "rank", "argmin", "argmax"]
DTYPES = ["f8", "f4", "f2", "g", "i8", "i4", "i2", "u1", "u8", ">f8", ">f4", ">i4"]

pytestmark = pytest.mark.parametrize("name", [f"move_{name}" for name in NAMES])


def sample(shape, dtype="f8"):
    random = np.random.default_rng(3)
    a = random.integers(0, 12, shape).astype(dtype)
    if a.dtype.kind == "f":
        a[random.random(shape) < 0.2] = np.nan
    return a


def agree(name, a, *arguments, **keywords):
    ours = getattr(rankfold, name)(a, *arguments, **keywords)
    with warnings.catch_warnings(action="ignore"):
        theirs = getattr(bottleneck, name)(a, *arguments, **keywords)
    assert (type(ours), ours.dtype, ours.shape) == (type(theirs), theirs.dtype, theirs.shape)
    assert ours.flags.writeable
    # bottleneck leaves rounding behind in a variance of 0, and a root magnifies that.
    power = 2 if name == "move_std" else 1
    tolerance = {2: 0.02, 4: 1e-4}.get(ours.itemsize, 1e-12)
    np.testing.assert_allclose(ours**power, theirs**power, rtol=tolerance, atol=tolerance)


@pytest.mark.parametrize("dtype", DTYPES)
def test_every_dtype_gives_the_same_results_and_dtype(name, dtype):
    for window, min_count in [(1, None), (3, None), (4, 2), (20, 1)]:
        agree(name, sample(20, dtype), window, min_count)


@pytest.mark.parametrize("shape", [(5, 4), (3, 4, 5), (4, 75), (3, 1, 2, 19), (0, 3), (3, 0, 2)])
@pytest.mark.parametrize("order", "CF")
def test_every_axis_of_every_shape_agrees(name, shape, order):
    a = np.asarray(sample(shape), order=order)
    for axis in range(-a.ndim, a.ndim):
        if shape[axis] > 0:
            agree(name, a, min(3, shape[axis]), 1, axis)


def test_views_of_any_layout_agree_and_are_left_alone(name):
    base = sample((6, 8, 10))
    before = base.copy()
    unaligned = np.frombuffer(b"\0" + base.tobytes(), offset=1).reshape(base.shape)
    records = np.zeros(9, dtype="i1,f8")
    records["f1"] = sample(9)
    views = [base[::2], base[:, ::-1, ::3], base.transpose(1, 0, 2), base[:, 2, 3], unaligned]
    for view in [*views, records["f1"], np.broadcast_to(base[0, 0], (4, 10))]:
        view.flags.writeable = False
        for axis in range(view.ndim):
            agree(name, view, 2, min_count=1, axis=axis)
    np.testing.assert_array_equal(base, before)


def test_other_containers_and_keywords_agree(name):
    agree(name, [1, 2, 4, 8], 2)
    agree(name, [[1.0, 2.0], [4.0, 9.0]], window=2, axis=0)
    agree(name, np.array([True, False, True, True]), np.int8(2), np.uint64(1), np.int32(0))
    agree(name, pd.Series(sample(9, "f4")), 3, 1)
    agree(name, pd.DataFrame(sample((9, 3))), 3, 1, 0)
    assert getattr(rankfold, name)(a=[1.0], window=1).shape == (1,)
    if name in ("move_var", "move_std"):
        agree(name, sample(30), 6, 3, -1, 2)
        agree(name, sample(30, "i8"), 6, ddof=1)


@pytest.mark.parametrize(
    "arguments",
    [
        {"window": 0},
        {"window": -1},
        {"window": 5},
        {"window": 2.0},
        {"window": "2"},
        {"window": None},
        {"window": True},
        {"window": 2, "min_count": 0},
        {"window": 2, "min_count": -1},
        {"window": 2, "min_count": 3},
        {"window": 2, "min_count": 1.0},
        {"window": 2, "axis": 1},
        {"window": 2, "axis": -2},
        {"window": 2, "axis": None},
        {"window": 2, "axis": 0.0},
        {"window": 2, "ddof": 0.5},
        {"window": 9, "axis": None},
        {"window": 2, "size": 2},
        {"window": 1, "a": 3.0},
        {"window": 1, "a": np.empty(0)},
        {},
    ],
    ids=str,
)
def test_bad_arguments_raise_the_same_errors(name, arguments):
    arguments = {"a": np.arange(4.0), **arguments}
    with pytest.raises((TypeError, ValueError)) as theirs:
        getattr(bottleneck, name)(**arguments)
    with pytest.raises(theirs.type):
        getattr(rankfold, name)(**arguments)
