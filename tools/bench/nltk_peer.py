"""Trains and runs NLTK's taggers for the benchmark.

    nltk_peer.py perceptron|brill MODEL train TAGGED
    nltk_peer.py perceptron|brill MODEL tag TOKENS
"""

import pickle
import random
import sys

from nltk.tag import AffixTagger, BrillTaggerTrainer, DefaultTagger, PerceptronTagger, UnigramTagger
from nltk.tag.api import TaggerI
from nltk.tag.brill import brill24

Sentences = list[list[tuple[str, ...]]]


def train_perceptron(sentences: Sentences) -> TaggerI:
    random.seed(1)
    tagger = PerceptronTagger(load=False)
    tagger.train(sentences)
    return tagger


def train_brill(sentences: Sentences) -> TaggerI:
    suffixes = AffixTagger(sentences, backoff=DefaultTagger("NOUN"))
    first = UnigramTagger(sentences, backoff=suffixes)
    return BrillTaggerTrainer(first, brill24(), deterministic=True).train(sentences, max_rules=300)


def main(kind: str, model: str, action: str, path: str) -> None:
    with open(path, encoding="utf-8") as text:
        if action == "train":
            blocks = text.read().split("<utt>\n")[:-1]
            sentences = [[tuple(line.split()) for line in block.splitlines()] for block in blocks]
            with open(model, "wb") as out:
                pickle.dump({"perceptron": train_perceptron, "brill": train_brill}[kind](sentences), out)
            return
        with open(model, "rb") as saved:
            tagger = pickle.load(saved)
        for line in text:
            print(" ".join(f"{word}/{tag}" for word, tag in tagger.tag(line.split())))


if __name__ == "__main__":
    main(*sys.argv[1:])
