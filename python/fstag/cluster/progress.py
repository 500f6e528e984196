"""Tells the user how a run is going, on standard error."""

from __future__ import annotations

import sys
import time
from collections.abc import Sequence

from .shards import Shard

_SECONDS_BETWEEN_LINES = 5.0


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


class Progress:
    """Counts the shards that have ended, well or not."""

    def __init__(self, due: Sequence[Shard]) -> None:
        self.failed: list[str] = []
        self._due, self._total = len(due), sum(shard.size for shard in due)
        self._ended = self._bytes = 0
        self._start = self._next_line = time.monotonic()

    def advance(self, shard: Shard, fault: str = "") -> None:
        if fault:
            self.failed.append(shard.name)
            say(f"fstag-cluster: {shard.name} failed: {fault}")
        self._ended, self._bytes, now = self._ended + 1, self._bytes + shard.size, time.monotonic()
        if now >= self._next_line or self._ended == self._due:
            self._next_line, left = now + _SECONDS_BETWEEN_LINES, (now - self._start) * (self._total - self._bytes) / max(self._bytes, 1)
            say(f"{self._ended}/{self._due} shards, {self._bytes / 1e6:,.1f} of {self._total / 1e6:,.1f} MB, {left:,.0f} s left")
