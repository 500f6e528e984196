"""Runs fstag-cluster."""

from __future__ import annotations

import signal
import sys
from collections.abc import Sequence

from .._program import Error
from .arguments import parse
from .progress import Progress, say
from .shards import Outputs, find_shards


def main(argv: Sequence[str] | None = None) -> int:
    """Returns the exit status: 0 if every shard has its output, 1 if not, and 2 for bad usage."""
    # These end a run as Ctrl-C does, so that it cleans up. One that is ignored, as under nohup, stays so.
    for name in ("SIGTERM", "SIGHUP"):
        if hasattr(signal, name) and signal.getsignal(getattr(signal, name)) == signal.SIG_DFL:
            signal.signal(getattr(signal, name), signal.default_int_handler)
    try:
        return _run(sys.argv[1:] if argv is None else argv)
    except (Error, OSError) as error:
        say(f"fstag-cluster: {error}")
        return 1
    except KeyboardInterrupt:
        say("\nfstag-cluster: interrupted; run it again to finish")
        return 130


def _run(argv: Sequence[str]) -> int:
    job = parse(argv)
    shards = find_shards(job.input)
    outputs = Outputs(job, shards)
    due = [shard for shard in shards if not outputs.is_current(shard)]
    progress = Progress(due)
    if due:
        try:
            # Dask takes a second to import, which a run with nothing to do need not wait for.
            from .schedule import tag_shards
        except ModuleNotFoundError as error:
            raise Error(f"Dask is missing ({error}); install fstag[cluster]") from error
        with outputs.scratch() as scratch:
            tag_shards(job, scratch, due, outputs, progress)
    for path, reason in outputs.stale():
        say(f"fstag-cluster: warning: {path} {reason}")
    say(f"{len(due) - len(progress.failed)} tagged, {len(shards) - len(due)} up to date, {len(progress.failed)} failed")
    return 1 if progress.failed else 0


if __name__ == "__main__":
    sys.exit(main())
