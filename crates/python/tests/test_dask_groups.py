"""Grouped results land on their own keys. `cargo xtask python` runs this under pandas 2 as well."""

import itertools

import dask.dataframe as dd
import numpy as np
import pandas as pd
import pytest

import rankfold.dask
from exact import Exact


def variances(frame, keys, partitions, **keywords):
    """Ours by key, with None for a missing part of a key."""
    grouped = dd.from_pandas(frame, npartitions=partitions).groupby(keys, **keywords)["x"]
    result = grouped.agg(rankfold.dask.var).compute(scheduler="sync")
    assert result.index.is_unique
    return dict(zip(labels(result.index.to_frame()), result, strict=True))


def labels(keys):
    return [tuple(None if pd.isna(part) else part for part in row) for row in keys.to_numpy(object)]


@pytest.mark.filterwarnings("ignore:The default of observed=False")
def test_a_category_among_several_keys_keeps_its_results():
    frame = pd.DataFrame(
        {"c": pd.Categorical(list("abaaba")), "i": [0, 0, 1, 0, 0, 1], "x": [0, 0, 0, 2, 20, 200]}
    )
    ours = variances(frame, ["c", "i"], 2)
    assert (ours["a", 0], ours["a", 1], ours["b", 0]) == (2, 20000, 200)


@pytest.mark.parametrize(
    "keys", [["c"], ["n"], ["c", "i"], ["n", "c"], ["c", "d", "i"]], ids="".join
)
def test_each_key_has_the_variance_of_its_own_rows(keys):
    random = np.random.default_rng(3)
    frame = pd.DataFrame(
        {
            "c": pd.Categorical(random.choice(["b", "a", "d", None], 60), list("dcba")),
            "d": pd.Categorical(random.choice([5, 3], 60), [3, 4, 5]),
            "i": random.integers(3, size=60),
            "n": random.choice([2.0, 1.0, np.nan], 60),
            "x": random.integers(1000, size=60),
        }
    )
    rows = {}
    for key, x in zip(labels(frame[keys]), frame["x"], strict=True):
        rows.setdefault(key, []).append(x)
    for sort, observed, dropna in itertools.product([False, True], repeat=3):
        ours = variances(frame, keys, 3, sort=sort, observed=observed, dropna=dropna)
        kept = {key: xs for key, xs in rows.items() if not (dropna and None in key)}
        truth = {key: Exact(xs).var(1) for key, xs in kept.items() if len(xs) > 1}
        defined = {key: variance for key, variance in ours.items() if not np.isnan(variance)}
        assert defined == pytest.approx(truth, rel=1e-14), (sort, observed, dropna)
        assert set(ours) == set(kept) if observed else set(ours) >= set(kept)
