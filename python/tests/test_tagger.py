from __future__ import annotations

import doctest
import gc
import itertools
import json
import multiprocessing
import os
import pickle
import random
import signal
import subprocess
import sys
import threading
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from conftest import BIN, OLD_MODELS, fstruns, is_running, is_stopped, wait_until

import fstag

WORDS = "We will book a room .".split()
TAGGED = list(zip(WORDS, "PRON AUX VERB DET NOUN PUNCT".split()))


@pytest.fixture
def tagger() -> Iterator[fstag.Tagger]:
    with fstag.Tagger() as tagger:
        yield tagger
    assert not fstruns(os.getpid())


def random_texts(pieces: list[str]) -> list[str]:
    generator = random.Random(1)
    return ["".join(generator.choices(pieces, k=generator.randrange(40))) for _ in range(600)]


def freeze_the_child() -> int:
    (child,) = fstruns(os.getpid())
    os.kill(child, signal.SIGSTOP)
    wait_until(lambda: is_stopped(child))
    return child


def test_the_example_holds() -> None:
    assert doctest.testmod(fstag) == (0, 2)


def test_tag(tagger: fstag.Tagger) -> None:
    assert tagger.tag(WORDS) == tagger.tag(iter(WORDS)) == TAGGED
    assert tagger.tag([]) == []
    assert len(tagger.tag(WORDS * 20_000)) == 120_000
    with pytest.raises(TypeError, match="tag_text"):
        tagger.tag("We will")
    with pytest.raises(TypeError):
        tagger.tag([b"We"])


def test_texts_are_tagged_as_fstrun_tags_them(tagger: fstag.Tagger) -> None:
    texts = random_texts(["We ", "booked ", "cafés", "😀", ". ", "\n", "\n\n", "didn't ", "\u2003"]) + ["Cats slept. " * 30_000]
    confident = tagger.tag_text("a")[0][0].confidence is not None
    command = [BIN / "fstrun", "--from=jsonl", "--lemma", "--offsets=chars", *["--confidence"] * confident]
    records = "".join(json.dumps({"text": text}) + "\n" for text in texts)
    lines = subprocess.run(command, input=records.encode(), capture_output=True, check=True).stdout.splitlines()
    expected = [
        [[fstag.Token(*map(token.get, fstag.Token._fields)) for token in sentence["tokens"]] for sentence in json.loads(line)["sentences"]]
        for line in lines
    ]
    assert list(tagger.pipe(texts)) == expected
    assert [tagger.tag_text(text) for text in texts] == expected


def test_any_string_is_safe(tagger: fstag.Tagger) -> None:
    pieces = ["\0", "\n", "\r", " ", "\ud83d", "\ude00", "😀", "\x1f\x8b", "\ufeff", "a", ". ", "\\", '"', "\x01", ""]
    texts = random_texts(pieces)
    for text, sentences in zip(texts, tagger.pipe(texts)):
        tokens = [token for sentence in sentences for token in sentence]
        assert all(token.text == text[token.start : token.end] != "" for token in tokens)
        assert "".join(token.text for token in tokens).count("a") == text.count("a")
    for words in [pieces, texts, [""], ["\0"], ["\n"]]:
        assert [word for word, tag in tagger.tag(words) if tag] == words
    assert tagger.tag(WORDS) == TAGGED


def test_pipe_streams(tagger: fstag.Tagger) -> None:
    numbers = itertools.count()
    results = tagger.pipe((str(n) for n in numbers), batch_size=3)
    assert next(results)[0][0].text == "0"
    assert next(numbers) == 3
    assert tagger.tag(WORDS) == TAGGED
    assert next(results)[0][0].text == "1"

    results = tagger.pipe(["a", None])
    assert next(results)[0][0].text == "a"
    with pytest.raises(TypeError, match="NoneType"):
        next(results)


