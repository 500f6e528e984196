"""What runs on a Dask worker. Text goes from storage through fstrun and back, and never through Python."""

from __future__ import annotations

import os
import subprocess

from .._program import Error, describe_exit, find_fstrun


def check(version: bytes, scratch: str) -> None:
    """Raises if this worker cannot take part in a run. Another release of fstrun could write other bytes."""
    if (own := subprocess.check_output([find_fstrun(), "--version"])) != version:
        raise Error(f"it has {own.decode().strip()}, not {version.decode().strip()}")
    if not os.path.isdir(scratch):
        raise Error("it cannot see the output folder; all workers need the same paths as the client")


def tag_shard(source: str, target: str, flags: list[str], directory: str | None, version: bytes, scratch: str) -> tuple[int, bytes]:
    """Tags one file, and returns fstrun's status and messages. It raises only for what another try might cure."""
    check(version, scratch)
    os.makedirs(os.path.dirname(target), exist_ok=True)
    with subprocess.Popen([find_fstrun(), *flags, "-o", target, "--", source], cwd=directory, stderr=subprocess.PIPE) as process:
        while process.returncode is None:
            try:
                messages = process.communicate(timeout=0.2)[1]
            except subprocess.TimeoutExpired:
                # Dask cannot stop a task that has begun, so the client ends a run by removing its folder.
                if not os.path.isdir(scratch):
                    process.terminate()
    if process.returncode not in (0, 1):
        raise Error(describe_exit(process.returncode, messages))
    return process.returncode, messages
