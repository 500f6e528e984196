"""A spaCy pipeline as a teacher, in its own conventions."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

import spacy
from spacy.tokens import Doc, Token

from .._program import Error
from .conllu import Sentence, Word
from .progress import progress

_BATCH_SIZE = 64


def lemma(token: Token) -> str:
    """Returns the token's lemma, or _ if it has none. German pipelines give punctuation the lemma --."""
    return str(token.text if token.lemma_ == "--" else token.lemma_.strip() or "_")


def _copy_labels(tokens: Iterable[Token], words: Sequence[Word]) -> None:
    for token, word in zip(tokens, words):
        word.lemma, word.xpos, word.feats = lemma(token), token.tag_ or "_", str(token.morph) or "_"
        word.upos = "X" if token.pos_ in ("", "SPACE") else token.pos_


class Pipeline:
    """An installed pipeline, or one in a folder."""

    def __init__(self, name: str, *, tokenizes: bool, parses: bool) -> None:
        exclude = ["ner"] + ([] if parses else ["parser"]) + ([] if tokenizes else ["tokenizer", "senter"])
        # A tokenizer that is not used must not ask for packages, as the Chinese and Japanese ones do.
        config = {} if tokenizes else {"nlp": {"tokenizer": {"@tokenizers": "spacy.Tokenizer.v1"}}}
        try:
            self._nlp = spacy.load(name, exclude=exclude, config=config)
        except (OSError, ValueError, ImportError, AttributeError) as error:
            raise Error(f"cannot load the spaCy pipeline {name}: {error}") from error
        if tokenizes and not {"parser", "senter", "sentencizer"} & set(self._nlp.pipe_names):
            self._nlp.add_pipe("sentencizer")
        self._name = name

    def analyse(self, sentences: Iterable[Sentence]) -> Iterator[Doc]:
        """Runs the pipeline on the words of each sentence."""
        docs = (
            Doc(self._nlp.vocab, [w.form for w in words], [w.space_after for w in words], sent_starts=[w is words[0] for w in words])
            for words in (sentence.words for sentence in sentences)
        )
        yield from self._nlp.pipe(docs, batch_size=_BATCH_SIZE)

    def label(self, sentences: Sequence[Sentence]) -> None:
        """Labels the words of the sentences."""
        for sentence, doc in zip(progress("labelling", sentences), self.analyse(sentences)):
            _copy_labels(self._tagged(doc), sentence.words)

    def split_and_label(self, passages: Sequence[Sentence]) -> Iterator[Sentence]:
        """Yields the sentences that the pipeline itself finds in the passages' text, labelled."""
        texts = (" ".join(passage.text.split()) for passage in progress("labelling", passages))
        for doc in self._nlp.pipe(texts, batch_size=_BATCH_SIZE):
            for span in self._tagged(doc).sents:
                words = [Word(str(i), token.text, space_after=bool(token.whitespace_) or i == len(span)) for i, token in enumerate(span, 1)]
                _copy_labels(span, words)
                yield Sentence(words, span.text)

    def _tagged(self, doc: Doc) -> Doc:
        if not doc.has_annotation("POS"):
            raise Error(f"the spaCy pipeline {self._name} gives no UPOS; use another, or add --treebank")
        return doc
