"""What runs on a Dask worker. Text goes from storage through fstrun and back, and never through Python."""

from __future__ import annotations

import contextlib
import os
import queue
import shutil
import subprocess
import uuid
import weakref
from dataclasses import dataclass
from pathlib import Path

from distributed import Worker, WorkerPlugin, get_worker

from .._child import Child
from .._program import Error, find_fstrun


class Setup(WorkerPlugin):
    """Holds all that a run's shards share. Dask sends it once to each worker, even one that joins late."""

    def __init__(self, flags: list[str], files: dict[str, bytes], version: bytes, directory: str | None, scratch: Path) -> None:
        self.name = f"fstag-{scratch.name}"
        self.scratch = scratch
        self._flags, self._files, self._version, self._directory = flags, files, version, directory

    def setup(self, worker: Worker) -> None:
        folder = self._folder(worker)
        folder.mkdir(parents=True, exist_ok=True)
        for flag, contents in self._files.items():
            (folder / flag).write_bytes(contents)
        # Each fstrun goes from shard to shard, and so need not look up the same words again.
        self._idle: queue.SimpleQueue[Child] = queue.SimpleQueue()
        self._children: weakref.WeakSet[Child] = weakref.WeakSet()

    def teardown(self, worker: Worker) -> None:
        with contextlib.suppress(queue.Empty):
            while True:
                self._idle.get_nowait().stop()
        for child in list(self._children):
            child.interrupt()
        shutil.rmtree(self._folder(worker), ignore_errors=True)

    def exchange(self, worker: Worker, request: bytes) -> bytes:
        """Sends a request to an fstrun that no other thread is using."""
        try:
            child = self._idle.get_nowait()
        except queue.Empty:
            child = self._start(worker)
        try:
            answer = child.exchange(request)
        except BaseException:
            child.stop()
            raise
        self._idle.put(child)
        return answer

    def _folder(self, worker: Worker) -> Path:
        return Path(worker.local_directory, self.name).absolute()

    def _start(self, worker: Worker) -> Child:
        # Another release could write other bytes.
        version = subprocess.run([find_fstrun(), "--version"], capture_output=True, check=True).stdout
        if version != self._version:
            raise Error(f"{worker.address} has {version.decode().strip()}, not {self._version.decode().strip()}")
        child = Child([*self._flags, *(f"--{flag}={self._folder(worker) / flag}" for flag in self._files)], self._directory)
        self._children.add(child)
        return child


@dataclass(frozen=True)
class Result:
    """The messages of a shard that was tagged, or why fstrun refused it."""

    messages: str = ""
    fault: str = ""


def tag_shard(setup_name: str, source: str, target: str) -> Result:
    """Tags one file. It raises only for what another try might cure, which Dask then makes."""
    worker = get_worker()
    setup = worker.plugins[setup_name]
    assert isinstance(setup, Setup)
    if not setup.scratch.is_dir():
        raise Error(f"{worker.address} cannot see the output folder; all workers need the same paths as the client")
    # The ending tells fstrun how to compress.
    partial = setup.scratch / (uuid.uuid4().hex + Path(target).suffix)
    answer = setup.exchange(worker, b"F" + os.fsencode(source) + b"\0" + os.fsencode(partial)).decode(errors="replace")
    if answer.startswith("-"):
        return Result(fault=answer[1:])
    os.makedirs(os.path.dirname(target), exist_ok=True)
    os.replace(partial, target)
    return Result(messages=answer[1:])
