from __future__ import annotations

import contextlib
import doctest
import gc
import importlib.metadata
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
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from types import FrameType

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


def test_the_version_and_the_models_are_those_of_fstrun() -> None:
    version, models = (subprocess.check_output([BIN / "fstrun", flag], text=True) for flag in ("--version", "--models"))
    assert fstag.__version__ == importlib.metadata.version("fstag") == version.split()[-1]
    for name in [line.split()[0] for line in models.splitlines()] + ["English", "EN-us"]:
        with fstag.Tagger(name) as tagger:
            assert tagger.tag_text("2024")[0][0].tag


def test_tokenized_sentences_get_every_column(tagger: fstag.Tagger) -> None:
    sentences = [text.split() for text in random_texts(["We ", "booked ", "cafés ", ". "])]
    lines = "".join(" ".join(words) + "\n" for words in sentences if words)
    output = subprocess.check_output([BIN / "fstrun", "--from=tokens", "--full", "--to=tsv"], input=lines, text=True)
    tagged = list(tagger.pipe_words(sentences))
    rows = ["\t".join([token.text, token.upos, token.lemma, token.xpos, token.feats or "_"]) for tokens in tagged for token in tokens]
    assert rows == [row for row in output.splitlines() if row]
    assert all(" ".join(words)[token.start : token.end] == token.text for words, tokens in zip(sentences, tagged) for token in tokens)
    assert list(map(tagger.tag, sentences)) == [[token[:2] for token in tokens] for tokens in tagged]


def test_columns_follow_the_model(french: Path) -> None:
    assert fstag.Tagger("en-penn").tag_text("Cats slept")[0][0][-3:] == ("", "NNS", "")
    du = fstag.Tagger(french).tag_text("Il parle du chat.")[0][2]
    assert du._replace(confidence=None) == ("du", "ADP+DET", "de+le", None, 9, 11, "ADP+DET", "", "+Gender=Masc")


def test_a_lexicon_may_be_a_dict_which_a_pickle_carries() -> None:
    with fstag.Tagger(lexicon={"word": "INTJ", "#x y": ["SYM", "X"], "geese": {"VERB": "gooze"}}) as tagger:
        pass
    copy = pickle.loads(pickle.dumps(tagger))
    assert [token[1:3] for token in copy.tag_text("geese word")[0]] == [("VERB", "gooze"), ("INTJ", "word")]
    assert copy.tag(["#x y"])[0][1] in ("SYM", "X")
    with pytest.raises(fstag.Error, match='"cat".*NN'):
        fstag.Tagger(lexicon={"cat": "NN"})
    with pytest.raises(TypeError, match="'cat': None"):
        fstag.Tagger(lexicon={"cat": None})


