"""Hands the shards to Dask, and takes in the results."""

from __future__ import annotations

import contextlib
import logging
import os
from collections.abc import Iterator, Sequence
from concurrent.futures import CancelledError

from distributed import Client, Future, LocalCluster, as_completed

from .._program import Error
from .arguments import Job
from .progress import Progress
from .shards import Outputs, Shard
from .worker import Result, Setup, tag_shard

# Apart from these, Dask runs a shard again if its worker dies.
_RETRIES = 2


def tag_shards(job: Job, shards: Sequence[Shard], outputs: Outputs, progress: Progress) -> None:
    directory = None if os.path.isabs(job.input) else os.getcwd()
    setup = Setup([*job.flags, f"--jobs={job.jobs}"], job.files, job.version, directory, outputs.scratch_folder)
    with _connect(job) as client, _registered(client, setup):
        if not client.nthreads():
            progress.say("waiting for a worker to join")
        progress.show()
        futures = client.map(
            tag_shard,
            [setup.name] * len(shards),
            [os.path.join(job.input, shard.name) for shard in shards],
            [str(outputs.path(shard)) for shard in shards],
            key=[f"{setup.name}-{number}" for number in range(len(shards))],
            retries=_RETRIES,
        )
        waiting = dict(zip(futures, shards))
        completed = as_completed(futures, loop=client.loop)
        del futures
        for future in completed:
            shard = waiting.pop(future)
            result = _result(future)
            if result.fault:
                outputs.discard(shard)
                progress.fail(shard, result.fault)
            else:
                outputs.record(shard)
            for line in result.messages.splitlines():
                progress.say(line if shard.name in line else f"{shard.name}: {line}")
            progress.advance(shard)


def _result(future: Future) -> Result:
    """Takes a result, and lets Dask forget it. Else the death of its worker would have it made again."""
    try:
        result: Result = future.result()
        return result
    except CancelledError:
        raise Error("the scheduler has gone, or has cancelled the run; run it again to finish") from None
    except Exception as error:
        return Result(fault=str(error) or type(error).__name__)
    finally:
        future.release()


@contextlib.contextmanager
def _connect(job: Job) -> Iterator[Client]:
    with contextlib.ExitStack() as stack:
        # The work is done in fstrun's processes, so local workers can be threads, which start at once.
        address = job.scheduler or stack.enter_context(
            LocalCluster(
                n_workers=job.local,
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


@contextlib.contextmanager
def _registered(client: Client, setup: Setup) -> Iterator[None]:
    # Dask renamed this method in 2023.
    register = getattr(client, "register_plugin", None) or client.register_worker_plugin
    try:
        register(setup, name=setup.name)
    except Exception as error:
        raise Error(f"cannot send the model to the workers, each of which needs fstag installed: {error}") from error
    try:
        yield
    finally:
        # A scheduler that has gone has nothing left to remove.
        with contextlib.suppress(Exception):
            client.unregister_worker_plugin(setup.name)
