"""Finds the program fstrun, and reports its failures."""

from __future__ import annotations

import csv
import functools
import os
import shutil
import signal
import sys
from pathlib import Path


class Error(Exception):
    """The tagger could not start, or has stopped. The message says why."""


@functools.lru_cache(maxsize=None)
def find_fstrun() -> str:
    """Returns the path of the fstrun that was installed with this package.

    That need not be on the PATH, as in a virtual environment that nobody activated. Only a
    package that was not installed takes the fstrun that is.
    """
    name = "fstrun.exe" if os.name == "nt" else "fstrun"
    # After pip install -e, the package is not beside its record.
    for site in [Path(__file__).absolute().parent.parent, *map(Path, sys.path)]:
        for record in site.glob("fstag-*.dist-info/RECORD"):
            with record.open(encoding="utf-8", newline="") as rows:
                listed = [site / row[0] for row in csv.reader(rows) if row and Path(row[0]).name == name]
            # pip install --target puts programs in bin, but lists them elsewhere.
            for path in [site / "bin" / name, *listed]:
                if path.is_file():
                    return str(path.absolute())
    found = shutil.which(name)
    if found is None:
        raise Error("the program fstrun is missing; install fstag again")
    return os.path.abspath(found)


def is_file(model: str) -> bool:
    """Reports whether fstrun takes a name for a path. A file comes before any ready model but the English ones."""
    return os.path.isfile(model) and model not in ("en", "en-penn")


def describe_exit(status: int, stderr: bytes) -> str:
    """Says why fstrun ended, in its own words if it left any."""
    if status < 0:
        return f"fstrun was killed by signal {-status} ({signal.strsignal(-status)})"
    lines = stderr.decode(errors="replace").splitlines()
    for line in lines:
        if line.startswith("fstrun: "):
            return line.removeprefix("fstrun: ")
    return "\n".join([f"fstrun exited with status {status}", *lines[:20]])
