"""Says how far a long step has come."""

from __future__ import annotations

import sys
import time
from collections.abc import Iterator, Sequence
from typing import TypeVar

_Item = TypeVar("_Item")
_SECONDS = 30


def progress(step: str, items: Sequence[_Item]) -> Iterator[_Item]:
    """Yields the items, and prints the share done twice a minute."""
    shown = time.monotonic()
    for done, item in enumerate(items):
        if time.monotonic() - shown > _SECONDS:
            shown = time.monotonic()
            print(f"{step}: {done / len(items):.0%}", file=sys.stderr)
        yield item
