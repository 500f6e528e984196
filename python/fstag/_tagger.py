"""The tagger, and the tokens that it returns."""

from __future__ import annotations

import os
import re
import threading
import warnings
import weakref
from bisect import bisect
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import repeat
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, Optional, TypeVar, Union

from ._child import Child
from ._program import Error, is_file

if TYPE_CHECKING:
    import pyarrow

# A batch is sent once it has this many characters or words. Larger ones are slower: their tokens
# are enough to set off Python's garbage collector before the caller is done with them.
_BATCH_SIZE = 2000
_SURROGATE = re.compile("[\ud800-\udfff]")
_PROBABILITIES = [thousandths / 1000 for thousandths in range(1001)]
_LABELS = ("tag", "upos", "xpos", "feats")
_TOKEN_COLUMNS = "tag upos xpos feats lemmas confidence start end texts sentences"
_ARROW_COLUMNS = ("text", "tag", "lemma", "upos", "xpos", "feats", "start", "end", "sentence")

_Item = TypeVar("_Item")
_Sized = TypeVar("_Sized", str, list[str])
Lexicon = Mapping[str, Union[str, Iterable[str], Mapping[str, str]]]

_taggers: weakref.WeakSet[Tagger] = weakref.WeakSet()


class Token(NamedTuple):
    """A tagged slice of a text: ``text[token.start:token.end] == token.text``.

    ``tag`` is the model's own. ``upos``, ``xpos`` and ``feats`` are as in CoNLL-U, but empty where
    that has ``_``. A token that stands for several words, such as French *du*, has their values
    joined by ``+``, and the lowest of their confidences.
    """

    text: str
    tag: str
    lemma: str
    confidence: Optional[float]
    """The probability that the tag is right, or None if the model cannot say."""
    start: int
    end: int
    upos: str
    xpos: str
    feats: str


class Tagger:
    """Tags words and texts, through one fstrun process.

    ``model`` names a ready model, as ``fstrun -m`` does, or is the path of an .fst file. ``lexicon`` has
    words to add or override. It is the path of a file, or a dict that gives each word a tag, a list of
    tags, or a dict from tags to lemmas. A bad model or lexicon raises :class:`Error`.

    Threads may share a tagger, and take turns. A forked or unpickled copy starts a process of
    its own, from the same paths. If the process dies, the call raises :class:`Error`, and the
    next call starts another.
    """

    def __init__(self, model: str | os.PathLike[str] = "en", *, lexicon: str | os.PathLike[str] | Lexicon | None = None) -> None:
        # Absolute paths still hold after a change of directory.
        arguments = [f"--model={Path(model).absolute() if not isinstance(model, str) or is_file(model) else model}"]
        if lexicon is not None and not isinstance(lexicon, Mapping):
            arguments.append(f"--lexicon={Path(lexicon).absolute()}")
        self.__setstate__((arguments, _encode("lexicon", _entries(lexicon) if isinstance(lexicon, Mapping) else [])))
        self._exchange(b"words\0")

    def __getstate__(self) -> tuple[list[str], bytes]:
        return self._arguments, self._lexicon

    def __setstate__(self, state: tuple[list[str], bytes]) -> None:
        self._arguments, self._lexicon = state
        # A signal handler may take the lock again, during a call.
        self._lock, self._closed = threading.RLock(), False
        self._idle: list[Child] = []
        self._children: weakref.WeakSet[Child] = weakref.WeakSet()
        _taggers.add(self)

    def __enter__(self) -> Tagger:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        """Ends the process, once any call in another thread has its answer. Later calls raise Error."""
        with self._lock:
            self._closed = True
            for child in list(self._children):
                child.stop()

    def tag(self, words: Iterable[str]) -> list[tuple[str, str]]:
        """Tags the words of one sentence, and returns (word, tag) pairs."""
        words = _words(words)
        parts = self._exchange(_encode("words tag", [_join_words(words)]))
        return list(zip(words, map(self._dictionaries["tag"].__getitem__, parts[0].cast("i"))))

    def pipe_words(self, sentences: Iterable[Iterable[str]], *, batch_size: int = 256) -> Iterator[list[Token]]:
        """Yields the tokens of each tokenized sentence, as pipe does for texts. Their offsets are within ``" ".join(words)``."""
        for batch in _batches(sentences, _words, batch_size):
            parts = self._exchange(_encode(f"words {_TOKEN_COLUMNS}", list(map(_join_words, batch))))
            yield from _split(self._tokens([word for words in batch for word in words], parts), parts[-4].cast("i"))

    def tag_text(self, text: str) -> list[list[Token]]:
        """Splits running text into sentences, and returns the tagged tokens of each."""
        return self._tag_texts([_text(text)])[0]

    def pipe(self, texts: Iterable[str], *, batch_size: int = 256) -> Iterator[list[list[Token]]]:
        """Yields what tag_text returns for each text, in order, and faster.

        It takes at most ``batch_size`` texts ahead of those that it has yielded, so ``texts``
        may be endless. Make that 1 where each text must be answered before the next exists.
        """
        if isinstance(texts, str):
            raise TypeError("pipe takes many texts; give a single one to tag_text")
        return (tagged for batch in _batches(texts, _text, batch_size) for tagged in self._tag_texts(batch))

    def tag_arrow(
        self, strings: pyarrow.Array | pyarrow.ChunkedArray | Iterable[str | None], columns: Sequence[str] = _ARROW_COLUMNS
    ) -> pyarrow.Array | pyarrow.ChunkedArray:
        """Tags a column of texts, of Arrow, pandas or Polars, and returns an Arrow column of lists of tokens.

        A token is a struct of ``columns``: fields of :class:`Token`, and ``sentence``, which numbers those of
        its text from 0. By default, it has all but ``confidence``. A null stays null.
        The result is an Array for an Array, and otherwise a ChunkedArray.
        """
        from ._arrow import tag_column

        return tag_column(self, strings, columns)

    def _tag_texts(self, texts: list[str]) -> list[list[list[Token]]]:
        parts = self._exchange(_encode(f"texts {_TOKEN_COLUMNS}", texts))
        starts, ends, text_bounds, bounds = [part.cast("i") for part in parts[-8::2]]
        # Each token's text is sliced from the caller's string, which may differ from what was sent.
        words: list[str] = []
        for text, first, last in zip(texts, text_bounds, text_bounds[1:]):
            words += [text[start:end] for start, end in zip(starts[first:last], ends[first:last])]
        return _split(_split(self._tokens(words, parts), bounds), [bisect(bounds, bound) - 1 for bound in text_bounds])

    def _tokens(self, words: list[str], parts: list[memoryview]) -> list[Token]:
        """Returns the tokens of an answer with _TOKEN_COLUMNS."""
        numbers = [part.cast("i") for part in parts[::2]]
        tags, *others = [map(self._dictionary(name, parts[2 * i + 1]).__getitem__, numbers[i]) for i, name in enumerate(_LABELS)]
        confidences = map(_PROBABILITIES.__getitem__, numbers[5]) if numbers[5] else repeat(None)
        # This makes the tokens without a call of Python code for each, as Token(...) would be.
        new: Callable[[type[Token], tuple[object, ...]], Token] = tuple.__new__
        return list(map(new, repeat(Token), zip(words, tags, _strings(parts[9]), confidences, numbers[6], numbers[7], *others)))

    def _dictionary(self, name: str, joined: memoryview) -> list[str]:
        return self._dictionaries[name] + _strings(joined) if joined else self._dictionaries[name]

    def _exchange(self, request: bytes) -> list[memoryview]:
        """Only a whole answer makes a process idle again. So whatever interrupts a call, or its cleaning up, no other gets its answer."""
        with self._lock:
            child, at_start = self._idle.pop() if self._idle else None, ""
            try:
                if not (child and child.running or self._closed):
                    self._children.add(child := Child(self._arguments))
                    parts, at_start = child.exchange(self._lexicon)
                    self._dictionaries = dict(zip(_LABELS, map(_strings, parts)))
                if not child or self._closed:
                    raise Error
                parts, notices = child.exchange(request)
            except BaseException as error:
                if child:
                    child.stop()
                if self._closed and isinstance(error, (Error, OSError)):
                    raise Error("the tagger is closed") from None
                raise
            self._idle.append(child)
        for notice in (at_start + notices).splitlines():
            warnings.warn(notice, stacklevel=3)
        return parts


