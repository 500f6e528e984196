"""Everything here listens and connects on the loopback address alone."""

from __future__ import annotations

import contextlib
import gzip
import json
import os
import random
import shutil
import signal
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

import pytest
from conftest import BIN, OLD_MODELS, fstruns, is_running, is_stopped, wait_until
from distributed import Client

from fstag.cluster.__main__ import main


@pytest.fixture(autouse=True)
def shards(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("DASK_TEMPORARY_DIRECTORY", str(tmp_path))
    Path("in/sub").mkdir(parents=True)
    Path("in/a.txt").write_text("We will book a room.\n")
    Path("in/sub/b c.jsonl.gz").write_bytes(gzip.compress(b'{"text": "They can fish."}\n'))
    Path("in/-c.csv").write_text("id,text\n1,Cats slept.\n")
    Path("in/.hidden").write_bytes(b"\0")
    shutil.copy(OLD_MODELS / "maxent.fst", "model.fst")


def files(folder: str) -> dict[str, bytes]:
    paths = (path for path in Path(folder).rglob("*") if path.is_file() and "/." not in str(path))
    return {str(path.relative_to(folder)): path.read_bytes() for path in paths}


def alone(*flags: str) -> dict[str, bytes]:
    """Returns what fstrun writes for each shard that it accepts."""
    shutil.rmtree("alone", ignore_errors=True)
    for name in files("in"):
        Path("alone", name).parent.mkdir(parents=True, exist_ok=True)
        subprocess.run([BIN / "fstrun", *flags, "-o", f"alone/{name}", f"in/{name}"], capture_output=True)
    return files("alone")


def test_a_second_run_does_only_what_is_missing_or_stale(capsys: pytest.CaptureFixture[str]) -> None:
    def run(*flags: str) -> str:
        assert main(["--local", "2", "in", *flags, "out"]) == 0
        assert files("out") == alone(*flags) and not fstruns(os.getpid())
        return capsys.readouterr().err.splitlines()[-1]

    assert run("-Hm", "model.fst") == "3 tagged, 0 up to date, 0 failed"
    assert run("-j", "2", "--model=model.fst", "--with-filename") == "0 tagged, 3 up to date, 0 failed"
    Path("out/a.txt").unlink()
    Path("in/-c.csv").write_text("id,text\n2,Dogs slept.\n")
    assert run("-Hm", "model.fst") == "2 tagged, 1 up to date, 0 failed"
    shutil.copy(OLD_MODELS / "brill.fst", "model.fst")
    assert run("-Hm", "model.fst") == "3 tagged, 0 up to date, 0 failed"
    assert run("-Hm", "model.fst", "--lemma") == "3 tagged, 0 up to date, 0 failed"

    Path("in/-c.csv").write_text("id,body\n")
    Path("in/d.txt").write_text("More.")
    assert main(["-Hm", "model.fst", "--lemma", "in", "out"]) == 1
    messages = capsys.readouterr().err
    assert '-c.csv failed: in/-c.csv:1: the header has no field "text"' in messages
    assert "2/2 shards" in messages and messages.endswith("1 tagged, 2 up to date, 1 failed: -c.csv\n")
    assert files("out") == alone("-Hm", "model.fst", "--lemma")


@pytest.mark.parametrize(
    "arguments, status, message",
    [
        ("--from words in out", 2, 'no input format "words"'),
        ("in out -o x", 2, "unrecognized arguments: -o"),
        ("in in/out", 2, "within"),
        ("in/a.txt out", 2, "not a folder"),
        ("-m missing.fst in out", 1, "missing.fst: there is no such file"),
    ],
)
def test_mistakes_are_reported_before_any_work(arguments: str, status: int, message: str) -> None:
    result = subprocess.run([BIN / "fstag-cluster", *arguments.split()], capture_output=True, text=True)
    assert (result.returncode, message in result.stderr, Path("out").exists()) == (status, True, False)


@contextlib.contextmanager
def started(*command: str | Path, stderr: int | None = None) -> Iterator[subprocess.Popen[bytes]]:
    with subprocess.Popen(command, stderr=stderr) as process:
        try:
            yield process
        finally:
            process.kill()


def dask(program: str, *arguments: str) -> contextlib.AbstractContextManager[subprocess.Popen[bytes]]:
    loopback = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    return started(sys.executable, "-m", f"distributed.cli.dask_{program}", *loopback, *arguments)


def freeze_if_writing(pid: int) -> bool:
    """Stops an fstrun if it has its output open."""
    with contextlib.suppress(OSError):
        os.kill(pid, signal.SIGSTOP)
        wait_until(lambda: is_stopped(pid) or not is_running(pid))
        if any(".fstag-" in os.readlink(link) for link in Path(f"/proc/{pid}/fd").iterdir()):
            return True
    with contextlib.suppress(OSError):
        os.kill(pid, signal.SIGCONT)
    return False


def test_a_killed_worker_changes_nothing() -> None:
    generator = random.Random(1)
    for number in range(16):
        text = " ".join(generator.choices("We will book a room . They can fish".split(), k=100_000))
        Path(f"in/{number}.jsonl.gz").write_bytes(gzip.compress(json.dumps({"text": text}).encode(), 1))
    expected = alone("-m", "model.fst")

    with contextlib.ExitStack() as stack:
        stack.enter_context(dask("scheduler", "--port", "0", "--scheduler-file", "scheduler.json"))
        wait_until(lambda: Path("scheduler.json").exists() and Path("scheduler.json").read_text().rstrip().endswith("}"))
        address = json.loads(Path("scheduler.json").read_text())["address"]

        def worker() -> subprocess.Popen[bytes]:
            return stack.enter_context(dask("worker", address, "--no-nanny", "--nthreads", "1"))

        # The job starts with the victim alone, so that it is sure to get shards. The others join late.
        victim = worker()
        command = [BIN / "fstag-cluster", "--scheduler", address, "-m", "model.fst", "in", "out"]
        job = stack.enter_context(started(*command, stderr=subprocess.PIPE))
        wait_until(lambda: files("out") and any(map(freeze_if_writing, fstruns(victim.pid))))
        (orphan,) = fstruns(victim.pid)
        # From here on, only Dask can bring the model to a worker.
        Path("model.fst").unlink()
        victim.kill()
        victim.wait()
        with contextlib.suppress(ProcessLookupError):
            os.kill(orphan, signal.SIGCONT)
        wait_until(lambda: not is_running(orphan))
        assert files("out").items() < expected.items()
        others = [worker(), worker()]

        messages = job.communicate()[1].decode()
        assert job.returncode == 0, messages
        assert not any(fstruns(other.pid) for other in others)
        with Client(address) as client:
            assert not any(client.run(lambda dask_worker: [name for name in dask_worker.plugins if "fstag" in name]).values())
    assert files("out") == expected
    assert os.listdir("out/.fstag") == ["done"]
