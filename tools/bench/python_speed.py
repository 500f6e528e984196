"""Times the Python package beside NLTK's perceptron, and prints the words a second of each.

    python_speed.py PERCEPTRON TOKENS TEXT RUNS

TOKENS has a tokenized sentence on each line, and TEXT has paragraphs with blank lines between them.
"""

import pickle
import sys
import time
from collections.abc import Callable
from pathlib import Path

import fstag

# NLTK gets this share of the sentences.
NLTK_SHARE = 10


def main(perceptron: str, tokens: str, text: str, runs: str) -> None:
    peer = pickle.loads(Path(perceptron).read_bytes())
    sentences = [line.split() for line in Path(tokens).read_text(encoding="utf-8").splitlines()]
    texts = Path(text).read_text(encoding="utf-8")[: Path(tokens).stat().st_size].split("\n\n")
    best: dict[str, float] = {}
    for _ in range(int(runs)):
        # A new tagger has not met the words yet.
        with fstag.Tagger() as one, fstag.Tagger() as two, fstag.Tagger() as three:
            contestants: dict[str, Callable[[], int]] = {
                "nltk": lambda: sum(len(peer.tag(words)) for words in sentences[: len(sentences) // NLTK_SHARE]),
                "tag": lambda: sum(len(one.tag(words)) for words in sentences),
                "tag_text": lambda: sum(len(sentence) for text in texts for sentence in two.tag_text(text)),
                "pipe": lambda: sum(len(sentence) for tagged in three.pipe(texts) for sentence in tagged),
            }
            for name, run in contestants.items():
                start = time.perf_counter()
                best[name] = max(best.get(name, 0), run() / (time.perf_counter() - start))
    for name, speed in best.items():
        print(f"{name}: {speed:.0f}")


if __name__ == "__main__":
    main(*sys.argv[1:])
