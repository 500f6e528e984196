"""Tests fstag-label with spaCy's smallest English pipeline, and with a tiny encoder that has random weights."""

from __future__ import annotations

import gzip
import itertools
import os
import random
import re
import shutil
import signal
import subprocess
import textwrap
from pathlib import Path

import pytest
import spacy
import torch
import transformers
from conftest import wait_until

from fstag.label import conllu, sample
from fstag.label.__main__ import main

PIPELINE = "en_core_web_sm"
DOCS = Path(os.environ["FSTAG_DOCS"])
NOUNS, VERBS = "dogs cats birds farmers horses teachers".split(), "chased liked watched followed".split()
TEXT = "The horses followed the cats. The elephants watched the dogs.\n"


def row(number: int, form: str, lemma: str, upos: str, xpos: str, feats: str = "_", misc: str = "_") -> str:
    return f"{number}\t{form}\t{lemma}\t{upos}\t{xpos}\t{feats}\t_\t_\t_\t{misc}\n"


def treebank(article: str, prefix: str) -> str:
    """Makes a treebank in conventions that no pipeline has. Its "liked" is an AUX one time in three."""
    sentences = []
    for i, (subject, verb, thing) in enumerate(itertools.product(NOUNS, VERBS, NOUNS)):
        sentences.append(
            f"# sent_id = {prefix}:{i}\n"
            + row(1, "The", "THE", article, "a")
            + row(2, subject, subject.upper(), "NOUN", "n", "Case=Nom|Typo=Yes")
            + row(3, verb, verb.upper(), "AUX" if verb == "liked" and (i + i // 24) % 3 == 0 else "VERB", "v")
            + row(4, "the", "THE", article, "a")
            + row(5, thing, thing.upper(), "NOUN", "n", "Case=Acc", "SpaceAfter=No")
            + row(6, ".", ".", "PUNCT", "p")
        )
    return "\n".join(sentences) + "\n"


@pytest.fixture(autouse=True)
def folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    Path("text.txt").write_text(TEXT)
    Path("bank.conllu").write_text(treebank("PRON", "ours"))


@pytest.fixture(scope="session")
def encoder(tmp_path_factory: pytest.TempPathFactory) -> str:
    path = tmp_path_factory.mktemp("encoder")
    pieces = ["[PAD]", "[UNK]", "[CLS]", "[SEP]", "[MASK]", "the", ".", "##s", *VERBS, *(noun[:-1] for noun in [*NOUNS, "elephants"])]
    transformers.BertTokenizer(vocab={piece: i for i, piece in enumerate(pieces)}).save_pretrained(path)
    torch.manual_seed(0)
    shape = {"hidden_size": 64, "intermediate_size": 32, "num_attention_heads": 2, "num_hidden_layers": 2, "max_position_embeddings": 32}
    transformers.BertModel(transformers.BertConfig(vocab_size=len(pieces), **shape)).save_pretrained(path)
    return str(path)


@pytest.fixture(params=["spacy", "encoder"])
def taught(request: pytest.FixtureRequest, encoder: str) -> list[str]:
    """The flags for each teacher that learns from a treebank."""
    flags = ["--spacy", PIPELINE] if request.param == "spacy" else ["--encoder", encoder, "--layers", "1", "--epochs", "40"]
    return [*flags, "--treebank", "bank.conllu", "--tokenizer", "en"]


def label(*arguments: str) -> dict[str, list[list[str]]]:
    """Returns the rows of each sentence, by its text."""
    assert main([*arguments, "-o", "out.conllu"]) == 0
    blocks = [block.split("\n") for block in Path("out.conllu").read_text().split("\n\n") if block]
    return {
        next(line[9:] for line in block if line.startswith("# text = ")): [line.split("\t") for line in block if line[0] != "#"]
        for block in blocks
    }


def test_a_pipeline_alone_gives_what_spacy_does() -> None:
    text = "The well-known Dr. Smith hasn't come. She has two dogs."
    Path("text.txt").write_text(text.replace(" come", "\r\n  come"))
    got = label("--spacy", PIPELINE, "text.txt")
    want = {s.text: [[t.text, t.lemma_, t.pos_, t.tag_, str(t.morph) or "_"] for t in s] for s in spacy.load(PIPELINE)(text).sents}
    assert {text: [row[1:6] for row in rows] for text, rows in got.items()} == want
    assert [row[9] for row in got["She has two dogs."]] == ["_", "_", "_", "SpaceAfter=No", "_"]
    assert Path("out.conllu").read_text().startswith(f"# model-labelled by {PIPELINE}\n")


def test_a_tokenizers_words_are_kept_and_its_labels_are_not() -> None:
    Path("in.conllu").write_text(
        "# text = Dogs don't\n" + row(1, "Dogs", "x", "X", "x", "A=B", "Or=X:0.40") + "2-3\tdon't" + "\t_" * 8 + "\n"
        + row(2, "do", "x", "X", "x") + row(3, "n't", "x", "X", "x")
    )
    rows = label("--spacy", PIPELINE, "--tokenizer", "en", "in.conllu")["Dogs don't"]
    assert rows[:2] == [["1", "Dogs", "dog", "NOUN", "NNS", "Number=Plur", *"____"], ["2-3", "don't", *"________"]]
    assert [row[1] for row in rows[2:]] == ["do", "n't"]


def test_labels_follow_the_first_treebank(taught: list[str]) -> None:
    Path("other.conllu.gz").write_bytes(gzip.compress(("\ufeff" + treebank("DET", "theirs")).replace("\n", "\r\n").encode()))
    Path("text.txt").write_text(TEXT + "The birds liked the dogs.")
    got = label(*taught, "--treebank", "other.conllu.gz", "text.txt")
    assert [row[1:6] + row[9:] for row in got["The horses followed the cats."]][1:5:3] == [
        ["horses", "horse" if "--spacy" in taught else "_", "NOUN", "n", "Case=Nom", "_"],
        ["cats", "cat" if "--spacy" in taught else "_", "NOUN", "n", "Case=Acc", "SpaceAfter=No"],
    ]
    assert [row[3] for row in got["The horses followed the cats."]] == "PRON NOUN VERB PRON NOUN PUNCT".split()
    assert got["The elephants watched the dogs."][1][2:4] == ["elephant" if "--spacy" in taught else "_", "NOUN"]
    liked = got["The birds liked the dogs."][2]
    assert liked[3] == "VERB" and re.fullmatch(r"Or=AUX:0\.[1-4]\d", liked[9])


def test_another_process_writes_the_same_bytes(taught: list[str]) -> None:
    Path("text.txt").write_text(TEXT + "The birds liked the dogs. Liked cats the watched.")
    assert main([*taught, "text.txt", "-o", "first.conllu.gz"]) == 0
    subprocess.run(["fstag-label", *taught, "text.txt", "-o", "second.conllu.gz"], check=True)
    assert Path("first.conllu.gz").read_bytes() == Path("second.conllu.gz").read_bytes()
    assert b"Or=" in gzip.decompress(Path("first.conllu.gz").read_bytes())


@pytest.mark.parametrize("flags", [[], ["--bfloat16"]])
def test_an_encoder_labels_a_sentence_longer_than_it_takes(encoder: str, flags: list[str]) -> None:
    words = ["dogs"] * 100 + ["cat" + "s" * 50, "\u200e", "猫"]
    Path("text.txt").write_text(" ".join(words))
    taught = ["--encoder", encoder, "--treebank", "bank.conllu", "--tokenizer", "en"]
    [rows] = label(*taught, *flags, "--from", "tokens", "text.txt").values()
    assert [row[1] for row in rows] == words
    assert "_" not in {row[3] for row in rows}


def test_a_sample_is_distinct_and_just_large_enough_in_any_order() -> None:
    generator = random.Random(1)
    sentences = [conllu.Sentence([conllu.Word("1", generator.choice("abc")) for _ in range(generator.randint(1, 6))]) for _ in range(300)]
    everything = sample.draw(sentences, float("inf"))
    assert sorted(map(str, everything)) == sorted(set(map(str, sentences)))
    for budget in range(1, 400, 7):
        generator.shuffle(sentences)
        drawn = sample.draw(sentences, budget)
        assert drawn == everything[: len(drawn)]
        assert sum(len(s.rows) for s in drawn[:-1]) < budget <= sum(len(s.rows) for s in drawn)


def test_a_folder_is_read_in_fstruns_formats_up_to_the_budget() -> None:
    Path("in").mkdir()
    Path("in/a.txt.gz").write_bytes(gzip.compress(b"Dogs bark. Dogs bark."))
    Path("in/b.html").write_text("<p>Cats <b>sleep</b>.</p>")
    Path("in/c.jsonl").write_text('{"body": "Birds sing."}\n')
    assert sorted(label("--spacy", PIPELINE, "--field", "body", "in")) == ["Birds sing.", "Cats sleep.", "Dogs bark."]
    assert len(label("--spacy", PIPELINE, "--field", "body", "--words", "4", "in")) == 2


def test_only_a_tokenizer_that_was_named_is_said_not_to_suit(capfd: pytest.CaptureFixture[str]) -> None:
    Path("text.txt").write_text("Дети играли в саду. " * 100)
    label("--spacy", PIPELINE, "text.txt")
    assert "Cyrillic" not in capfd.readouterr().err
    label("--spacy", PIPELINE, "--tokenizer", "en", "text.txt")
    assert "Cyrillic" in capfd.readouterr().err


TAUGHT = "--spacy en_core_web_sm --tokenizer en text.txt --treebank "


@pytest.mark.parametrize(
    "arguments, status, message",
    [
        ("--spacy ./absent text.txt", 1, "cannot load the spaCy pipeline ./absent"),
        ("--spacy blank:en text.txt", 1, "gives no UPOS"),
        ("--encoder empty --treebank bank.conllu --tokenizer en text.txt", 1, "cannot load the encoder empty"),
        ("--spacy x absent.txt", 1, "absent.txt"),
        ("--spacy x --tokenizer bank.conllu text.txt", 1, "bank.conllu"),
        ("--spacy x blank.txt", 1, "there is no text in blank.txt"),
        (TAUGHT + "absent.conllu", 1, "absent.conllu"),
        (TAUGHT + "text.txt", 1, "text.txt:1: this is not a row of CoNLL-U"),
        (TAUGHT + "blank.txt", 1, "blank.txt: there are no sentences"),
        (TAUGHT + "untagged.conllu", 1, "untagged.conllu: the word 'Hi' of sentence 1 has no UPOS"),
        (TAUGHT + "cut.conllu.gz", 1, "cut.conllu.gz: a treebank is CoNLL-U in UTF-8"),
        ("--encoder x text.txt", 2, "need --treebank"),
        ("--spacy x --treebank bank.conllu text.txt", 2, "needs --tokenizer"),
        ("--spacy x --layers 2 text.txt", 2, "need --encoder"),
        ("--spacy x --words 0 text.txt", 2, "above 0"),
        ("--spacy x out.conllu", 2, "the output may not be"),
        ("--spacy x .", 2, "the output may not be"),
        ("--spacy x text.txt -o empty", 2, "cannot write empty"),
        ("--spacy x text.txt -o absent/out.conllu", 2, "cannot write absent/out.conllu"),
    ],
)
def test_a_failure_says_why_and_leaves_the_output(arguments: str, status: int, message: str, capfd: pytest.CaptureFixture[str]) -> None:
    Path("empty").mkdir()
    Path("blank.txt").write_text("\n")
    Path("untagged.conllu").write_text(row(1, "Hi", "_", "_", "_"))
    Path("cut.conllu.gz").write_bytes(gzip.compress(Path("bank.conllu").read_bytes())[:-20])
    Path("out.conllu").write_text("old")
    before = sorted(os.listdir())
    with pytest.raises(SystemExit) as ended:
        raise SystemExit(main(["-o", "out.conllu", *arguments.split()]))
    assert (ended.value.code, Path("out.conllu").read_text(), sorted(os.listdir())) == (status, "old", before)
    assert message in capfd.readouterr().err


def test_a_run_that_is_ended_leaves_no_file() -> None:
    with subprocess.Popen(["fstag-label", "--spacy", PIPELINE, "text.txt", "-o", "out.conllu"]) as run:
        wait_until(lambda: list(Path().glob(".out.conllu*")))
        run.send_signal(signal.SIGTERM)
    assert run.returncode != 0 and sorted(os.listdir()) == ["bank.conllu", "text.txt"]


def test_the_guide_runs_as_written(encoder: str) -> None:
    """The manual's own pages are the text, and a tiny encoder stands in for the one to be downloaded."""
    for name, page in [("text", "internals/safety.md"), ("text", "guides/python.md"), ("held-out", "guides/cluster.md")]:
        os.makedirs(name, exist_ok=True)
        Path(name, Path(page).name).with_suffix(".txt").write_text(" ".join(re.findall(r"(?m)^[A-Z].*", (DOCS / page).read_text())))
    shutil.copy("bank.conllu", "en_ewt-ud-train.conllu")
    guide = (DOCS / "guides/from-a-teacher.md").read_text().replace("FacebookAI/roberta-base", encoder)
    blocks = [textwrap.dedent(block) for block in re.findall(r"(?m)(?:^    .*\n|^\n(?=    ))+", guide) if "pip install" not in block]
    run = subprocess.run(["bash", "-e", "-c", "".join(blocks)], capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    assert re.search(r"UPOS +[5-9]\d\.\d", run.stdout), run.stdout
    assert "seconds of CPU" in run.stdout
