"""Reads the command line. All flags but two are fstrun's, and are taken from its help."""

from __future__ import annotations

import argparse
import os
import re
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from .._program import EMBEDDED_MODELS, Error, describe_exit, find_fstrun

_FLAG = re.compile(r"^ +(?:(-\w), )?--([a-z-]+)(?: ([A-Z]+))?  ", re.MULTILINE)
_NOT_PASSED_ON = ("output", "completion", "version", "help")


@dataclass(frozen=True)
class Job:
    """What to tag, how, and where."""

    # input is as it was typed, since -H writes it into the output.
    input: str
    output: Path
    # scheduler is an address, or None for so many workers on this machine.
    scheduler: str | None
    local: int
    # flags decide the output. files holds the contents of those that name a file, by flag.
    flags: tuple[str, ...]
    files: dict[str, bytes]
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
            parser.add_argument(*names, dest=name, action="store" if kind else "store_true", help=argparse.SUPPRESS)
    given = vars(parser.parse_intermixed_args(argv))

    source, output = Path(given["input"]).resolve(), given["output"].resolve()
    if not os.path.isdir(given["input"]):
        parser.error(f"{given['input']} is not a folder")
    if output.is_relative_to(source) or source.is_relative_to(output):
        parser.error("neither of INPUT and OUTPUT may lie within the other")
    if given["local"] is not None and given["local"] < 1:
        parser.error("--local needs at least 1 worker")

    flags = {name: f"--{name}={given[name]}" if kinds[name] else f"--{name}" for name in kinds if given[name]}
    # Trying the flags here reports a mistake once, and not for every shard.
    trial = _fstrun(*flags.values())
    if trial.returncode == 2:
        parser.error(describe_exit(trial.returncode, trial.stderr))
    if trial.returncode != 0 and b"standard input:" not in trial.stderr:
        raise Error(describe_exit(trial.returncode, trial.stderr))
    files = {
        name: Path(given[name]).read_bytes()
        for name in flags
        if kinds[name] == "FILE" or kinds[name] == "MODEL" and given[name] not in EMBEDDED_MODELS
    }
    return Job(
        input=given["input"],
        output=output,
        scheduler=given["scheduler"],
        local=given["local"] or _cores(),
        flags=tuple(flag for name, flag in flags.items() if name not in files and name != "jobs"),
        files=files,
        jobs=given["jobs"] or "1",
        version=_fstrun("--version").stdout,
    )


def _fstrun(*arguments: str) -> subprocess.CompletedProcess[bytes]:
    return subprocess.run([find_fstrun(), *arguments], stdin=subprocess.DEVNULL, capture_output=True)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