def _strings(part: memoryview) -> list[str]:
    return str(part, "utf-8", "replace").split("\0")[:-1]


def _split(items: list[_Item], bounds: Sequence[int]) -> list[list[_Item]]:
    return [items[first:last] for first, last in zip(bounds, bounds[1:])]


def _text(text: object) -> str:
    if not isinstance(text, str):
        raise TypeError(f"a text must be a str, not {type(text).__name__} ({text!r:.40})")
    return text


def _words(words: Iterable[str]) -> list[str]:
    if isinstance(words, str):
        raise TypeError("a sentence must be a list of words; give a string to tag_text")
    words = list(words)
    "".join(words)  # This raises a TypeError with the position of any word that is no str.
    return words


def _batches(source: Iterable[object], check: Callable[..., _Sized], most: int) -> Iterator[list[_Sized]]:
    """Groups texts or sentences. If one is bad, or their source fails, those before it still come first."""
    if most < 1:
        raise ValueError("batch_size must be at least 1")
    batch: list[_Sized] = []
    size = 0
    try:
        for position, item in enumerate(source):
            try:
                batch.append(check(item))
            except TypeError as error:
                raise TypeError(f"at position {position}: {error}") from None
            size += len(batch[-1])
            if len(batch) == most or size >= _BATCH_SIZE:
                full, batch, size = batch, [], 0
                yield full
    except Exception:
        if batch:
            yield batch
        raise
    if batch:
        yield batch


def _join(items: list[str], separator: str, substitute: str) -> str:
    """Any separator within an item is replaced one for one, so that offsets hold."""
    joined = separator.join(items)
    return joined if joined.count(separator) < len(items) else separator.join([item.replace(separator, substitute) for item in items])


def _join_words(words: list[str]) -> str:
    return _join(words if all(words) else [word or " " for word in words], "\n", "\r")


def _encode(command: str, items: list[str]) -> bytes:
    joined = _join([command, *items, ""], "\0", " ")
    try:
        return joined.encode()
    except UnicodeEncodeError:
        return _SURROGATE.sub("\ufffd", joined).encode()


def _entries(lexicon: Lexicon) -> list[str]:
    fields = []
    for word, tags in lexicon.items():
        try:
            readings = tags if isinstance(tags, Mapping) else dict.fromkeys([tags] if isinstance(tags, str) else tags, "")
            fields += _words(field for tag, lemma in readings.items() for field in (word, tag, lemma))
        except TypeError:
            raise TypeError(f"the lexicon has {word!r}: {tags!r}, but a word needs a tag, tags, or a dict of tags to lemmas") from None
    return fields


def _after_fork() -> None:
    # A thread that held a lock does not exist in the new process.
    for tagger in list(_taggers):
        tagger._lock = threading.RLock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)
