"""Finds the program fstrun, and reports its failures."""

from __future__ import annotations

import csv
import functools
import os
import shutil
import signal
from pathlib import Path

EMBEDDED_MODELS = ("en", "en-penn")


class Error(Exception):
    """The tagger could not start, or has stopped. The message says why."""


@functools.lru_cache(maxsize=None)
def find_fstrun() -> str:
    """Returns the path of the fstrun that was installed with this package.

    That need not be on the PATH, as in a virtual environment that nobody activated. Only a
    package that was not installed from its wheel takes the fstrun that is.
    """
    name = "fstrun.exe" if os.name == "nt" else "fstrun"
    site = Path(__file__).absolute().parent.parent
    for record in site.glob("fstag-*.dist-info/RECORD"):
        with record.open(encoding="utf-8", newline="") as rows:
            listed = [site / row[0] for row in csv.reader(rows) if row and Path(row[0]).name == name]
        # pip install --target puts programs in bin, but lists them elsewhere.
        for path in [site / "bin" / name, *listed]:
            if path.is_file():
                return str(path)
    found = shutil.which(name)
    if found is None:
        raise Error("the program fstrun is missing; install the fstag wheel again")
    return os.path.abspath(found)


def describe_exit(status: int, stderr: bytes) -> str:
    """Says why fstrun ended, in its own words if it left any."""
    if status < 0:
        return f"fstrun was killed by signal {-status} ({signal.strsignal(-status)})"
    lines = stderr.decode(errors="replace").splitlines()
    for line in lines:
        if line.startswith("fstrun: "):
            return line.removeprefix("fstrun: ")
    return "\n".join([f"fstrun exited with status {status}", *lines[:20]])
