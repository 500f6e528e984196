"""Tests the package with NLTK, spaCy and Arrow, and runs the manual's recipes."""

from __future__ import annotations

import functools
import inspect
import os
import pickle
import random
import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

import nltk
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
import spacy

import fstag

DOCS = Path(os.environ["FSTAG_DOCS"])
# The classes of NLTK's averaged_perceptron_tagger, each with what its file en-ptb.map makes of it.
NLTK_TAGS = dict(pair.rsplit("/", 1) for pair in """
    #/. $/. ''/. (/. )/. ,/. ./. :/. ``/. CC/CONJ CD/NUM DT/DET EX/DET FW/X IN/ADP JJ/ADJ JJR/ADJ JJS/ADJ LS/X MD/VERB NN/NOUN NNP/NOUN
    NNPS/NOUN NNS/NOUN PDT/DET POS/PRT PRP/PRON PRP$/PRON RB/ADV RBR/ADV RBS/ADV RP/PRT SYM/X TO/PRT UH/X VB/VERB VBD/VERB VBG/VERB
    VBN/VERB VBP/VERB VBZ/VERB WDT/DET WP/PRON WP$/PRON WRB/ADV""".split())


@pytest.fixture(autouse=True)
def end_shared_taggers() -> Iterator[None]:
    """Ends the processes that pos_tag keeps, since other tests count them."""
    yield
    fstag._nltk._tagger.cache_clear()


@pytest.mark.parametrize("name", ["pos_tag", "pos_tag_sents"])
def test_the_arguments_are_those_of_nltk(name: str) -> None:
    ours, theirs = (inspect.signature(getattr(module, name)).parameters.values() for module in (fstag, nltk))
    assert [(p.name, p.kind, p.default) for p in ours] == [(p.name, p.kind, p.default) for p in theirs]


def test_the_tags_are_those_of_nltk() -> None:
    split = nltk.NLTKWordTokenizer().tokenize
    lines = [line for page in sorted(DOCS.rglob("*.md")) for line in page.read_text().splitlines()]
    sentences = [*map(split, lines), "Mail a@b.com or see http://a.com/ :) *** anti - war e mail".split()]
    tagged = fstag.pos_tag_sents(sentences)
    assert {"ADD", "HYPH", "NFP", "-LRB-"} <= {token.tag for tokens in fstag.Tagger("en-penn").pipe_words(sentences) for token in tokens}
    assert 40 < len({tag for pairs in tagged for _, tag in pairs} | {"#"}) and all(tag in NLTK_TAGS for pairs in tagged for _, tag in pairs)
    assert fstag.pos_tag_sents(sentences, "universal") == [[(word, NLTK_TAGS[tag]) for word, tag in pairs] for pairs in tagged]
    words = split('"Go to bed; please (now) -- [now]..." said the long-term plan #1, for $5!')
    want = "`` VB TO NN : UH ( RB ) : ( RB ) : '' VBD DT JJ NN # CD , IN $ CD ."
    assert " ".join(tag for _, tag in fstag.pos_tag(words)) == want
    with pytest.raises(TypeError):
        fstag.pos_tag("a string")
    with pytest.raises(NotImplementedError):
        fstag.pos_tag(["Haus"], lang="deu")
    with pytest.raises(ValueError, match="universal"):
        fstag.pos_tag(["a"], tagset="brown")


def test_pos_tag_in_russian() -> None:
    assert [tag for _, tag in fstag.pos_tag("Он читает книгу .".split(), "universal", "rus")] == ["PRON", "VERB", "NOUN", "."]


def columns(doc: spacy.tokens.Doc) -> list[tuple[str, str, str, str]]:
    return [(token.pos_, token.tag_, str(token.morph), token.lemma_) for token in doc]


def test_spacy_gets_what_the_tagger_gives() -> None:
    nlp, text = spacy.blank("en"), " Cats  slept well.\n\nBook rooms\n\nWill they fish?"
    nlp.add_pipe("fstag")
    doc = nlp(text)
    want = [(token.upos, token.xpos, token.feats, token.lemma) for tokens in fstag.Tagger().tag_text(text) for token in tokens]
    assert [row for row in columns(doc) if row[:2] != ("SPACE", "_SP")] == want and doc.text == text
    texts = ["", "\n", text, "Dogs ran."] * 5
    for processes in (1, 2):
        assert list(map(columns, nlp.pipe(texts, batch_size=3, n_process=processes))) == [columns(nlp(text)) for text in texts]
    assert columns(pickle.loads(pickle.dumps(nlp))(text)) == columns(doc)
    for starts, tag in [([True, False, False], "VERB"), ([True, False, True], "NOUN")]:
        assert nlp(spacy.tokens.Doc(nlp.vocab, ["We", "will", "book"], sent_starts=starts))[2].pos_ == tag


def test_a_saved_pipeline_needs_no_other_file(french: Path, tmp_path: Path) -> None:
    (tmp_path / "words.tsv").write_text("chien\tNOUN\ttoutou\n")
    nlp = spacy.blank("fr")
    nlp.add_pipe("fstag", config={"model": str(shutil.copy(french, tmp_path / "my.fst")), "lexicon": str(tmp_path / "words.tsv")})
    assert columns(nlp("Il parle du chien"))[2:] == [("ADP", "ADP", "Gender=Masc", "de"), ("NOUN", "NOUN", "", "toutou")]
    nlp.to_disk(tmp_path / "saved")
    (tmp_path / "my.fst").unlink()
    (tmp_path / "words.tsv").unlink()
    spacy.load(tmp_path / "saved").to_disk(tmp_path / "saved")
    spacy.load(tmp_path / "saved").to_disk(tmp_path / "again")
    assert columns(spacy.load(tmp_path / "again")("Il parle du chien")) == columns(nlp("Il parle du chien"))

    nlp = spacy.blank("en")
    nlp.add_pipe("fstag", config={"lexicon": {"e.g.": "INTJ", "$x": ["X"], "cats": {"VERB": "kat"}}})
    nlp.to_disk(tmp_path / "saved")
    assert [row[::3] for row in columns(spacy.load(tmp_path / "saved")("cats e.g."))] == [("VERB", "kat"), ("INTJ", "e.g.")]


