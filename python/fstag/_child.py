"""Runs one fstrun, and exchanges messages with it. Package cmd/internal/serve defines them."""

from __future__ import annotations

import os
import select
import struct
import subprocess
import threading
import time
import weakref
from collections.abc import Sequence

from ._program import Error, describe_exit, find_fstrun

PROTOCOL = "fstag 1"
LENGTH = struct.Struct("<Q")
_READ_SIZE = 1 << 16
# Asking for little at first spares each short answer a large allocation.
_FIRST_READ_SIZE = 400
# The answer to a request of up to this many bytes is likely to come within _POLL_SECONDS.
_SHORT_REQUEST = 1000
_POLL_SECONDS = 150e-6
_LONGEST_PAUSE = 1024

# The lock keeps a fork from copying pipes that are not yet in the set.
_starting = threading.RLock()
_children: weakref.WeakSet[Child] = weakref.WeakSet()


class Child:
    """A running fstrun, for one thread at a time.

    It ends when it is stopped or collected, or when Python exits. If Python is killed, it
    sees the end of its input, and exits by itself.
    """

    def __init__(self, arguments: Sequence[str], directory: str | None = None) -> None:
        with _starting:
            try:
                # In a session of its own, it does not get the Ctrl-C that is meant for Python.
                self._process = subprocess.Popen(
                    [find_fstrun(), "--serve", *arguments],
                    bufsize=0,
                    cwd=directory,
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    stderr=subprocess.PIPE,
                    start_new_session=True,
                )
            except OSError as error:
                raise Error(f"cannot start fstrun: {error}") from error
            self._stop = weakref.finalize(self, _stop, self._process)
            _children.add(self)
        assert self._process.stdin and self._process.stdout
        self._input, self._output = self._process.stdin.fileno(), self._process.stdout.fileno()
        self._poller = _Poller(self._output) if hasattr(select, "poll") else None
        try:
            protocol, confident, readings, *self.tags = self._receive().decode(errors="replace").split("\0")
            if protocol != PROTOCOL:
                raise Error(f"{find_fstrun()} is from another release than this package")
        except BaseException:
            self.stop()
            raise
        self.has_confidence, self.needs_readings = confident == "true", readings == "true"

    def exchange(self, request: bytes) -> bytes:
        """Sends a request, and returns the answer. After any exception, it must be stopped.

        The two sides cannot block each other, since fstrun reads all before it writes any.
        """
        if not self._stop.alive:
            raise Error("fstrun has been stopped")
        message = LENGTH.pack(len(request)) + request
        try:
            sent = os.write(self._input, message)
            while sent < len(message):
                sent += os.write(self._input, memoryview(message)[sent:])
        except OSError:
            raise self._failure() from None
        if self._poller and sent < _SHORT_REQUEST:
            self._poller.wait_briefly()
        return self._receive()

    def _receive(self) -> bytes:
        data = b""
        while len(data) < LENGTH.size:
            data += self._read(_FIRST_READ_SIZE)
        missing = LENGTH.unpack_from(data)[0] + LENGTH.size - len(data)
        if not missing:
            return data[LENGTH.size :]
        parts = [data[LENGTH.size :]]
        while missing > 0:
            parts.append(self._read(min(missing, _READ_SIZE)))
            missing -= len(parts[-1])
        return b"".join(parts)

    def _read(self, size: int) -> bytes:
        data = os.read(self._output, size)
        if not data:
            raise self._failure()
        return data

    def _failure(self) -> Error:
        assert self._process.stderr
        # Its pipes close only when it exits.
        stderr = self._process.stderr.read()
        return Error(describe_exit(self._process.wait(), stderr))

    def interrupt(self) -> None:
        """Makes another thread's exchange fail."""
        self._process.kill()

    def stop(self) -> None:
        """Ends the process, and waits for it. A second call does nothing."""
        self._stop()

    def disown(self) -> None:
        """In a forked process, lets go of the parent's fstrun without ending it."""
        if self._stop.detach():
            _close_pipes(self._process)
            self._process.returncode = 0


class _Poller:
    """Polls for an answer, since waking from sleep on an idle core can take longer than the tagging.

    Where polling finds nothing, as when fstrun shares the core, it is tried ever less often.
    """

    def __init__(self, descriptor: int) -> None:
        self._poll = select.poll()
        self._poll.register(descriptor, select.POLLIN)
        self._skip = self._pause = 0

    def wait_briefly(self) -> None:
        if self._skip:
            self._skip -= 1
            return
        give_up = time.perf_counter() + _POLL_SECONDS
        while not self._poll.poll(0):
            if time.perf_counter() > give_up:
                self._skip = self._pause = min(4 * self._pause + 1, _LONGEST_PAUSE)
                return
        self._pause //= 2


def _stop(process: subprocess.Popen[bytes]) -> None:
    process.kill()
    process.wait()
    _close_pipes(process)


def _close_pipes(process: subprocess.Popen[bytes]) -> None:
    for pipe in (process.stdin, process.stdout, process.stderr):
        if pipe:
            pipe.close()


def _after_fork() -> None:
    global _starting
    _starting = threading.RLock()
    for child in list(_children):
        child.disown()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=lambda: _starting.acquire(), after_in_parent=lambda: _starting.release(), after_in_child=_after_fork
    )
