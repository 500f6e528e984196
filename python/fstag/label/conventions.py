"""What every teacher learns from a treebank: its labels."""

from __future__ import annotations

from collections.abc import Sequence

import torch

from .conllu import Sentence, Word

# A label is a UPOS, an XPOS and features.
Label = tuple[str, str, str]

# A second choice less likely than this is not written.
_LEAST_CHANCE = 0.05


def _label(word: Word) -> Label:
    # These two features tell of the spelling and the syntax, and not of the word.
    return word.upos, word.xpos, "|".join(f for f in word.feats.split("|") if not f.startswith(("Typo=", "ExtPos="))) or "_"


def _parts(label: Label) -> list[str]:
    upos, xpos, feats = label
    return [upos, "x" + xpos, *feats.split("|"), *(upos + feature for feature in feats.split("|"))]


class Conventions:
    """A network scores the parts of labels, and a label's score is their sum. So a rare label learns from common ones."""

    def __init__(self, treebank: Sequence[Sentence]) -> None:
        # Treebanks differ, so a network is told which one a sentence is from. Text to be labelled counts as the first's.
        self._sources = {source: i for i, source in enumerate(dict.fromkeys(sentence.source for sentence in treebank))}
        self._labels = sorted({_label(word) for sentence in treebank for word in sentence.words})
        self._numbers = {label: i for i, label in enumerate(self._labels)}
        self._tags = sorted({label[0] for label in self._labels})
        self._has_tag = torch.tensor([[float(label[0] == tag) for tag in self._tags] for label in self._labels])
        parts = {part: i for i, part in enumerate(sorted({part for label in self._labels for part in _parts(label)}))}
        self._sums = torch.zeros(len(parts), len(self._labels))
        for i, label in enumerate(self._labels):
            self._sums[[parts[part] for part in _parts(label)], i] = 1
        self.part_count, self.source_count = len(parts), len(self._sources)

    def source(self, sentence: Sentence) -> int:
        """Returns the number of the treebank whose conventions the sentence has, or is to get."""
        return self._sources.get(sentence.source, 0)

    def loss(self, scores: torch.Tensor, words: Sequence[Word]) -> torch.Tensor:
        """Returns the summed cross-entropy of the treebank's words, given a row of scores for each."""
        gold = torch.tensor([self._numbers[_label(word)] for word in words])
        return torch.nn.functional.cross_entropy(scores @ self._sums, gold, reduction="sum")

    def assign(self, scores: torch.Tensor, words: Sequence[Word]) -> None:
        """Gives each word its likeliest UPOS, and the likeliest label with that."""
        chances = (scores @ self._sums).softmax(1)
        tag_chances, tags = (chances @ self._has_tag).topk(min(2, len(self._tags)))
        best = (chances * self._has_tag.T[tags[:, 0]]).argmax(1)
        for word, label, ranked, chance in zip(words, best.tolist(), tags.tolist(), tag_chances.tolist()):
            word.upos, word.xpos, word.feats = self._labels[label]
            if len(ranked) > 1 and chance[1] >= _LEAST_CHANCE:
                word.second = f"{self._tags[ranked[1]]}:{chance[1]:.2f}"
