"""Tells the user how a run is going, on standard error."""

from __future__ import annotations

import sys
import time
from collections.abc import Sequence

from .shards import Shard

# A log, unlike a terminal, keeps every line, so it gets one only this often.
_LOG_SECONDS = 5.0


class Progress:
    """Counts the shards. On a terminal, it redraws one line below the messages."""

    def __init__(self, due: Sequence[Shard], up_to_date: int) -> None:
        self.failed: list[str] = []
        self._due, self._up_to_date = len(due), up_to_date
        self._total = sum(shard.size for shard in due)
        self._ended = self._bytes = self._shown = 0
        self._start = time.monotonic()
        self._logged = self._start - _LOG_SECONDS
        self._terminal = sys.stderr.isatty()

    def say(self, message: str) -> None:
        self._draw("")
        print(message, file=sys.stderr, flush=True)

    def fail(self, shard: Shard, reason: str) -> None:
        self.failed.append(shard.name)
        self.say(f"fstag-cluster: {shard.name} failed: {reason}")

    def advance(self, shard: Shard) -> None:
        """Counts a shard that has ended, well or not."""
        self._ended += 1
        self._bytes += shard.size
        self.show()

    def show(self) -> None:
        now = time.monotonic()
        line = f"{self._ended}/{self._due} shards, {self._bytes / 1e6:,.1f} of {self._total / 1e6:,.1f} MB"
        if self._bytes:
            speed = self._bytes / (now - self._start + 1e-9)
            line += f", {speed / 1e6:,.1f} MB/s, {(self._total - self._bytes) / speed:,.0f} s left"
        if self._terminal:
            self._draw(line)
        elif now - self._logged >= _LOG_SECONDS or self._ended == self._due:
            self._logged = now
            self.say(line)

    def finish(self) -> None:
        summary = f"{self._ended - len(self.failed)} tagged, {self._up_to_date} up to date, {len(self.failed)} failed"
        if self.failed:
            summary += ": " + ", ".join(sorted(self.failed)[:10]) + (", ..." if len(self.failed) > 10 else "")
        self.say(summary)

    def _draw(self, line: str) -> None:
        if line or self._shown:
            print(f"\r{line:{self._shown or 1}}\r", end="", file=sys.stderr, flush=True)
        self._shown = len(line)
