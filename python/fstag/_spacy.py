"""The spaCy component "fstag". spaCy finds it by the wheel's entry point."""

# spaCy checks a factory's settings against its annotations, so they cannot be postponed.
import shutil
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import Optional, Union

from spacy.language import Language
from spacy.parts_of_speech import IDS
from spacy.tokens import Doc
from spacy.tokens import Token as SpacyToken

from ._tagger import Tagger, Token

_Lexicon = Union[None, str, dict[str, Union[str, list[str], dict[str, str]]]]


class Component:
    """Sets pos_, tag_, morph and lemma_ on spaCy's own tokens.

    It loads its model at the first text, so that a saved pipeline needs only its own copies of any files.
    """

    def __init__(self, model: str, lexicon: _Lexicon) -> None:
        self._model, self._lexicon = model, lexicon
        self._tagger: Optional[Tagger] = None

    def __call__(self, doc: Doc) -> Doc:
        return next(self.pipe([doc]))

    def pipe(self, docs: Iterable[Doc], *, batch_size: int = 128) -> Iterator[Doc]:
        tagger = self._tagger = self._tagger or Tagger(self._model, lexicon=self._lexicon)
        docs = iter(docs)
        while batch := list(islice(docs, batch_size)):
            sentences = [sentence for doc, own in zip(batch, tagger.pipe(doc.text for doc in batch)) for sentence in _sentences(doc, own)]
            for sentence, tagged in zip(sentences, tagger.pipe_words([token.text for token, _ in sentence] for sentence in sentences)):
                for (token, joined), word in zip(sentence, tagged):
                    _annotate(token, word if joined is None else _merge(joined))
            yield from batch

    def to_disk(self, path: Union[str, Path], *, exclude: Sequence[str] = ()) -> None:
        Path(path).mkdir(exist_ok=True)
        for name, source in (("model.fst", self._model), ("lexicon", self._lexicon)):
            copy = Path(path, name)
            if not isinstance(source, str) or not Path(source).is_file():
                copy.unlink(missing_ok=True)
            elif not (copy.exists() and copy.samefile(source)):
                shutil.copyfile(source, copy)

    def from_disk(self, path: Union[str, Path], *, exclude: Sequence[str] = ()) -> "Component":
        model, lexicon = Path(path, "model.fst").absolute(), Path(path, "lexicon").absolute()
        self._model, self._lexicon = str(model) if model.exists() else self._model, str(lexicon) if lexicon.exists() else self._lexicon
        self._tagger = None
        return self


@Language.factory("fstag", assigns=["token.pos", "token.tag", "token.morph", "token.lemma"])
def make_component(nlp: Language, name: str, model: Optional[str] = None, lexicon: _Lexicon = None) -> Component:
    return Component(model or nlp.lang, lexicon)


def _sentences(doc: Doc, own: list[list[Token]]) -> Iterator[list[tuple[SpacyToken, Optional[Token]]]]:
    """Yields the tokens of each sentence but those of white space, which it tags as spaCy does.

    ``own`` is the document as fstag splits it. That gives the sentences if spaCy has none. It
    also gives, beside a token such as French "du", the several words that the model takes it for.
    """
    starts = {sentence.start_char for sentence in doc.sents} if doc.has_annotation("SENT_START") else {tokens[0].start for tokens in own}
    joined = {(token.start, token.text): token for tokens in own for token in tokens if "+" in token.upos}
    sentence: list[tuple[SpacyToken, Optional[Token]]] = []
    for token in doc:
        if token.idx in starts:
            yield sentence
            sentence = []
        if token.is_space:
            token.pos_, token.tag_, token.lemma_ = "SPACE", "_SP", token.text
            token.set_morph("")
        else:
            sentence.append((token, joined.get((token.idx, token.text)) if joined else None))
    yield sentence


def _merge(token: Token) -> Token:
    """Gives a token of several words the first one's tags and lemma, and the features of all, as spaCy's models do."""
    feats = {feature.partition("=")[0]: feature for feature in reversed(token.feats.replace("+", "|").split("|")) if feature}
    upos, xpos, lemma = (value.partition("+")[0] for value in (token.upos, token.xpos, token.lemma))
    return token._replace(upos=upos, xpos=xpos, lemma=lemma, feats="|".join(feats.values()))


def _annotate(token: SpacyToken, word: Token) -> None:
    token.tag_, token.lemma_ = word.xpos or word.upos, word.lemma
    token.set_morph(word.feats)
    # spaCy refuses any other, and a model may have tags of its own.
    if word.upos and word.upos in IDS:
        token.pos_ = word.upos
