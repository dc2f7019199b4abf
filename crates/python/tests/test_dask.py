"""`rankfold.dask` on a real cluster, against exact arithmetic."""

import os
import signal
from pathlib import Path

import dask.array as da
import dask.dataframe as dd
import numpy as np
import pandas as pd
import psutil
import pytest

import loopback
import rankfold.dask
from exact import Exact

# The second and last are empty, and the fourth holds only missing values.
LENGTHS = [40, 0, 1, 25, 60, 33, 0]
OFFSETS = [0, 1e9, 1e14]


@pytest.fixture(scope="module", autouse=True)
def client():
    with loopback.cluster() as client:
        yield client


def partitions(offset):
    random = np.random.default_rng(7)
    parts = [
        pd.DataFrame({"key": random.integers(4, size=n), "x": offset + random.exponential(size=n)})
        for n in LENGTHS
    ]
    parts[3]["x"] = np.nan
    parts[3].loc[:3, "key"] = 8
    parts[2]["key"] = 9
    return parts


def frame_of(parts, load=pd.DataFrame.copy, **keywords):
    return dd.from_map(load, parts, meta=parts[0].iloc[:0], **keywords)


def column_of(parts, kind):
    if kind == "series":
        return frame_of(parts)["x"]
    return da.from_array(pd.concat(parts)["x"].to_numpy(), chunks=(tuple(map(len, parts)),))


def assert_exact(stats, values):
    exact = Exact(values)
    assert (stats.count, stats.missing) == (exact.count, len(values) - exact.count)
    truth = pytest.approx([exact.mean(), exact.var()], rel=1e-14, abs=0, nan_ok=True)
    assert [stats.mean, stats.var()] == truth
    shape = pytest.approx([exact.skew(), exact.kurt()], rel=1e-12, abs=1e-12, nan_ok=True)
    assert [stats.skew, stats.kurt] == shape


def assert_grouped_variance(result, parts, keys="key", **keywords):
    truth = (
        pd.concat(parts).groupby(keys, **keywords)["x"].apply(lambda x: Exact(x.dropna()).var(1))
    )
    truth = truth.astype(float).sort_index()
    pd.testing.assert_series_equal(result.sort_index(), truth, rtol=1e-14, atol=0)


@pytest.mark.parametrize("offset", OFFSETS)
@pytest.mark.parametrize("kind", ["series", "array"])
def test_a_column_matches_exact_arithmetic(kind, offset):
    parts = partitions(offset)
    assert_exact(rankfold.dask.stats(column_of(parts, kind)).compute(), pd.concat(parts)["x"])


def test_many_blocks_of_large_integers_unknown_sizes_and_masks_are_summarised():
    whole = 2**62 + np.arange(140) % 7
    assert_exact(rankfold.dask.stats(da.from_array(whole, chunks=2)).compute(), whole)
    ten = da.arange(10, chunks=3)
    assert rankfold.dask.stats(ten[ten > 6]).compute().sum == 24
    assert rankfold.dask.Index(ten[ten > 4]).stats(2, -1).sum == 15
    assert rankfold.dask.stats(da.ma.masked_less(ten, 7)).compute().missing == 7


@pytest.mark.parametrize("offset", OFFSETS)
def test_groups_match_exact_arithmetic(offset):
    parts = partitions(offset)
    ours = [rankfold.dask.var, rankfold.dask.std, rankfold.dask.skew, rankfold.dask.kurt]
    result = frame_of(parts).groupby("key")["x"].agg([*ours, "count"], split_every=2).compute()
    assert sorted(result.index) == [0, 1, 2, 3, 8, 9]
    for key, values in pd.concat(parts).groupby("key")["x"]:
        exact, row = Exact(values), result.loc[key]
        spread = pytest.approx([exact.var(1), exact.std(1)], rel=1e-14, abs=0, nan_ok=True)
        shape = pytest.approx([exact.skew(), exact.kurt()], rel=1e-12, abs=1e-12, nan_ok=True)
        assert [row["var"], row["std"]] == spread
        assert [row["skew"], row["kurt"]] == shape
        assert row["count"] == exact.count


@pytest.mark.parametrize("sort", [False, True])
@pytest.mark.parametrize(
    ("change", "keys", "keywords"),
    [
        (lambda p: p.assign(key=p.key.where(p.key != 2)), "key", {"dropna": True}),
        (lambda p: p.assign(key=p.key.where(p.key != 2)), "key", {"dropna": False}),
        (lambda p: p.astype({"key": pd.CategoricalDtype(range(11))}), "key", {"observed": False}),
        (lambda p: p.astype({"key": pd.CategoricalDtype(range(11))}), "key", {"observed": True}),
        (lambda p: p.assign(odd=p.index % 2), ["odd", "key"], {}),
        (lambda p: p.assign(x=(p.x * 99).round().astype("Int64") + 2**62), "key", {}),
    ],
    ids=["drop NaN", "keep NaN", "all categories", "seen categories", "two keys", "integers"],
)
def test_groups_are_those_of_pandas(change, keys, keywords, sort):
    parts = [change(part) for part in partitions(0)]
    grouped = frame_of(parts).groupby(keys, sort=sort, **keywords)["x"]
    result = grouped.agg(rankfold.dask.var).compute(scheduler="sync")
    assert_grouped_variance(result, parts, keys, **keywords)


