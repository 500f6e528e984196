"""Holds fstc grep equal to spaCy's Matcher, and the span scores of fstc eval equal to seqeval's."""

from __future__ import annotations

import json
import os
import random
import subprocess
from pathlib import Path

import pytest
import spacy
from seqeval.metrics import classification_report
from seqeval.scheme import IOB2, IOBES, Entities
from spacy.matcher import Matcher
from spacy.tokens import Doc

QUERIES = {
    '[upos="ADJ"] [lemma="word|tag"]': [[{"POS": "ADJ"}, {"LEMMA": {"IN": ["word", "tag"]}}]],
    '[lemma="be"] [upos="ADV"]{0,2} [upos="VERB"]': [[{"LEMMA": "be"}, {"POS": "ADV", "OP": "{0,2}"}, {"POS": "VERB"}]],
    '[upos="DET"]? [upos="ADJ"]* [upos="NOUN"]+': [
        [{"POS": "DET", "OP": "?"}, {"POS": "ADJ", "OP": "*"}, {"POS": "NOUN", "OP": "+"}]],
    '<s> "the"%c [] | [word=".+ing" & upos!="NOUN"]': [
        [{"LOWER": "the", "IS_SENT_START": True}, {}], [{"TEXT": {"REGEX": "^.+ing$"}, "POS": {"NOT_IN": ["NOUN"]}}]],
    '"if"%c []* ","': [[{"LOWER": "if"}, {"OP": "*"}, {"TEXT": ","}]],
}


def run(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


@pytest.mark.parametrize("query", QUERIES)
def test_grep_finds_what_the_matcher_does(query: str) -> None:
    pages = [Path(os.environ["FSTAG_DOCS"], name) for name in ("internals/architecture.md", "reference/format.md", "reference/fstrun.md")]
    vocab = spacy.blank("en").vocab
    matcher = Matcher(vocab)
    matcher.add("query", QUERIES[query])
    want = []
    for line in run("fstrun", "--to", "json", "--lemma", *pages).splitlines():
        tokens = json.loads(line)["tokens"]
        words, tags, lemmas = ([token[key] for token in tokens] for key in ("text", "tag", "lemma"))
        sentence = Doc(vocab, words, pos=tags, lemmas=lemmas, sent_starts=[i == 0 for i in range(len(words))])
        # The Matcher gives every match. Of those, take the leftmost at its longest, and so on.
        free = 0
        for _, start, end in sorted(matcher(sentence), key=lambda match: (match[1], -match[2])):
            if start >= free:
                want.append((tokens[start]["start"], tokens[end - 1]["end"]))
                free = end
    got = [json.loads(line) for line in run("fstc", "grep", "--to", "json", query, *pages).splitlines()]
    assert len(want) > 5 and [(match["start"], match["end"]) for match in got] == want


def write_corpus(path: Path, has_ends: bool, chance: random.Random) -> list[list[str]]:
    """Writes sentences whose words say little of their labels, and returns the labels."""
    sentences = []
    for _ in range(300):
        labels = []
        for kind in chance.choices(["", "PER", "GEO-LOC"], [3, 1, 1], k=5):
            places = ["B"] + ["I"] * chance.randrange(3)
            if has_ends:
                places[-1] = "E" if len(places) > 1 else "S"
            labels += [f"{place}-{kind}" for place in places] if kind else ["O"]
        sentences.append(labels)
    with path.open("w") as file:
        for labels in sentences:
            for label in labels:
                clue = label if chance.random() < 0.7 else chance.choice(labels)
                print(clue.lower().replace("-", "") + chance.choice("abc"), label, sep="\t", file=file)
            print(file=file)
    return sentences


@pytest.mark.parametrize("scheme", [IOB2, IOBES])
def test_span_scores_are_those_of_seqeval(scheme: type, tmp_path: Path) -> None:
    chance, train, dev, model = random.Random(1), tmp_path / "train.tsv", tmp_path / "dev.tsv", tmp_path / "names.fst"
    write_corpus(train, scheme is IOBES, chance)
    gold = write_corpus(dev, scheme is IOBES, chance)
    run("fstc", "train", "--size", "1", "-o", model, train)
    lines = run("fstrun", "-m", model, "--from", "vertical", "--to", "json", dev).splitlines()
    given = [[token["tag"] for token in json.loads(line)["tokens"]] for line in lines]

    # A strict reading leaves out the words of an ill-formed span, and there must be none.
    in_spans = sum(span.end - span.start for spans in Entities(given, scheme).entities for span in spans)
    assert in_spans == sum(label != "O" for labels in given for label in labels)

    ours = json.loads(run("fstc", "eval", "--json", model, dev))["spans"]
    theirs = classification_report(gold, given, output_dict=True)
    assert 0.1 < ours["f1"] < 0.9
    for name, score in [("micro avg", ours), *ours["types"].items()]:
        want = [theirs[name][key] for key in ("precision", "recall", "f1-score", "support")]
        assert [score[key] for key in ("precision", "recall", "f1", "gold")] == pytest.approx(want)
