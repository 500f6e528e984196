"""Lists the shards, and keeps the record of which outputs are up to date."""

from __future__ import annotations

import contextlib
import hashlib
import os
import shutil
import stat
import uuid
from collections.abc import Iterator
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
    """Lists the files that fstrun would read for the folder, the largest first.

    Starting those first keeps one of them from running on alone at the end.
    """

    def fail(error: OSError) -> None:
        raise error

    shards = []
    for parent, folders, files in os.walk(folder, onerror=fail):
        folders[:] = [name for name in folders if not name.startswith(".")]
        for path in (os.path.join(parent, name) for name in files if not name.startswith(".")):
            # A broken link is listed, so that it is reported like any other bad shard.
            status = os.stat(path) if os.path.exists(path) else os.lstat(path)
            if stat.S_ISREG(status.st_mode) or stat.S_ISLNK(status.st_mode):
                shards.append(Shard(os.path.relpath(path, folder), status.st_size, status.st_mtime_ns))
    if not shards:
        raise Error(f"{folder}: the folder has no files to tag")
    return sorted(shards, key=lambda shard: (-shard.size, shard.name))


class Outputs:
    """The output folder. Under .fstag, it has a stamp for each output that says how it was made."""

    def __init__(self, job: Job) -> None:
        self._folder = job.output
        self._stamps = job.output / ".fstag" / "done"
        self.scratch_folder = job.output / ".fstag" / "partial" / uuid.uuid4().hex
        # The program stands for the embedded models too.
        contents = {"fstrun": Path(find_fstrun()).read_bytes(), **job.files}
        digests = {name: hashlib.sha256(data).hexdigest() for name, data in contents.items()}
        self._settings = (digests, job.flags, job.input if "--with-filename" in job.flags else None)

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

    def discard(self, shard: Shard) -> None:
        """Removes what an earlier run made of a shard, so that it cannot pass for this run's."""
        if self._stamp_path(shard).exists():
            self.path(shard).unlink(missing_ok=True)
            self._stamp_path(shard).unlink()

    @contextlib.contextmanager
    def scratch(self) -> Iterator[None]:
        """Makes the folder for unfinished outputs, and removes it with any that a killed run left."""
        shutil.rmtree(self.scratch_folder.parent, ignore_errors=True)
        self.scratch_folder.mkdir(parents=True)
        try:
            yield
        finally:
            shutil.rmtree(self.scratch_folder.parent, ignore_errors=True)

    def _stamp_path(self, shard: Shard) -> Path:
        return self._stamps / hashlib.sha256(os.fsencode(shard.name)).hexdigest()

    def _stamp(self, shard: Shard) -> str:
        output = self.path(shard).stat()
        facts = (self._settings, shard.size, shard.modified, output.st_size, output.st_mtime_ns)
        return hashlib.sha256(ascii(facts).encode()).hexdigest()