def test_groups_survive_a_shuffle():
    parts = partitions(1e14)
    result = frame_of(parts).groupby("key")["x"].agg(rankfold.dask.var, split_out=3).compute()
    assert_grouped_variance(result, parts)


@pytest.mark.parametrize("kind", ["series", "array"])
def test_an_index_answers_any_range(kind):
    parts = partitions(1e14)
    index, values = rankfold.dask.Index(column_of(parts, kind)), pd.concat(parts)["x"].to_numpy()
    assert repr(index) == "Index(rows=159, partitions=7)"
    for start, stop in [(None, None), (3, 9), (39, 42), (40, 66), (45, 50), (-50, 999), (9, 3)]:
        assert_exact(index.stats(start, stop), values[start:stop])


def test_an_index_of_files_is_right_however_dask_joins_them(tmp_path):
    parts = [part.assign(wide=0.0) for part in partitions(1e9)]
    frame_of(parts).to_parquet(tmp_path)
    index = rankfold.dask.Index(dd.read_parquet(tmp_path)["x"])
    assert_exact(index.stats(20, 140), pd.concat(parts)["x"][20:140])


def load_noting(part, folder):
    with open(Path(folder, "reads"), "a") as notes:
        notes.write(".")
    return part.iloc[1:] if Path(folder, "shrink").exists() else part


def test_a_query_reads_only_the_partitions_that_it_cuts(tmp_path):
    column = frame_of(partitions(0), load_noting, folder=str(tmp_path))["x"]
    rankfold.dask.stats(column)
    assert not (tmp_path / "reads").exists()
    index = rankfold.dask.Index(column)
    for start, stop, reads in [(0, 159, 0), (40, 126, 0), (5, 9, 1), (5, 126, 1), (5, 150, 2)]:
        (tmp_path / "reads").write_text("")
        assert index.stats(start, stop).count > 0
        assert len((tmp_path / "reads").read_text()) == reads
    (tmp_path / "shrink").touch()
    with pytest.raises(ValueError, match="40 rows when indexed"):
        index.stats(5, 9)


def load_large(seed):
    return pd.DataFrame({"key": np.arange(50_000) % 3, "x": float(seed)})


def bytes_received(dask_worker):
    return dask_worker.state.transfer_incoming_count_total, sum(
        transfer["total"] for transfer in dask_worker.transfer_incoming_log
    )


def test_summaries_travel_and_rows_do_not(client):
    frame = dd.from_map(load_large, range(8), meta=load_large(0).iloc[:0])
    before = np.sum(list(client.run(bytes_received).values()), axis=0)
    assert rankfold.dask.stats(frame["x"]).compute().mean == 3.5
    # dask builds this graph, and joins a partition's steps into one task only when asked to.
    assert len(frame.groupby("key")["x"].agg(rankfold.dask.var).optimize().compute()) == 3
    assert rankfold.dask.Index(frame["x"]).stats(1, -1).mean == 3.5
    transfers, size = np.sum(list(client.run(bytes_received).values()), axis=0) - before
    assert transfers > 0
    assert size < load_large(0)["x"].nbytes / 4


def test_what_is_not_a_numeric_dask_column_is_refused_at_once():
    frame = frame_of(partitions(0))
    for take in (rankfold.dask.stats, rankfold.dask.Index):
        for column in (frame, frame["x"].astype(str), np.ones(3)):
            with pytest.raises(TypeError):
                take(column)
        with pytest.raises(ValueError, match="one dimension"):
            take(da.ones((2, 2)))


def test_the_cluster_stays_on_the_loopback_address(client):
    assert len(set(client.run(os.getpid).values()) - {os.getpid()}) == 2
    assert [loopback.hosts_used(), *client.run(loopback.hosts_used).values()] == [{"127.0.0.1"}] * 3
    family = [psutil.Process(pid) for pid in [os.getpid(), *client.run(os.getpid).values()]]
    sockets = [socket for process in family for socket in process.net_connections()]
    assert {end.ip for s in sockets for end in (s.laddr, s.raddr) if end} == {"127.0.0.1"}


def load_or_die(part, folder, test_process):
    """Kills the first worker that loads the longest partition."""
    death = Path(folder, "death")
    if len(part) == max(LENGTHS) and os.getpid() != test_process and not death.exists():
        death.write_text(str(os.getpid()))
        os.kill(os.getpid(), getattr(signal, "SIGKILL", signal.SIGTERM))
    return part


def test_a_worker_killed_mid_job_changes_no_answer(client, tmp_path):
    parts, workers = partitions(1e14), set(client.run(os.getpid).values())
    frame = frame_of(parts, load_or_die, folder=str(tmp_path), test_process=os.getpid())
    jobs = [rankfold.dask.stats(frame["x"]), frame.groupby("key")["x"].agg(rankfold.dask.var)]
    stats, grouped = (future.result(timeout=300) for future in [client.compute(j) for j in jobs])
    assert int((tmp_path / "death").read_text()) in workers
    assert_exact(stats, pd.concat(parts)["x"])
    assert_grouped_variance(grouped, parts)
    # The nanny's new worker must be up before the cluster can close cleanly.
    client.wait_for_workers(2, timeout=300)
