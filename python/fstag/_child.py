"""Runs one fstrun, and exchanges messages with it. Package cmd/internal/serve defines them."""

from __future__ import annotations

import os
import select
import socket
import struct
import subprocess
import sys
import threading
import time
import weakref
from collections.abc import Callable, Sequence

from ._program import Error, describe_exit, find_fstrun

_LENGTH = struct.Struct("=Q")
# Asking for little at first spares each short answer a large allocation.
_FIRST_READ_SIZE = 400
_POLL_SECONDS = 150e-6
_LONGEST_PAUSE = 1024

# The lock keeps a fork from copying connections that are not yet in the set.
_starting = threading.RLock()
_children: weakref.WeakSet[Child] = weakref.WeakSet()


class Child:
    """An fstrun, for one call at a time. It ends when it is stopped or collected, or sees the end of its input."""

    def __init__(self, arguments: Sequence[str]) -> None:
        # running holds the process until one caller takes it, to end it.
        self.running: list[subprocess.Popen[bytes]] = []
        self._skip = self._pause = 0
        with _starting:
            try:
                self._start([find_fstrun(), "--serve", *arguments])
            except (OSError, RuntimeError) as error:
                raise Error(f"cannot start fstrun: {error}") from error
            self.running.append(self._process)
            _children.add(self)

    def _start(self, command: list[str]) -> None:
        # Errors and notices come in answers. Standard error, which is Python's, gets only the report of a crash.
        if sys.platform == "win32":
            self._process = process = subprocess.Popen(command, bufsize=0, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
            self._send, self._read_into, self._close = process.stdin.write, process.stdout.readinto, process.stdin.close
            return
        # Unlike a pipe, a socket can be written with no risk of SIGPIPE, and gevent can wait for it.
        ours, theirs = socket.socketpair()
        with theirs:
            ours.settimeout(None)
            # In a session of its own, it does not get the Ctrl-C that is meant for Python.
            self._process = subprocess.Popen(command, stdin=theirs.fileno(), stdout=theirs.fileno(), start_new_session=True)
        self._send: Callable[[memoryview], int] = lambda data: ours.send(data, getattr(socket, "MSG_NOSIGNAL", 0))
        self._read_into, self._close, self._poller = ours.recv_into, ours.close, select.poll()
        self._poller.register(ours, select.POLLIN)

    def exchange(self, request: bytes) -> tuple[list[memoryview], str]:
        """Returns the parts of the answer, and any notices. After any exception, it must not be used again."""
        try:
            # The two sides cannot block each other, since fstrun reads all before it writes any.
            unsent = memoryview(_LENGTH.pack(len(request)) + request)
            while unsent:
                unsent = unsent[self._send(unsent) :]
            answer = self._receive()
        except (ConnectionError, EOFError):
            # The connection ends only as the process does, so killing that leaves its status as it is.
            self.stop()
            raise Error(describe_exit(self._process.returncode or 0, b"")) from None
        # Each part has its length in the 8 bytes before it, and is padded to a multiple of 8.
        parts, lengths, at, end = [], answer.cast("Q"), 16, len(answer)
        while at <= end:
            size = lengths[at // 8 - 1]
            parts.append(answer[at : at + size])
            at += (size + 15) & ~7
        status = str(parts.pop(0), "utf-8", "replace")
        if status[0] == "-":
            raise Error(status[1:])
        return parts, status[1:]

    def _receive(self) -> memoryview:
        self._skip -= 1
        if self._skip < 0 and sys.platform != "win32":
            self._poll()
        answer, have, size = memoryview(bytearray(_FIRST_READ_SIZE)), 0, _LENGTH.size
        while have < size:
            if size > len(answer):
                answer, start = memoryview(bytearray(size)), answer[:have]
                answer[:have] = start
            if not (count := self._read_into(answer[have:])):
                raise EOFError
            have += count
            size = _LENGTH.size + _LENGTH.unpack_from(answer)[0]
        return answer[:size]

    def _poll(self) -> None:
        """Waking from sleep on an idle core can take longer than tagging. Where polling finds nothing, it is tried ever less often."""
        give_up = time.perf_counter() + _POLL_SECONDS
        while not self._poller.poll(0):
            if time.perf_counter() > give_up:
                self._skip = self._pause = min(4 * self._pause + 1, _LONGEST_PAUSE)
                return
        self._pause //= 2

    def stop(self, kill: bool = True) -> None:
        """Ends the process, and waits for it. Any thread or signal handler may call this at any time."""
        try:
            process = self.running.pop()
        except IndexError:
            return
        if kill:
            process.kill()
        process.returncode = process.wait() if kill else 0
        self._close()

    def __del__(self) -> None:
        # As Python exits, gevent can wait for nothing, and the end of its input is enough to end fstrun.
        self.stop(kill=not sys.is_finalizing())


def _after_fork() -> None:
    """Lets go of the parent's fstruns, without ending them."""
    global _starting
    _starting = threading.RLock()
    for child in list(_children):
        child.stop(kill=False)


if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=lambda: _starting.acquire(), after_in_parent=lambda: _starting.release(), after_in_child=_after_fork)
