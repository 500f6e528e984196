"""Hands the shards to Dask, and takes in the results."""

from __future__ import annotations

import contextlib
import functools
import logging
import os
import shutil
from collections.abc import Iterator, Sequence
from concurrent.futures import CancelledError
from pathlib import Path

from dask.system import CPU_COUNT
from distributed import Client, Future, LocalCluster, as_completed

from .._program import Error, describe_exit
from .arguments import Job
from .progress import Progress, say
from .shards import Outputs, Shard
from .worker import check, tag_shard

# Apart from these, Dask runs a shard again if its worker dies.
_TRIES = 3


def tag_shards(job: Job, scratch: Path, shards: Sequence[Shard], outputs: Outputs, progress: Progress) -> None:
    flags = [*job.flags, f"--jobs={job.jobs}"]
    for number, (flag, contents) in enumerate(job.files):
        (scratch / f"{flag}-{number}").write_bytes(contents)
        flags.append(f"--{flag}={scratch / f'{flag}-{number}'}")
    run = {"version": job.version, "scratch": str(scratch)}
    task = functools.partial(tag_shard, flags=flags, directory=None if os.path.isabs(job.input) else os.getcwd(), **run)
    named: set[str] = set()
    # The folder goes first, since a local worker waits for its fstrun as it closes.
    with _connect(job) as client, contextlib.ExitStack() as stack:
        stack.callback(shutil.rmtree, scratch, ignore_errors=True)
        for tries_left in reversed(range(_TRIES)):
            if not client.nthreads():
                say("waiting for a worker to join")
                client.wait_for_workers(1)
            workers = _fit_workers(client.run(functools.partial(check, **run), on_error="return"), named)
            sources, targets = [os.path.join(job.input, shard.name) for shard in shards], [str(outputs.path(shard)) for shard in shards]
            waiting = dict(zip(client.map(task, sources, targets, pure=False, workers=workers), shards))
            ended = as_completed(waiting, loop=client.loop)
            shards = [waiting[future] for future in ended if not _settle(future, waiting[future], outputs, progress, not tries_left)]
            if not shards:
                return


def _fit_workers(faults: dict[str, Exception | None], named: set[str]) -> list[str] | None:
    """Names the workers that cannot tag, once each, and returns the others. None stands for all, even those yet to join."""
    fit = [address for address, fault in faults.items() if fault is None]
    for address in sorted(faults.keys() - fit - named):
        say(f"fstag-cluster: leaving out the worker {address}: {faults[address]}")
        named.add(address)
    if faults and not fit:
        raise Error("no worker can tag; each needs this release of fstag, and must see both folders")
    return fit if len(fit) < len(faults) else None


def _settle(future: Future, shard: Shard, outputs: Outputs, progress: Progress, is_last_try: bool) -> bool:
    """Takes in a result. It returns False if the shard is to be tried again."""
    try:
        status, messages = future.result()
        if status == 0:
            outputs.record(shard)
            for line in messages.decode(errors="replace").splitlines():
                say(line if shard.name in line else f"{shard.name}: {line}")
        progress.advance(shard, describe_exit(status, messages) if status else "")
    except CancelledError:
        raise Error("the scheduler has gone, or has cancelled the run; run it again to finish") from None
    except Exception as error:
        if not is_last_try:
            return False
        progress.advance(shard, str(error) or type(error).__name__)
    finally:
        # Else the death of its worker would have the output made again.
        future.release()
    return True


@contextlib.contextmanager
def _connect(job: Job) -> Iterator[Client]:
    with contextlib.ExitStack() as stack:
        # The work is done in fstrun's processes, so local workers can be threads, which start at once.
        address = job.scheduler or stack.enter_context(
            LocalCluster(
                n_workers=job.local or CPU_COUNT,
                threads_per_worker=1,
                processes=False,
                protocol="tcp://",
                host="127.0.0.1",
                dashboard_address=None,
                scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
                memory_limit=0,
                silence_logs=logging.ERROR,
            )
        )
        try:
            client = Client(address, set_as_default=False)
        except (OSError, ValueError) as error:
            raise Error(f"cannot reach the scheduler: {error}") from error
        with contextlib.closing(client):
            yield client
