"""Scores and times the ready languages and spaCy's pipelines, and prints a row of Markdown for each.

Usage: languages.py FOLDER CODE=PIPELINE...
FOLDER has CODE/test.conllu.gz and CODE/text.txt.gz. fstc, fstrun and the package fstag must be installed.
"""

from __future__ import annotations

import json
import os
import resource
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path

import spacy

from fstag.label.conllu import Sentence, read_treebank

# A word is known by the letters that come before it, less the spaces, and by its own.
Span = tuple[int, str]
SENTENCES_IN_A_PARAGRAPH = 10


def tokens(sentences: list[Sentence]) -> Iterator[tuple[str, str | None]]:
    """Yields each token and its UPOS. A multiword token has none."""
    for sentence in sentences:
        covered = 0
        for row in sentence.rows:
            first, _, last = row.id.partition("-")
            if int(first) > covered:
                yield row.form, None if last else row.upos
                covered = int(last or first)


def spans(words: Iterator[tuple[str, str | None]]) -> dict[Span, str | None]:
    found, start = {}, 0
    for form, tag in words:
        if letters := "".join(form.split()):
            found[start, letters] = tag
            start += len(letters)
    return found


def measure_spacy(name: str, gold: list[Sentence]) -> tuple[float, float]:
    """Returns the F1 of UPOS, leaving out the multiword tokens, and the words tagged in a second of CPU time."""
    nlp = spacy.load(name, exclude=["parser", "ner"])
    texts = [" ".join(s.text for s in gold[i : i + SENTENCES_IN_A_PARAGRAPH]) for i in range(0, len(gold), SENTENCES_IN_A_PARAGRAPH)]
    start = time.process_time()
    docs = list(nlp.pipe(texts, batch_size=16))
    seconds = time.process_time() - start
    wanted = spans(tokens(gold))
    left_out = {start + i for (start, letters), tag in wanted.items() if tag is None for i in range(len(letters))}
    given = {span: tag for span, tag in spans((t.text, t.pos_) for doc in docs for t in doc).items() if span[0] not in left_out}
    right = sum(wanted.get(span) == tag for span, tag in given.items())
    return 200 * right / (len(given) + sum(tag is not None for tag in wanted.values())), sum(map(len, docs)) / seconds


def time_fstrun(code: str, text: Path) -> float:
    """Returns the words written as CoNLL-U in a second of the whole process's CPU time."""
    plain = subprocess.check_output(["gzip", "-dc", text])
    words = len(subprocess.check_output(["fstrun", "-m", code], input=plain).split())
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run(["fstrun", "-j", "1", "-m", code, "--full", "-o", os.devnull], input=plain, check=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return words / (after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime)


def main() -> None:
    for code, _, pipeline in (argument.partition("=") for argument in sys.argv[2:]):
        folder = Path(sys.argv[1], code)
        test = folder / "test.conllu.gz"
        report = json.loads(subprocess.check_output(["fstc", "eval", "--raw", "--json", code, test]))
        columns = {column["column"]: column["f1"] for column in report["columns"]}
        scores = [report["raw"]["words"]["f1"], report["raw"]["sentences"]["f1"], columns["UPOS"], columns["UFeats"], columns["Lemmas"]]
        size = Path(__file__).parents[2].joinpath("runtime/languages", code + ".fst.zst").stat().st_size
        peer_score, peer_speed = measure_spacy(pipeline, read_treebank(str(test)))
        speed = time_fstrun(code, folder / "text.txt.gz") / peer_speed
        cells = [f"`{code}`", *(f"{100 * score:.1f}" for score in scores), f"{size / 1e6:.1f}", f"{speed:,.0f}", f"{peer_score:.1f}"]
        print("|", " | ".join(cells), "|", flush=True)


if __name__ == "__main__":
    main()
