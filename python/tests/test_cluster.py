"""Everything here listens and connects on the loopback address alone."""

from __future__ import annotations

import contextlib
import functools
import gzip
import json
import os
import random
import resource
import shutil
import signal
import subprocess
import sys
import tempfile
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
    Path("in/sub/_SUCCESS").touch()
    shutil.copy(OLD_MODELS / "maxent.fst", "model.fst")


def files(folder: str) -> dict[str, bytes]:
    paths = (path for path in Path(folder).rglob("*") if path.is_file() and "/." not in str(path) and "/_" not in str(path))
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
    Path("a.tsv").write_text("room\tVERB\n")
    Path("b.tsv").write_text("fish\tDET\n")
    assert run("--lexicon=a.tsv", "-m", "English", "--lexicon=b.tsv") == "3 tagged, 0 up to date, 0 failed"
    assert run("-Hm", "model.fst", "--lemma") == "3 tagged, 0 up to date, 0 failed"
    assert not Path("out/sub/_SUCCESS").exists()

    before = files("out")
    Path("in/a.txt").rename("in/e.txt")
    Path("in/-c.csv").write_text("id,body\n")
    Path("in/d.txt").write_text("More.")
    assert main(["-Hm", "model.fst", "--lemma", "in", "out"]) == 1
    messages = capsys.readouterr().err
    assert '-c.csv failed: in/-c.csv:1: the header has no field "text"' in messages
    assert "3/3 shards" in messages and messages.endswith("2 tagged, 1 up to date, 1 failed\n")
    assert "out/-c.csv is stale" in messages and "out/a.txt is the output of no shard" in messages
    assert files("out") == {**before, **alone("-Hm", "model.fst", "--lemma")}


def test_a_full_disk_costs_no_output() -> None:
    Path("in/a.txt").write_text("We will book a room. " * 1000)
    assert main(["--local", "1", "in", "out"]) == 0
    before = files("out")["a.txt"]
    # Past this limit on a file's size, a write fails as it does on a full disk.
    limit = functools.partial(resource.setrlimit, resource.RLIMIT_FSIZE, (10_000, 10_000))
    result = subprocess.run([BIN / "fstag-cluster", "--local=1", "--lemma", "in", "out"], capture_output=True, text=True, preexec_fn=limit)
    assert result.returncode == 1 and "a.txt failed: cannot write" in result.stderr and "out/a.txt is stale" in result.stderr
    assert files("out")["a.txt"] == before


@pytest.mark.parametrize(
    "link, target", [("out/sub", "../in/sub"), ("out/sub", "../in"), ("out/a.txt", "-c.csv"), ("in/b.txt", "../out/a.txt")]
)
def test_no_link_lets_an_output_replace_another_file(link: str, target: str, capsys: pytest.CaptureFixture[str]) -> None:
    Path("out").mkdir()
    Path(link).symlink_to(target)
    before = files("in")
    assert main(["in", "out"]) == 1 and "refusing to write" in capsys.readouterr().err and files("in") == before


def test_a_subfolder_may_be_on_another_file_system() -> None:
    with tempfile.TemporaryDirectory(dir="/dev/shm") as other:
        Path("out").mkdir()
        Path("out/sub").symlink_to(other)
        assert os.stat(other).st_dev != os.stat("out").st_dev
        assert main(["--local", "1", "in", "out"]) == 0 and files(other) == {"b c.jsonl.gz": alone()["sub/b c.jsonl.gz"]}


@pytest.mark.parametrize(
    "arguments, status, message",
    [
        ("--from words in out", 2, 'no input format "words"'),
        ("in out -o x", 2, "unrecognized arguments: -o"),
        ("in in/out", 2, "within"),
        ("in/a.txt out", 2, "not a folder"),
        ("--model= in out", 1, "there is no such file"),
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


@pytest.fixture
def address() -> Iterator[str]:
    with dask("scheduler", "--port", "0", "--scheduler-file", "scheduler.json"):
        wait_until(lambda: Path("scheduler.json").exists() and Path("scheduler.json").read_text().rstrip().endswith("}"))
        yield json.loads(Path("scheduler.json").read_text())["address"]


def add_long_shards() -> None:
    generator = random.Random(1)
    for number in range(16):
        text = " ".join(generator.choices("We will book a room . They can fish".split(), k=100_000))
        Path(f"in/{number}.jsonl.gz").write_bytes(gzip.compress(json.dumps({"text": text}).encode(), 1))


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


@pytest.mark.parametrize(
    "damage, message",
    [("import fstag._program as p; p.__file__ = '/'; p.sys = type('', (), {'path': []}); p.os.environ['PATH'] = ''", "fstrun is missing"),
     ("import sys; sys.modules['fstag'] = None", "fstag")],
)
def test_a_worker_that_cannot_tag_is_left_out(address: str, damage: str, message: str, capsys: pytest.CaptureFixture[str]) -> None:
    Path("damage.py").write_text(damage)
    worker = ["worker", address, "--no-nanny", "--nthreads", "1"]
    with Client(address) as client, dask(*worker, "--preload", "damage.py"):
        client.wait_for_workers(1)
        (bad,) = client.nthreads()
        assert main(["--scheduler", address, "in", "out"]) == 1 and "no worker can tag" in capsys.readouterr().err
        with dask(*worker):
            client.wait_for_workers(2)
            assert main(["--scheduler", address, "in", "out"]) == 0
    (line,) = [line for line in capsys.readouterr().err.splitlines() if bad in line]
    assert message in line.partition(bad)[2] and files("out") == alone()


def test_a_terminated_run_leaves_nothing(address: str) -> None:
    add_long_shards()
    with Client(address) as client, dask("worker", address, "--no-nanny", "--nthreads", "1") as worker:
        with started(BIN / "fstag-cluster", "--scheduler", address, "-m", "model.fst", "in", "out") as job:
            wait_until(lambda: any(map(freeze_if_writing, fstruns(worker.pid))))
            job.terminate()
            assert job.wait() == 130
        for frozen in fstruns(worker.pid):
            os.kill(frozen, signal.SIGCONT)
        wait_until(lambda: not fstruns(worker.pid))
        wait_until(lambda: not client.run_on_scheduler(lambda dask_scheduler: len(dask_scheduler.tasks)))
        assert not client.run_on_scheduler(lambda dask_scheduler: [name for name in dask_scheduler.worker_plugins if "fstag" in name])
        assert not [*Path("out").rglob("*.tmp"), *Path("out").rglob("runs")]


def test_a_killed_worker_changes_nothing(address: str) -> None:
    add_long_shards()
    expected = alone("-m", "model.fst")

    with contextlib.ExitStack() as stack:
        def worker() -> subprocess.Popen[bytes]:
            return stack.enter_context(dask("worker", address, "--no-nanny", "--nthreads", "1"))

        # The job starts with the victim alone, so that it is sure to get shards. The others join late.
        victim = worker()
        command = [BIN / "fstag-cluster", "--scheduler", address, "-m", "model.fst", "in", "out"]
        job = stack.enter_context(started(*command, stderr=subprocess.PIPE))
        wait_until(lambda: files("out") and any(map(freeze_if_writing, fstruns(victim.pid))))
        (orphan,) = fstruns(victim.pid)
        # From here on, only the run's copy can bring the model to a worker.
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
    assert files("out") == expected
    assert os.listdir("out/.fstag") == ["done"]