def test_models_and_lexicons(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    Path("-mine.tsv").write_text("book\tUH\thello\n")
    with fstag.Tagger("en-penn", lexicon="-mine.tsv") as tagger:
        monkeypatch.chdir("/")
        with pickle.loads(pickle.dumps(tagger)) as copy:
            assert copy.tag_text("book")[0][0][:3] == ("book", "UH", "hello")
    with fstag.Tagger(OLD_MODELS / "maxent.fst") as old:
        assert old.tag_text("fish")[0][0].confidence is None
    with pytest.raises(fstag.Error, match="analyser"):
        fstag.Tagger(OLD_MODELS / "readings.fst")


@pytest.mark.parametrize("contents, message", [(None, "no such file"), (b"", "empty"), (b"not a model", "not an fstag")])
def test_a_bad_model_raises_at_once(tmp_path: Path, contents: bytes | None, message: str) -> None:
    if contents is not None:
        (tmp_path / "bad.fst").write_bytes(contents)
    with pytest.raises(fstag.Error, match=f"bad.fst: .*{message}"):
        fstag.Tagger(tmp_path / "bad.fst")
    assert not fstruns(os.getpid())


@pytest.mark.parametrize("repeats", [1, 100_000])
def test_a_dead_child_raises_and_is_replaced(tagger: fstag.Tagger, repeats: int) -> None:
    # It dies while the call is waiting to read or, for a large request, to write.
    threading.Timer(0.1, os.kill, (freeze_the_child(), signal.SIGKILL)).start()
    with pytest.raises(fstag.Error, match="killed by signal 9"):
        tagger.tag(WORDS * repeats)
    assert tagger.tag(WORDS) == TAGGED


def test_an_interrupted_call_leaves_no_answer_for_the_next(tagger: fstag.Tagger) -> None:
    freeze_the_child()
    previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            signal.setitimer(signal.ITIMER_REAL, 0.1)
            tagger.tag(["a"] * len(WORDS))
    finally:
        signal.signal(signal.SIGALRM, previous)
    assert tagger.tag(WORDS) == TAGGED


def test_threads_share_one_process(tagger: fstag.Tagger) -> None:
    texts = random_texts(["We ", "book ", "it. "])
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(tagger.tag_text, texts)) == list(tagger.pipe(texts))
    assert len(fstruns(os.getpid())) == 1


def test_fork_while_another_thread_is_tagging(tagger: fstag.Tagger) -> None:
    before, done = fstruns(os.getpid()), threading.Event()

    def busy() -> None:
        while not done.is_set():
            assert tagger.tag(WORDS) == TAGGED

    def forked() -> None:
        with tagger:
            assert tagger.tag(WORDS) == TAGGED and len(fstruns(os.getpid())) == 1

    with ThreadPoolExecutor(1) as pool:
        running = pool.submit(busy)
        processes = [multiprocessing.get_context("fork").Process(target=forked) for _ in range(5)]
        for process in processes:
            process.start()
        for process in processes:
            process.join()
        done.set()
        running.result()
    assert [process.exitcode for process in processes] == [0] * 5
    assert fstruns(os.getpid()) == before


def test_a_pool_takes_a_pickled_tagger(tagger: fstag.Tagger) -> None:
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map(tagger.tag_text, ["a", "b c"]) == list(tagger.pipe(["a", "b c"]))


def test_closing_or_dropping_ends_the_process(tagger: fstag.Tagger) -> None:
    fstag.Tagger().tag(WORDS)
    gc.collect()
    assert len(fstruns(os.getpid())) == 1
    tagger.close()
    with pytest.raises(fstag.Error, match="closed"):
        tagger.tag(WORDS)


def test_a_killed_python_leaves_no_process_though_its_fork_lives() -> None:
    script = "import fstag, os, sys\ntagger = fstag.Tagger()\nif not os.fork(): print(flush=True)\nsys.stdin.read()"
    with subprocess.Popen([sys.executable, "-c", script], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as python:
        python.stdout.readline()
        (child,) = fstruns(python.pid)
        python.kill()
        wait_until(lambda: not is_running(child))
