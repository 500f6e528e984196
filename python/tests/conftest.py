"""The tests run on an installed wheel: see the script check."""

from __future__ import annotations

import faulthandler
import os
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from pathlib import Path

import pytest

BIN = Path(sys.executable).parent
OLD_MODELS = Path(os.environ["FSTAG_TESTDATA"], "v1")


@pytest.fixture(autouse=True)
def deadline() -> Iterator[None]:
    """Turns a hang into a failure."""
    faulthandler.dump_traceback_later(300, exit=True, file=sys.__stderr__)
    yield
    faulthandler.cancel_dump_traceback_later()


@pytest.fixture(scope="session")
def french(tmp_path_factory: pytest.TempPathFactory) -> Path:
    """A model with a multiword token, and with features but no XPOS."""
    words = "1 Il il PRON _ _,2 parle parler VERB _ Mood=Ind,3-4 du _ _ _ _,3 de de ADP _ _,4 le le DET _ Gender=Masc,5 chat chat NOUN _ _"
    corpus = tmp_path_factory.mktemp("french") / "train.conllu"
    corpus.write_text(("".join(word.replace(" ", "\t") + "\t_" * 4 + "\n" for word in words.split(",")) + "\n") * 20)
    subprocess.run(["fstc", "train", "--method=frequent", "--tags=all", "-o", corpus.with_suffix(".fst"), corpus], check=True)
    return corpus.with_suffix(".fst")


def wait_until(condition: Callable[[], object]) -> None:
    give_up = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < give_up
        time.sleep(0.005)


def _status(pid: int | str) -> list[str]:
    """Returns a process's name, state and parent, or nothing if it has gone."""
    try:
        head, _, rest = Path(f"/proc/{pid}/stat").read_text().rpartition(")")
    except OSError:
        return []
    return [head.partition("(")[2], *rest.split()[:2]]


def fstruns(parent: int) -> list[int]:
    """Lists the fstrun processes that are children of a process, zombies included."""
    return [int(pid) for pid in os.listdir("/proc") if pid.isdigit() and _status(pid)[::2] == ["fstrun", str(parent)]]


def is_running(pid: int) -> bool:
    return _status(pid)[1:2] not in ([], ["Z"])


def is_stopped(pid: int) -> bool:
    return _status(pid)[1:2] == ["T"]
