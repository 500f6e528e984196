"""A spaCy pipeline as a teacher, in a treebank's conventions.

The pipeline has learned from more text than the treebank has, but often in other conventions. So a
small network learns, on the treebank, to turn what the pipeline sees and says into the treebank's labels.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

import numpy
import torch
from spacy.tokens import Doc
from torch.nn.functional import dropout, layer_norm

from .conllu import Sentence
from .conventions import Conventions
from .pipeline import Pipeline, lemma
from .progress import progress

_FEATURES = 40  # Of one word. The number 0 pads them, and stands for a feature that is too rare to learn.
_HIDDEN = 160
_TRAINING_WORDS = 256  # In one step.
_LABELLING_SENTENCES = 200


def _features(doc: Doc, source: int) -> Iterator[list[str]]:
    """Yields the names of each word's features."""
    tags, forms = ["", "", *(token.pos_ for token in doc), "", ""], ["", *(token.lower_ for token in doc), ""]
    for i, token in enumerate(doc):
        form, tag = forms[i + 1], tags[i + 2]
        own = [f"w{form}", f"w{form} {tag}", f"p{tag}", f"t{token.tag_}", f"m{tag}{token.morph}", f"l{token.lemma_} {tag}"]
        spelling = [f"s{token.shape_}", *(f"e{form[-n:]} {n}" for n in (1, 2, 3, 4))]
        around = [f"<{forms[i]}", f">{forms[i + 2]}", f"<{tags[i + 1]} {tag}", f">{tag} {tags[i + 3]}", f"<<{tags[i]}", f">>{tags[i + 4]}"]
        by_source = [f"b{source} {part}" for part in (tag, form, *token.morph)]
        yield [*own, *spelling, *around, *token.morph, *by_source][:_FEATURES]


def _vectors(doc: Doc) -> torch.Tensor:
    """Returns the pipeline's vectors of each word and its two neighbours, or zeros if it keeps none."""
    padded = numpy.pad(doc.tensor if doc.tensor.size else numpy.zeros((len(doc), 1), "float32"), ((1, 1), (0, 0)))
    vectors = torch.tensor(numpy.hstack([padded[:-2], padded[1:-1], padded[2:]]))
    return layer_norm(vectors, vectors.shape[1:])


class Converter(torch.nn.Module):
    """The network, which is trained as it is made."""

    def __init__(self, pipeline: Pipeline, treebank: Sequence[Sentence], epochs: int | None) -> None:
        super().__init__()
        torch.manual_seed(1)
        self._pipeline, self._conventions = pipeline, Conventions(treebank)
        docs = list(pipeline.analyse(progress("reading the treebank", treebank)))
        counts = Counter(name for names in self._names(docs, treebank) for name in names)
        self._numbers = {name: i for i, name in enumerate((name for name, count in counts.items() if count > 1), 1)}
        features, vectors = self._encode(docs, treebank)
        self._embeddings = torch.nn.EmbeddingBag(len(self._numbers) + 1, _HIDDEN, mode="sum", padding_idx=0, sparse=True)
        torch.nn.init.normal_(self._embeddings.weight, std=0.01)
        self._dense, self._output = torch.nn.Linear(vectors.shape[1], _HIDDEN), torch.nn.Linear(_HIDDEN, self._conventions.part_count)

        words = [word for sentence in treebank for word in sentence.words]
        epochs = epochs or max(4, min(10, 500_000 // len(words)))
        batches = [batch for _ in range(epochs) for batch in torch.randperm(len(words)).split(_TRAINING_WORDS)]
        dense = [*self._dense.parameters(), *self._output.parameters()]
        optimizers = torch.optim.SparseAdam([self._embeddings.weight]), torch.optim.Adam(dense)
        for step, batch in enumerate(progress("training", batches)):
            loss = self._conventions.loss(self(features[batch], vectors[batch]), [words[i] for i in batch.tolist()])
            (loss / len(batch)).backward()
            for optimizer in optimizers:
                optimizer.param_groups[0]["lr"] = 4e-3 * (1 - step / len(batches))
                optimizer.step()
                optimizer.zero_grad()
        self.eval()

    def forward(self, features: torch.Tensor, vectors: torch.Tensor) -> torch.Tensor:
        if self.training:
            features = features * (torch.rand(features.shape) > 0.25)
        hidden = torch.relu(self._embeddings(features) + 0.3 * self._dense(dropout(vectors, 0.3, self.training)))
        return self._output(dropout(hidden, 0.2, self.training))

    def label(self, sentences: Sequence[Sentence]) -> None:
        """Labels the words of the sentences. The lemmas are the pipeline's, since fstc learns from the treebank how far to trust them."""
        for start in progress("labelling", range(0, len(sentences), _LABELLING_SENTENCES)):
            batch = sentences[start : start + _LABELLING_SENTENCES]
            docs, words = list(self._pipeline.analyse(batch)), [word for sentence in batch for word in sentence.words]
            for word, token in zip(words, (token for doc in docs for token in doc)):
                word.lemma = lemma(token)
            with torch.inference_mode():
                self._conventions.assign(self(*self._encode(docs, batch)), words)

    def _names(self, docs: Sequence[Doc], sentences: Sequence[Sentence]) -> Iterator[list[str]]:
        for doc, sentence in zip(docs, sentences):
            yield from _features(doc, self._conventions.source(sentence))

    def _encode(self, docs: Sequence[Doc], sentences: Sequence[Sentence]) -> tuple[torch.Tensor, torch.Tensor]:
        rows = [[self._numbers.get(name, 0) for name in names] + [0] * (_FEATURES - len(names)) for names in self._names(docs, sentences)]
        return torch.tensor(rows), torch.cat([_vectors(doc) for doc in docs])
