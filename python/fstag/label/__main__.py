"""Runs fstag-label."""

from __future__ import annotations

import signal
import sys
from argparse import Namespace
from collections.abc import Sequence
from pathlib import Path

from .._program import Error
from . import arguments, conllu, sample
from .conllu import Sentence


def main(argv: Sequence[str] | None = None) -> int:
    """Returns the exit status: 0, 1 for bad input or a failed write, and 2 for bad usage."""
    args = arguments.parse(argv)
    # A run that is told to end removes its partial output, as one that is interrupted does.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        _run(args)
    except ModuleNotFoundError as error:
        print(f"fstag-label: the package {error.name} is missing; install it, or the extra fstag[label]", file=sys.stderr)
        return 1
    except (Error, OSError) as error:
        print(f"fstag-label: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("\nfstag-label: interrupted", file=sys.stderr)
        return 130
    return 0


def _run(args: Namespace) -> None:
    # Every file is opened before the teacher is made, which may take an hour.
    treebank = [sentence for path in args.treebank for sentence in conllu.read_treebank(path)]
    found = sample.tokenize(args.fstrun, rough=not args.tokenizer)
    text = sample.draw(found if args.tokenizer else sample.passages(found), args.words)
    if not text:
        raise Error(f"there is no text in {', '.join(args.text)}")
    with conllu.create(args.output) as output:
        text = _label(args, treebank, text)
        conllu.write(output, text, Path(args.encoder or args.spacy).name)
    print(f"{args.output}: {sum(len(sentence.words) for sentence in text):,} words in {len(text):,} sentences", file=sys.stderr)


def _label(args: Namespace, treebank: list[Sentence], text: list[Sentence]) -> list[Sentence]:
    # Each library takes seconds to import, and only those of the chosen teacher need be installed.
    if args.encoder:
        from .encoder import Encoder
        Encoder(args.encoder, treebank, args.epochs, args.layers, args.bfloat16).label(text)
        return text
    from .pipeline import Pipeline
    if treebank:
        from .converter import Converter
        Converter(Pipeline(args.spacy, tokenizes=False, parses=False), treebank, args.epochs).label(text)
        return text
    # Some pipelines choose a word's UPOS by its syntax.
    pipeline = Pipeline(args.spacy, tokenizes=not args.tokenizer, parses=True)
    if args.tokenizer:
        pipeline.label(text)
        return text
    return sample.draw(pipeline.split_and_label(text), args.words)


if __name__ == "__main__":
    sys.exit(main())
