"""Draws the text to be labelled. fstrun reads it, so it may be in any of that program's formats."""

from __future__ import annotations

import hashlib
import heapq
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator, Sequence

from .._program import Error, describe_exit, find_fstrun
from .conllu import Sentence, Word, parse

_PASSAGE_WORDS = 200


def tokenize(arguments: Sequence[str], *, rough: bool) -> Iterator[Sentence]:
    """Yields the sentences that fstrun finds when given these arguments, with no labels.

    A rough reading is one that will be tokenized again, so fstrun's model need not suit the text.
    """
    with tempfile.TemporaryFile() as errors:
        with subprocess.Popen([find_fstrun(), "--to=conllu", *arguments], stdout=subprocess.PIPE, stderr=errors, encoding="utf-8") as run:
            for sentence in parse(run.stdout or (), "fstrun's output"):
                yield Sentence([Word(row.id, row.form, space_after=row.space_after) for row in sentence.rows], sentence.text)
        errors.seek(0)
        if run.returncode != 0:
            raise Error(describe_exit(run.returncode, errors.read()))
        sys.stderr.writelines(line.decode(errors="replace") for line in errors if not (rough and b"may not suit" in line))


def passages(sentences: Iterable[Sentence]) -> Iterator[Sentence]:
    """Joins sentences at full stops, which a tokenizer for another language cannot tell from those of abbreviations."""
    passage = Sentence()
    for sentence in sentences:
        passage.rows += sentence.rows
        passage.text += " " + (sentence.text or " ".join(word.form for word in sentence.words))
        if not passage.text.endswith(".") or len(passage.rows) >= _PASSAGE_WORDS:
            yield passage
            passage = Sentence()
    if passage.rows:
        yield passage


def draw(sentences: Iterable[Sentence], budget: float) -> list[Sentence]:
    """Returns distinct sentences, shuffled, and just enough of them to have budget words.

    They are those with the highest hashes. So no others are held in memory, and a larger budget only adds to the end.
    """
    kept: dict[bytes, Sentence] = {}
    hashes: list[bytes] = []
    words = 0
    for sentence in sentences:
        key = hashlib.sha256("\t".join(row.form for row in sentence.rows).encode()).digest()
        if key not in kept:
            kept[key] = sentence
            heapq.heappush(hashes, key)
            words += len(sentence.words)
            while words - len(kept[hashes[0]].words) >= budget:
                words -= len(kept.pop(heapq.heappop(hashes)).words)
    return [kept[key] for key in sorted(kept, reverse=True)]
