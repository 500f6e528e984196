"""Reads the command line. All flags but two are fstrun's, and are taken from its help."""

from __future__ import annotations

import argparse
import os
import re
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from .._program import Error, describe_exit, find_fstrun, is_file

_FLAG = re.compile(r"^ +(?:(-\w), )?--([a-z-]+)(?: ([A-Z]+))?  ", re.MULTILINE)
_NOT_PASSED_ON = ("output", "models", "completion", "version", "help")


@dataclass(frozen=True)
class Job:
    """What to tag, how, and where."""

    # input is as it was typed, since -H writes it into the output.
    input: str
    output: Path
    # scheduler is an address, or None for so many workers on this machine.
    scheduler: str | None
    local: int | None
    # flags decide the output. files has those that name a file, each with its contents.
    flags: tuple[str, ...]
    files: list[tuple[str, bytes]]
    # jobs is how many cores each fstrun uses, and version is what fstrun --version prints.
    jobs: str
    version: bytes


def parse(argv: Sequence[str]) -> Job:
    """Exits with status 2 for bad usage, and raises Error for a bad model or lexicon."""
    parser = argparse.ArgumentParser(
        prog="fstag-cluster",
        usage="%(prog)s [--scheduler ADDRESS | --local N] [FSTRUN FLAGS] INPUT OUTPUT",
        description="Tag each file under the folder INPUT into a file of the same name under OUTPUT. "
        "Every worker must see both folders at the same paths. A second run does only what is missing or stale.",
        epilog="All other flags are fstrun's: see fstrun --help. Here -j is the cores for each shard, by default 1.",
        allow_abbrev=False,
    )
    parser.add_argument("input", metavar="INPUT", help="the folder of shards")
    parser.add_argument("output", metavar="OUTPUT", type=Path, help="the folder to write in")
    where = parser.add_mutually_exclusive_group()
    where.add_argument("--scheduler", metavar="ADDRESS", help="use the Dask scheduler at ADDRESS")
    where.add_argument("--local", metavar="N", type=int, help="use N workers on this machine (default: one a core)")
    kinds = {}
    for short, name, kind in _FLAG.findall(_fstrun("--help").stdout.decode()):
        if name not in _NOT_PASSED_ON:
            kinds[name] = kind
            names = [f"--{name}", short] if short else [f"--{name}"]
            parser.add_argument(*names, dest=name, action="append" if kind else "store_true", help=argparse.SUPPRESS)
    given = vars(parser.parse_intermixed_args(argv))

    source, output = Path(given["input"]).resolve(), given["output"].resolve()
    if not os.path.isdir(given["input"]):
        parser.error(f"{given['input']} is not a folder")
    if output.is_relative_to(source) or source.is_relative_to(output):
        parser.error("neither of INPUT and OUTPUT may lie within the other")
    if given["local"] is not None and given["local"] < 1:
        parser.error("--local needs at least 1 worker")

    values = [(name, value) for name in kinds if kinds[name] for value in given[name] or ()]
    switches = [f"--{name}" for name in kinds if not kinds[name] and given[name]]
    flags = [*switches, *(f"--{name}={value}" for name, value in values)]
    # Trying the flags here reports a mistake once, and not for every shard.
    trial = _fstrun(*flags)
    if trial.returncode == 2:
        parser.error(describe_exit(trial.returncode, trial.stderr))
    if trial.returncode != 0 and b"standard input:" not in trial.stderr:
        raise Error(describe_exit(trial.returncode, trial.stderr))
    files = [(name, value) for name, value in values if kinds[name] == "FILE" or name == "model" and is_file(value)]
    return Job(
        input=given["input"],
        output=output,
        scheduler=given["scheduler"],
        local=given["local"],
        flags=(*switches, *(f"--{name}={value}" for name, value in values if (name, value) not in files and name != "jobs")),
        files=[(name, Path(path).read_bytes()) for name, path in files],
        jobs=(given["jobs"] or ["1"])[0],
        version=_fstrun("--version").stdout,
    )


def _fstrun(*arguments: str) -> subprocess.CompletedProcess[bytes]:
    return subprocess.run([find_fstrun(), *arguments], stdin=subprocess.DEVNULL, capture_output=True)
