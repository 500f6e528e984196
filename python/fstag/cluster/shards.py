"""Lists the shards, and keeps the record of which outputs are up to date."""

from __future__ import annotations

import contextlib
import hashlib
import os
import shutil
import stat
import uuid
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from .._program import Error, find_fstrun
from .arguments import Job


@dataclass(frozen=True)
class Shard:
    """One input file, as it was when the run began. Its name is its path within INPUT."""

    name: str
    size: int
    modified: int


def find_shards(folder: str) -> list[Shard]:
    """Lists the shards, the largest first. Starting those first keeps one from running on alone at the end."""
    shards = [Shard(name, status.st_size, status.st_mtime_ns) for name, status in _walk(folder)]
    if not shards:
        raise Error(f"{folder}: the folder has no files to tag")
    return sorted(shards, key=lambda shard: (-shard.size, shard.name))


def _walk(folder: str | Path, within: str = "") -> Iterator[tuple[str, os.stat_result]]:
    """Yields the files that Spark takes for data: not .hidden or _SUCCESS, but those in a partition such as _day=1."""
    for entry in list(os.scandir(os.path.join(folder, within))):
        if entry.name.startswith(".") or entry.name.startswith("_") and "=" not in entry.name:
            continue
        if entry.is_dir(follow_symlinks=False):
            yield from _walk(folder, os.path.join(within, entry.name))
        # A broken link is listed, so that it is reported like any other bad shard.
        elif stat.S_ISREG((status := entry.stat(follow_symlinks=os.path.exists(entry))).st_mode) or stat.S_ISLNK(status.st_mode):
            yield os.path.join(within, entry.name), status


class Outputs:
    """The output folder. Under .fstag, it has a stamp for each output that says how it was made."""

    def __init__(self, job: Job, shards: Sequence[Shard]) -> None:
        """Raises Error if a link or a mount would let an output replace a shard or another output, or become a shard."""
        self._folder, self._shards = job.output, {shard.name: shard for shard in shards}
        self._stamps = job.output / ".fstag" / "done"
        # The program stands for the ready models too.
        contents = [("fstrun", Path(find_fstrun()).read_bytes()), *job.files]
        digests = [(name, hashlib.sha256(data).hexdigest()) for name, data in contents]
        self._settings = (digests, job.flags, job.input if "--with-filename" in job.flags else None)

        source = Path(job.input).resolve()
        taken = {_identity(source / name): os.path.join(job.input, name) for name in self._shards}
        for path in map(self.path, shards):
            other = taken.setdefault(_identity(path), str(path))
            if other != str(path):
                raise Error(f"refusing to write {path}, which is the same file as {other}")
            if Path(os.path.realpath(path)).is_relative_to(source):
                raise Error(f"refusing to write {path}, which lies within {job.input}")

    def path(self, shard: Shard) -> Path:
        return self._folder / shard.name

    def is_current(self, shard: Shard) -> bool:
        """Reports whether the shard, its output and all the settings are as they were when it was made."""
        try:
            return self._stamp_path(shard).read_text() == self._stamp(shard)
        except (OSError, UnicodeError):
            return False

    def record(self, shard: Shard) -> None:
        """Notes that a shard's output has just been made. A stamp that is cut short only looks stale."""
        self._stamps.mkdir(parents=True, exist_ok=True)
        self._stamp_path(shard).write_text(self._stamp(shard))

    def stale(self) -> Iterator[tuple[Path, str]]:
        """Yields the files that could pass for this run's outputs but are not, each with the reason."""
        for name in sorted({name for name, _ in _walk(self._folder)} | self._shards.keys()):
            if name not in self._shards:
                yield self._folder / name, "is the output of no shard"
            elif (self._folder / name).is_file() and not self.is_current(self._shards[name]):
                yield self._folder / name, "is stale, and is kept since its shard failed"

    @contextlib.contextmanager
    def scratch(self) -> Iterator[Path]:
        """Makes a folder for the run's own files. Afterwards, it removes that and all that any killed run left."""
        folder = self._folder / ".fstag" / "runs" / uuid.uuid4().hex
        folder.mkdir(parents=True)
        try:
            yield folder
        finally:
            shutil.rmtree(folder.parent, ignore_errors=True)
            for parent in {self.path(shard).parent for shard in self._shards.values()}:
                for unfinished in parent.glob(".fstag-*.tmp"):
                    unfinished.unlink(missing_ok=True)

    def _stamp_path(self, shard: Shard) -> Path:
        return self._stamps / hashlib.sha256(os.fsencode(shard.name)).hexdigest()

    def _stamp(self, shard: Shard) -> str:
        output = self.path(shard).stat()
        facts = (self._settings, shard.size, shard.modified, output.st_size, output.st_mtime_ns)
        return hashlib.sha256(ascii(facts).encode()).hexdigest()


def _identity(path: Path) -> tuple[int, int, str]:
    """Names a place in a folder, whatever links and mounts lead to it, and whether or not it exists."""
    real = Path(os.path.realpath(path))
    folder = next(filter(os.path.exists, real.parents))
    status = folder.stat()
    return status.st_dev, status.st_ino, str(real.relative_to(folder))
