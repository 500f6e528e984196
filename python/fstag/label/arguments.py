"""Reads the command line."""

from __future__ import annotations

import argparse
import math
import os
from collections.abc import Sequence
from pathlib import Path


def _count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number above 0")
    return int(text)


def parse(argv: Sequence[str] | None) -> argparse.Namespace:
    """Exits with status 2 for bad usage. The attribute fstrun has the arguments with which that program reads the text."""
    parser = argparse.ArgumentParser(
        prog="fstag-label", description="Have a slow tagger label plain text, for fstc train --labelled.", allow_abbrev=False
    )
    parser.add_argument("text", metavar="TEXT", nargs="+", help="a file or a folder, in any format that fstrun reads")
    parser.add_argument("-o", "--output", metavar="FILE", type=Path, required=True, help="the CoNLL-U to write, gzipped if it ends in .gz")
    teacher = parser.add_mutually_exclusive_group(required=True)
    teacher.add_argument("--spacy", metavar="PIPELINE", help="label with this spaCy pipeline: a name or a folder")
    teacher.add_argument("--encoder", metavar="NAME", help="label with this encoder, fine-tuned: a name at Hugging Face or a folder")
    parser.add_argument("--treebank", metavar="FILE", action="append", default=[], help="follow this CoNLL-U; any more only add examples")
    parser.add_argument("--tokenizer", metavar="MODEL", help="find words and sentences as this tagger does (default: as the pipeline does)")
    parser.add_argument("--words", metavar="N", type=_count, default=math.inf, help="label a sample of about N words (default: all)")
    parser.add_argument("--epochs", metavar="N", type=_count, help="pass N times over the treebank (default: 4 to 10; 2 for an encoder)")
    parser.add_argument("--layers", metavar="N", type=_count, help="keep the encoder's first N layers (default: all)")
    parser.add_argument("--bfloat16", action="store_true", help="run the encoder in bfloat16, which is faster on a CPU that has it")
    reading = parser.add_argument_group("flags for reading the text, as in fstrun")
    for flag in ("--from", "--field", "--encoding"):
        reading.add_argument(flag, metavar="NAME")
    reading.add_argument("--skip-bad", action="store_true")
    args = parser.parse_intermixed_args(argv)

    if not args.treebank and (args.encoder or args.epochs):
        parser.error("--encoder and --epochs need --treebank, to learn from")
    if not args.encoder and (args.layers or args.bfloat16):
        parser.error("--layers and --bfloat16 need --encoder")
    if args.treebank and not args.tokenizer:
        parser.error("--treebank needs --tokenizer, to cut the text as the treebank does; make one with fstc train -o FILE TREEBANK")
    output = args.output.resolve()
    for path in [*args.text, *args.treebank, args.tokenizer]:
        if path and os.path.exists(path) and output.is_relative_to(Path(path).resolve()):
            parser.error(f"the output may not be, or lie within, the input {path}")
    if not output.parent.is_dir() or output.exists() and not (output.is_file() and os.access(output, os.W_OK)) or output.suffix == ".zst":
        parser.error(f"cannot write {args.output}: the output is a plain or .gz file, not read-only, in a folder that exists")
    flags = {"model": args.tokenizer, "from": getattr(args, "from"), "field": args.field, "encoding": args.encoding}
    args.fstrun = [*(f"--{flag}={value}" for flag, value in flags.items() if value), *["--skip-bad"] * args.skip_bad, "--", *args.text]
    return args