def test_spacy_in_german() -> None:
    nlp = spacy.blank("de")
    nlp.add_pipe("fstag")
    doc = nlp("Die Kinder spielten im Garten.")
    assert [token.pos_ for token in doc] == ["DET", "NOUN", "VERB", "ADP", "NOUN", "PUNCT"]
    assert (doc[1].lemma_, doc[2].lemma_, doc[1].morph.get("Number")) == ("Kind", "spielen", ["Plur"]) and all(token.tag_ for token in doc)


@pytest.mark.parametrize("model", ["en", "french"])
def test_arrow_has_the_same_tokens(model: str, french: Path, tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr("fstag._arrow._REQUEST_SIZE", 2000)
    tagger, chance = fstag.Tagger(french if model == "french" else model), random.Random(1)
    pieces = ["We ", "booked ", "cafés", "😀", ". ", "\n\n", "\0", "\ufeff", " du ", "Il "]
    texts = [chance.choice([None, "", *["".join(chance.choices(pieces, k=chance.randrange(40)))] * 4]) for _ in range(300)]
    want = [
        None if text is None else [{**t._asdict(), "sentence": n} for n, tokens in enumerate(tagger.tag_text(text)) for t in tokens]
        for text in texts
    ]
    tag = functools.partial(tagger.tag_arrow, columns=[*fstag.Token._fields, "sentence"])
    array = tag(pa.array(texts))
    array.validate(full=True)
    assert isinstance(array, pa.Array) and array.to_pylist() == want
    assert all(pa.types.is_dictionary(array.type.value_type[name].type) for name in ("tag", "upos", "xpos", "feats"))
    assert tag(pa.array(texts, pa.string_view())[7:]).to_pylist() == want[7:]
    kinds = [pd.Series(texts, dtype=kind) for kind in ("str", object, "category")]
    kinds += [pl.Series(texts), pl.Series(texts, dtype=pl.Categorical)]
    for column in [texts, pa.chunked_array([texts[:9], [], texts[9:]]), *kinds]:
        assert tag(column).to_pylist() == want
    pq.write_table(pa.table({"tokens": tag(texts)}), tmp_path / "a.parquet", row_group_size=100)
    assert pq.read_table(tmp_path / "a.parquet")["tokens"].to_pylist() == want


def test_arrow_at_the_edges() -> None:
    tagger = fstag.Tagger()
    assert tagger.tag_arrow(["Cats", float("nan")], ["upos"]).to_pylist() == [[{"upos": "NOUN"}], None]
    assert tagger.tag_arrow(pd.Series([float("nan")])).to_pylist() == [None]
    assert tagger.tag_arrow(pa.chunked_array([], pa.string())).type == tagger.tag_arrow([]).type == tagger.tag_arrow(["a"]).type
    for strings in ("a text", [1], [b"a"]):
        with pytest.raises(TypeError):
            tagger.tag_arrow(strings)
    for names in ("upos", [], ["pos"], ["tag", "tag"]):
        with pytest.raises(ValueError, match="upos, xpos"):
            tagger.tag_arrow(["a"], names)


RECIPES = re.findall(r"(?s)```python\n(.*?)```", (DOCS / "guides/python.md").read_text() + (DOCS / "guides/cluster.md").read_text())


@pytest.mark.parametrize("code", RECIPES, ids=lambda code: re.findall(r"(?m)^(?:import|from) (\w+)", code)[-1])
def test_the_recipes_run(code: str, tmp_path: Path) -> None:
    """Each prints what its comments say, or writes Parquet that pandas can read."""
    (tmp_path / "posts.parquet").mkdir()
    for ids, texts in [([1, 2], ["Cats slept.", None]), ([3, 4], ["", "We ran"])]:
        pq.write_table(pa.table({"id": ids, "text": texts}), tmp_path / f"posts.parquet/{ids[0]}.parquet")
    spark = "--master local[1] --conf spark.ui.enabled=false --conf spark.driver.host=127.0.0.1 pyspark-shell"
    environment = {**os.environ, "SPARK_LOCAL_IP": "127.0.0.1", "PYSPARK_SUBMIT_ARGS": spark, "PYSPARK_PYTHON": sys.executable}
    printed = subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path, env=environment, text=True)
    expected = re.findall(r"  # (.*)", code)
    assert set(expected) <= set(printed.splitlines())
    if "tokens.parquet" in code:
        rows = pd.read_parquet(tmp_path / "tokens.parquet")
        assert list(zip(rows["id"], rows["upos"])) == [(1, "NOUN"), (1, "VERB"), (1, "PUNCT"), (4, "PRON"), (4, "VERB")]
    elif not expected:
        tokens = pd.read_parquet(tmp_path / "tagged.parquet").sort_values("id")["tokens"]
        assert list(tokens.isna()) == [False, True, False, False]
        assert [[token["upos"] for token in row] for row in tokens.dropna()] == [["NOUN", "VERB", "PUNCT"], [], ["PRON", "VERB"]]
