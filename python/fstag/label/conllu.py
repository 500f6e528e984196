"""Reads and writes CoNLL-U."""

from __future__ import annotations

import contextlib
import gzip
import os
import re
import shutil
import zlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from io import BufferedIOBase
from pathlib import Path

from .._program import Error


@dataclass
class Word:
    """A row of CoNLL-U: a word, or the range of a multiword token."""

    id: str
    form: str
    lemma: str = "_"
    upos: str = "_"
    xpos: str = "_"
    feats: str = "_"
    space_after: bool = True
    # second is the teacher's second choice, as TAG:P, if it has one.
    second: str = ""

    def __str__(self) -> str:
        misc = ([f"Or={self.second}"] if self.second else []) + ([] if self.space_after else ["SpaceAfter=No"])
        return "\t".join([self.id, self.form, self.lemma, self.upos, self.xpos, self.feats, "_", "_", "_", "|".join(misc) or "_"])


@dataclass
class Sentence:
    """A sentence. Its source, which is its file and what precedes a colon in its sent_id, tells treebanks apart."""

    rows: list[Word] = field(default_factory=list)
    text: str = ""
    source: str = ""

    @property
    def words(self) -> list[Word]:
        return [row for row in self.rows if row.id.isdigit()]


def parse(lines: Iterable[str], name: str) -> Iterator[Sentence]:
    """Yields the sentences, without their syntax and their empty nodes."""
    sentence = Sentence(source=name)
    for number, line in enumerate(lines, 1):
        fields = [value.strip() or "_" for value in line.split("\t")]
        if not line.strip():
            if sentence.words:
                yield sentence
            sentence = Sentence(source=name)
        elif line.startswith("# text = "):
            sentence.text = line.partition("=")[2].strip()
        elif prefix := re.match(r"# sent_id = [^:]*:", line):
            sentence.source += prefix[0]
        elif len(fields) >= 10 and re.fullmatch(r"\d+(-\d+)?", fields[0]):
            index, form, lemma, upos, xpos, feats = fields[:6]
            sentence.rows.append(Word(index, form, lemma, upos, xpos, feats, "SpaceAfter=No" not in fields[9].split("|")))
        elif not re.match(r"\ufeff?#|\d+\.\d+\t", line):
            raise Error(f"{name}:{number}: this is not a row of CoNLL-U, which has a number and nine more fields between tabs")
    if sentence.words:
        yield sentence


def read_treebank(path: str) -> list[Sentence]:
    """Reads a file of CoNLL-U in which every word has a UPOS. It is gzipped if its name ends in .gz."""
    try:
        with gzip.open(path, "rt", encoding="utf-8-sig") if path.endswith(".gz") else open(path, encoding="utf-8-sig") as lines:
            sentences = list(parse(lines, path))
    except (UnicodeError, EOFError, gzip.BadGzipFile, zlib.error) as error:
        raise Error(f"{path}: a treebank is CoNLL-U in UTF-8, and gzipped if its name ends in .gz: {error}") from error
    if not sentences:
        raise Error(f"{path}: there are no sentences")
    for number, sentence in enumerate(sentences, 1):
        for word in sentence.words:
            if word.upos == "_":
                raise Error(f"{path}: the word {word.form!r} of sentence {number} has no UPOS")
    return sentences


@contextlib.contextmanager
def create(path: Path) -> Iterator[BufferedIOBase]:
    """Opens a file that appears only when it is complete. It is gzipped if its name ends in .gz."""
    target = path.resolve()
    partial = target.with_name(f".{target.name}.{os.getpid()}")
    try:
        with open(partial, "xb") as file:
            if target.exists():
                shutil.copymode(target, partial)
            # With no name and no time in the header, the same labels give the same bytes.
            with gzip.GzipFile("", "wb", fileobj=file, mtime=0) if path.suffix == ".gz" else file as output:
                yield output
        partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)


def write(output: BufferedIOBase, sentences: Iterable[Sentence], teacher: str) -> None:
    """Writes the sentences, under a comment that names their teacher."""
    output.write(f"# model-labelled by {teacher}\n".encode())
    for number, sentence in enumerate(sentences, 1):
        text = [f"# text = {sentence.text}"] if sentence.text else []
        output.write("\n".join([f"# sent_id = {number}", *text, *map(str, sentence.rows), "\n"]).encode())
