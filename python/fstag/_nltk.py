"""Stands in for NLTK's pos_tag and pos_tag_sents."""

from __future__ import annotations

import functools
import re
from collections.abc import Iterable

from ._tagger import Tagger

# The model has the tags of the English Web Treebank, and NLTK those of the Penn Treebank before it.
# There, a mark's tag follows from its shape, and "to" is always TO.
_MARKS = {
    ":": r"[;:]|[-‐-―]+|\.{2,}|…",
    "(": r"[(\[{]|-L[RSC]B-",
    ")": r"[)\]}]|-R[RSC]B-",
    ",": ",",
    ".": r"[.?!]",
    "#": "#",
    "``": "``?|[“‘]",
    "''": "''|”",
    "TO": "(?i:to)",
}
_MARK = re.compile("|".join(f"({pattern})" for pattern in _MARKS.values()))
_MODIFIER = re.compile(r"\w\S*-[a-z]+")
_CLASSIC = {",": ":", "HYPH": ":", "NFP": "SYM", "-LRB-": "(", "-RRB-": ")", "ADD": "NN", "GW": "NN", "AFX": "JJ"}
# The universal tagset of Petrov, Das and McDonald, with the tags of the Penn Treebank and of UD that each one takes in.
_UNIVERSAL = {
    ".": "# $ '' ( ) , . : `` PUNCT",
    "ADJ": "JJ JJR JJS ADJ",
    "ADP": "IN ADP",
    "ADV": "RB RBR RBS WRB ADV",
    "CONJ": "CC CCONJ SCONJ",
    "DET": "DT EX PDT WDT DET",
    "NOUN": "NN NNP NNPS NNS NOUN PROPN",
    "NUM": "CD NUM",
    "PRON": "PRP PRP$ WP WP$ PRON",
    "PRT": "POS RP TO PART",
    "VERB": "MD VB VBD VBG VBN VBP VBZ AUX VERB",
}
_TO_UNIVERSAL = {tag: universal for universal, tags in _UNIVERSAL.items() for tag in tags.split()}
_tagger = functools.lru_cache(maxsize=None)(Tagger)


def pos_tag(tokens: Iterable[str], tagset: str | None = None, lang: str = "eng") -> list[tuple[str, str]]:
    """Tags the words of one sentence with the Penn Treebank's tags, or with ``tagset="universal"``."""
    if tagset and tagset != "universal":
        raise ValueError(f'tagset is {tagset!r}, but must be None or "universal"')
    if lang != "eng" and (lang != "rus" or not tagset):
        raise NotImplementedError('pos_tag takes lang="eng", or "rus" with tagset="universal"; for others, use fstag.Tagger')
    tagged = _tagger("en-penn" if lang == "eng" else "ru").tag(tokens)
    if lang == "eng":
        tagged = list(map(_classic, tagged))
        # The Penn Treebank takes a hyphenated modifier, as in "long-term plan", for one adjective.
        for i, (word, tag) in enumerate(tagged[:-1]):
            if "-" in word and _MODIFIER.fullmatch(word) and tag.startswith(("NN", "VBN", "VBG")) and tagged[i + 1][1][:2] in ("NN", "JJ"):
                tagged[i] = word, "JJ"
    return [(word, _TO_UNIVERSAL.get(tag, "X")) for word, tag in tagged] if tagset else tagged


def pos_tag_sents(sentences: Iterable[Iterable[str]], tagset: str | None = None, lang: str = "eng") -> list[list[tuple[str, str]]]:
    """Returns what pos_tag does for each sentence."""
    return [pos_tag(tokens, tagset, lang) for tokens in sentences]


@functools.lru_cache(maxsize=1 << 15)
def _classic(pair: tuple[str, str]) -> tuple[str, str]:
    word, tag = pair
    mark = _MARK.fullmatch(word)
    return word, list(_MARKS)[mark.lastindex - 1] if mark and mark.lastindex else _CLASSIC.get(tag, tag)
