"""The tagger, and the tokens that it returns."""

from __future__ import annotations

import os
import re
import sys
import threading
import weakref
from array import array
from collections.abc import Callable, Iterable, Iterator
from itertools import repeat
from typing import NamedTuple, Optional

from ._child import LENGTH, Child
from ._program import EMBEDDED_MODELS, Error

# pipe sends a batch once it has this many characters. Larger ones are slower: their tokens
# are enough to set off Python's garbage collector before the caller is done with them.
_BATCH_CHARACTERS = 2000
_SURROGATE = re.compile("[\ud800-\udfff]")
_PROBABILITIES = [thousandths / 1000 for thousandths in range(1001)]

_taggers: weakref.WeakSet[Tagger] = weakref.WeakSet()


class Token(NamedTuple):
    """A tagged slice of a text: ``text[token.start:token.end] == token.text``.

    A token that stands for several words, such as French *du*, has their tags and their
    lemmas joined by ``+``, and the lowest of their confidences.
    """

    text: str
    tag: str
    lemma: str
    confidence: Optional[float]
    """The probability that the tag is right, or None if the model cannot say."""
    start: int
    end: int


class Tagger:
    """Tags words and texts, through one fstrun process.

    ``model`` is ``"en"``, ``"en-penn"`` or the path of an .fst file. ``lexicon`` is the path of
    a file of words to add or override. A bad one of either raises :class:`Error`.

    Threads may share a tagger, and take turns. A forked or unpickled copy starts a process of
    its own, from the same paths. If the process dies, the call raises :class:`Error`, and the
    next call starts another.
    """

    _child: Child | None

    def __init__(self, model: str | os.PathLike[str] = "en", *, lexicon: str | os.PathLike[str] | None = None) -> None:
        # Absolute paths still hold after a change of directory.
        arguments = [f"--model={model if model in EMBEDDED_MODELS else os.path.abspath(model)}"]
        if lexicon is not None:
            arguments.append(f"--lexicon={os.path.abspath(lexicon)}")
        self.__setstate__((arguments, False))
        self._child = Child(arguments)
        if self._child.needs_readings:
            self.close()
            raise Error(f"{model}: this model was trained on an analyser's output, and cannot tag words or text")

    def __getstate__(self) -> tuple[list[str], bool]:
        return self._arguments, self._closed

    def __setstate__(self, state: tuple[list[str], bool]) -> None:
        self._arguments, self._closed = state
        self._reset()
        _taggers.add(self)

    def _reset(self) -> None:
        self._lock = threading.Lock()
        self._child = None

    def __enter__(self) -> Tagger:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        """Ends the process, once any call in another thread has its answer. Later calls raise Error."""
        with self._lock:
            self._closed = True
            self._stop()

    def tag(self, words: Iterable[str]) -> list[tuple[str, str]]:
        """Tags the words of one sentence, and returns (word, tag) pairs as NLTK's pos_tag does."""
        if isinstance(words, str):
            raise TypeError("tag takes a list of words; give a string to tag_text")
        words = list(words)
        if not words:
            return []
        answer, child = self._exchange(b"W" + _encode(words))
        return list(zip(words, map(child.tags.__getitem__, _numbers("H", answer))))

    def tag_text(self, text: str) -> list[list[Token]]:
        """Splits running text into sentences, and returns the tagged tokens of each."""
        return self._tag_texts([text])[0]

    def pipe(self, texts: Iterable[str], *, batch_size: int = 256) -> Iterator[list[list[Token]]]:
        """Yields what tag_text returns for each text, in order, and faster.

        It takes at most ``batch_size`` texts ahead of those that it has yielded, so ``texts``
        may be endless. Make that 1 where each text must be answered before the next exists.
        """
        if isinstance(texts, str):
            raise TypeError("pipe takes many texts; give a single one to tag_text")
        if batch_size < 1:
            raise ValueError("batch_size must be at least 1")
        return (tagged for batch in _batches(texts, batch_size) for tagged in self._tag_texts(batch))

    def _tag_texts(self, texts: list[str]) -> list[list[list[Token]]]:
        answer, child = self._exchange(b"T" + _encode(texts))
        text_ends, sentence_ends, spans, confidences, tags, lemmas = _split_messages(answer)
        numbers = _numbers("Q", spans).tolist()
        starts, ends = numbers[::2], numbers[1::2]
        sentence_bounds = [0, *_numbers("Q", sentence_ends)]
        text_bounds = [0, *_numbers("Q", text_ends)]
        # Each token's text is sliced from the caller's string, which may differ from what was sent.
        words: list[str] = []
        for text, first, last in zip(texts, text_bounds, text_bounds[1:]):
            within = slice(sentence_bounds[first], sentence_bounds[last])
            words += [text[start:end] for start, end in zip(starts[within], ends[within])]
        probabilities = map(_PROBABILITIES.__getitem__, _numbers("H", confidences))
        fields = zip(words, _strings(tags), _strings(lemmas), probabilities if child.has_confidence else repeat(None), starts, ends)
        # This makes the tokens without a call of Python code for each, as Token(...) would be.
        new: Callable[[type[Token], tuple[object, ...]], Token] = tuple.__new__
        tokens = list(map(new, repeat(Token), fields))
        sentences = [tokens[first:last] for first, last in zip(sentence_bounds, sentence_bounds[1:])]
        return [sentences[first:last] for first, last in zip(text_bounds, text_bounds[1:])]

    def _exchange(self, request: bytes) -> tuple[bytes, Child]:
        with self._lock:
            if self._closed:
                raise Error("the tagger is closed")
            if self._child is None:
                self._child = Child(self._arguments)
            try:
                return self._child.exchange(request), self._child
            except BaseException:
                # After a KeyboardInterrupt too, the pipe may hold half of a message.
                self._stop()
                raise

    def _stop(self) -> None:
        child, self._child = self._child, None
        if child:
            child.stop()


def _batches(texts: Iterable[str], most: int) -> Iterator[list[str]]:
    """Groups texts. If their source fails, the texts before the failure still come first."""
    batch: list[str] = []
    size = 0
    try:
        for text in texts:
            if not isinstance(text, str):
                raise TypeError(f"a text must be a str, not {type(text).__name__}")
            batch.append(text)
            size += len(text)
            if len(batch) == most or size >= _BATCH_CHARACTERS:
                full, batch, size = batch, [], 0
                yield full
    except Exception:
        if batch:
            yield batch
        raise
    if batch:
        yield batch


def _encode(strings: list[str]) -> bytes:
    """Joins strings by NULs. What cannot be sent is replaced one for one, so that offsets hold."""
    joined = "\0".join(strings)
    if joined.count("\0") >= len(strings):
        joined = "\0".join([string.replace("\0", " ") for string in strings])
    try:
        return joined.encode()
    except UnicodeEncodeError:
        return _SURROGATE.sub("\ufffd", joined).encode()


def _split_messages(data: bytes) -> Iterator[bytes]:
    at = 0
    while at < len(data):
        start = at + LENGTH.size
        at = start + LENGTH.unpack_from(data, at)[0]
        yield data[start:at]


def _numbers(kind: str, data: bytes) -> array[int]:
    numbers = array(kind, data)
    if sys.byteorder == "big":
        numbers.byteswap()
    return numbers


def _strings(data: bytes) -> list[str]:
    return data.decode(errors="replace").split("\0")


def _after_fork() -> None:
    # A thread that held a lock does not exist in the new process.
    for tagger in list(_taggers):
        tagger._reset()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)
