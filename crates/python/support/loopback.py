"""A dask cluster of two worker processes that stays on 127.0.0.1.

distributed finds its own address by aiming a socket at a public one, unless it is told a host. So
every address is spelled out here, and importing this module makes the process refuse any other.
"""

import logging
import socket
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import dask
from distributed import Client, LocalCluster

HOST = "127.0.0.1"

_hosts: set[str] = set()

# On a busy machine a worker can be silent for long without being dead.
_PATIENCE = {
    "distributed.comm.timeouts.connect": "120s",
    "distributed.comm.timeouts.tcp": "120s",
    "distributed.scheduler.worker-ttl": None,
    "distributed.admin.tick.limit": "1h",
    "distributed.worker.profile.enabled": False,
}


def hosts_used() -> set[str]:
    """Every host that this process has tried to bind, connect or send to."""
    return _hosts


def _watch(event: str, arguments: tuple[Any, ...]) -> None:
    if event in ("socket.bind", "socket.connect", "socket.sendto"):
        endpoint, address = arguments
        if endpoint.family in (socket.AF_INET, socket.AF_INET6):
            _hosts.add(address[0])
            if address[0] != HOST:
                raise RuntimeError(f"{event} to {address} would leave {HOST}")


sys.addaudithook(_watch)


@contextmanager
def cluster(memory_limit: int | None = None) -> Iterator[Client]:
    """Starts the cluster, and stops it on leaving. Its workers also exit if this process dies."""
    with (
        dask.config.set(_PATIENCE),
        LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            processes=True,
            protocol="tcp://",
            host=HOST,
            dashboard_address=f"{HOST}:0",
            worker_dashboard_address=f"{HOST}:0",
            preload=[__name__],
            memory_limit=memory_limit,
            death_timeout=300,
            scheduler_kwargs={"idle_timeout": "10 minutes"},
            silence_logs=logging.ERROR,
        ) as local,
        Client(local) as client,
    ):
        client.wait_for_workers(2, timeout=300)
        yield client
