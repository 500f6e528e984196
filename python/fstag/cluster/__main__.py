"""Runs fstag-cluster."""

from __future__ import annotations

import sys
from collections.abc import Sequence

from .._program import Error
from .arguments import parse
from .progress import Progress
from .shards import Outputs, find_shards


def main(argv: Sequence[str] | None = None) -> int:
    """Returns the exit status: 0 if every shard has its output, 1 if not, and 2 for bad usage."""
    try:
        return _run(sys.argv[1:] if argv is None else argv)
    except (Error, OSError) as error:
        print(f"fstag-cluster: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("\nfstag-cluster: interrupted; run it again to finish", file=sys.stderr)
        return 130


def _run(argv: Sequence[str]) -> int:
    job = parse(argv)
    shards = find_shards(job.input)
    outputs = Outputs(job)
    due = [shard for shard in shards if not outputs.is_current(shard)]
    progress = Progress(due, up_to_date=len(shards) - len(due))
    if due:
        try:
            # Dask takes a second to import, which a run with nothing to do need not wait for.
            from .schedule import tag_shards
        except ModuleNotFoundError as error:
            raise Error(f"Dask is missing ({error}); install fstag[cluster], or Debian's python3-distributed") from error
        with outputs.scratch():
            tag_shards(job, due, outputs, progress)
    progress.finish()
    return 1 if progress.failed else 0


if __name__ == "__main__":
    sys.exit(main())