def test_paths_name_what_open_would_read(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    Path("a/b").mkdir(parents=True)
    Path("link").symlink_to("a/b")
    Path("x.tsv").write_text("cat\tSYM\n")
    Path("a/x.tsv").write_text("cat\tINTJ\n")
    assert fstag.Tagger(lexicon="link/../x.tsv").tag(["cat"]) == [("cat", "INTJ")]
    Path("a/model").symlink_to(OLD_MODELS / "maxent.fst")
    tagger = fstag.Tagger("link/../model")
    monkeypatch.chdir("/")
    assert pickle.loads(pickle.dumps(tagger)).tag(WORDS) == tagger.tag(WORDS)


def test_notices_are_warnings(tagger: fstag.Tagger, tmp_path: Path) -> None:
    (tmp_path / "x.tsv").write_text("books\tNOUN book\tVERB book\n")
    with pytest.warns(UserWarning, match="x.tsv: .*TreeTagger"):
        fstag.Tagger(lexicon=tmp_path / "x.tsv").close()
    with pytest.warns(UserWarning, match="Georgian script"):
        tagger.tag_text("კატას სძინავს")


def test_tag(tagger: fstag.Tagger) -> None:
    assert tagger.tag(WORDS) == tagger.tag(iter(WORDS)) == TAGGED
    assert tagger.tag([]) == []
    assert len(tagger.tag(WORDS * 20_000)) == 120_000
    with pytest.raises(TypeError, match="tag_text"):
        tagger.tag("We will")
    with pytest.raises(TypeError):
        tagger.tag([b"We"])


def as_token(token: dict[str, str]) -> fstag.Token:
    return fstag.Token(upos=token["tag"], **{key: "" if value == "_" else value for key, value in token.items()})


def test_texts_are_tagged_as_fstrun_tags_them(tagger: fstag.Tagger) -> None:
    texts = random_texts(["We ", "booked ", "cafés", "😀", ". ", "\n", "\n\n", "didn't ", "\u2003"]) + ["Cats slept. " * 30_000]
    command = [BIN / "fstrun", "--from=jsonl", "--full", "--to=json", "--offsets=chars", "--confidence"]
    records = "".join(json.dumps({"text": text}) + "\n" for text in texts)
    lines = subprocess.run(command, input=records.encode(), capture_output=True, check=True).stdout.splitlines()
    expected = [
        [list(map(as_token, sentence["tokens"])) for sentence in json.loads(line)["sentences"]]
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
    for words in [pieces, texts, [""], ["\0"], ["\n"], ["a" * 1_000_000, "b"]]:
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
    with pytest.raises(TypeError, match="position 1: .*NoneType"):
        next(results)
    with pytest.raises(TypeError, match="position 700: .*nan"):
        list(tagger.pipe(["a"] * 700 + [float("nan")]))
    with pytest.raises(TypeError, match="position 1: .*item 2"):
        list(tagger.pipe_words([["a"], ["a", "b", None]]))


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


def test_no_call_gets_the_answer_of_another(tagger: fstag.Tagger) -> None:
    """Two exceptions arrive at each pair of steps in turn, as those of signal handlers can."""
    class Interrupt(BaseException):
        pass

    def interrupt_at(step: int) -> Callable[..., object]:
        steps = itertools.count()

        def hook(frame: FrameType, *_: object) -> object:
            if "fstag" in frame.f_globals["__name__"] and frame.f_code.co_name != "_poll" and next(steps) == step:
                raise Interrupt
            return hook
        return hook

    # Python removes a hook that raises, so each exception has its own.
    for first, delay in itertools.product(range(0, 90, 6), range(0, 12, 3)):
        second = interrupt_at(delay)
        sys.setprofile(lambda *event: sys.gettrace() or second(*event))
        sys.settrace(interrupt_at(first))
        with contextlib.suppress(Interrupt):
            try:
                tagger.tag(["a"] * len(WORDS))
            finally:
                sys.setprofile(None)
        sys.settrace(None)
        assert tagger.tag(WORDS) == TAGGED


def test_a_signal_handler_may_tag_and_close_during_a_call(tagger: fstag.Tagger) -> None:
    def handle(*_: object) -> None:
        assert tagger.tag(WORDS) == TAGGED
        tagger.close()

    freeze_the_child()
    previous = signal.signal(signal.SIGALRM, handle)
    try:
        with pytest.raises(fstag.Error, match="closed"):
            signal.setitimer(signal.ITIMER_REAL, 0.1)
            tagger.tag(["a"])
    finally:
        signal.signal(signal.SIGALRM, previous)
    assert not fstruns(os.getpid())


HOSTS = {
    "atexit": """
import atexit
atexit.register(lambda: print(tagger.tag(["Hello"]) == fstag.Tagger().tag(["Hello"]) != fstag.pos_tag(["Hello"])))
import fstag
tagger = fstag.Tagger()
""",
    "gevent": """
from gevent import monkey, pool
monkey.patch_all()
import fstag
tagger = fstag.Tagger()
sizes = [1, 50_000, 2, 3] * 5
print([len(tagged) for tagged in pool.Pool(8).map(tagger.tag, [["a"] * size for size in sizes])] == sizes)
""",
    "SIGPIPE": """
import fstag, os, signal
from conftest import fstruns, is_running, wait_until
signal.signal(signal.SIGPIPE, signal.SIG_DFL)
tagger = fstag.Tagger()
(child,) = fstruns(os.getpid())
os.kill(child, signal.SIGKILL)
wait_until(lambda: not is_running(child))
try:
    tagger.tag(["a"] * 200_000)
except fstag.Error as error:
    print("signal 9" in str(error))
""",
    "much on stderr": """
import fstag, fstag._child, os, pathlib
noisy = pathlib.Path("noisy").absolute()
noisy.write_text(f'#!/bin/sh\\nhead -c 1000000 /dev/zero >&2\\nexec {fstag._child.find_fstrun()} "$@"')
noisy.chmod(0o700)
fstag._child.find_fstrun = lambda: str(noisy)
print(fstag.Tagger().tag(["Hello"]) == [("Hello", "INTJ")])
""",
}


@pytest.mark.parametrize("host", HOSTS)
def test_unusual_hosts(host: str, tmp_path: Path) -> None:
    environment = {**os.environ, "PYTHONPATH": str(Path(__file__).absolute().parent)}
    result = subprocess.run([sys.executable, "-c", HOSTS[host]], capture_output=True, text=True, cwd=tmp_path, env=environment)
    assert (result.stdout, result.stderr.strip("\0"), result.returncode) == ("True\n", "", 0)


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
