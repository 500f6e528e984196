"""Takes raw text to every column of CoNLL-U but the parse, for the benchmark.

    pipeline_peer.py spacy MODEL TEXT
    pipeline_peer.py udpipe MODEL TEXT
    pipeline_peer.py train-udpipe MODEL CONLLU
"""

import sys
from pathlib import Path


def run_spacy(model: str, text: str) -> None:
    import spacy

    nlp = spacy.load(model, exclude=["parser", "ner"])
    nlp.enable_pipe("senter")
    for doc in nlp.pipe(text.split("\n\n")):
        for sentence in doc.sents:
            rows = (f"{i}\t{w.text}\t{w.lemma_}\t{w.pos_}\t{w.tag_}\t{w.morph or '_'}\t_\t_\t_\t_\n" for i, w in enumerate(sentence, 1))
            print("".join(rows))


def run_udpipe(model: str, text: str) -> None:
    from ufal.udpipe import Model, Pipeline

    loaded = Model.load(model)
    print(Pipeline(loaded, "tokenize", Pipeline.DEFAULT, Pipeline.NONE, "conllu").process(text))


def train_udpipe(model: str, treebank: str) -> None:
    from ufal.udpipe import InputFormat, Sentence, Sentences, Trainer

    reader, sentences = InputFormat.newConlluInputFormat(), Sentences()
    reader.setText(treebank)
    while reader.nextSentence(sentence := Sentence()):
        sentences.append(sentence)
    Path(model).write_bytes(Trainer.train("morphodita_parsito", sentences, Sentences(), "epochs=1", "iterations=1", "none"))


if __name__ == "__main__":
    action = {"spacy": run_spacy, "udpipe": run_udpipe, "train-udpipe": train_udpipe}[sys.argv[1]]
    action(sys.argv[2], Path(sys.argv[3]).read_text(encoding="utf-8"))
