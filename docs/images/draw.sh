#!/bin/sh
# Draws the pictures in this folder. It needs Graphviz. Run it from the repository's root.
set -eu
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
go build -o "$work" ./cmd/fstc
"$work/fstc" compile --lexicon examples/fly/fly.tsv --rules examples/fly/fly.rules -o "$work/fly.fst"
"$work/fstc" dot "$work/fly.fst" --rule R2 -o docs/images/automaton.svg
"$work/fstc" dot "$work/fly.fst" --sentence "I watch a fly." -o docs/images/lattice.svg
"$work/fstc" dot en --part overview -o docs/images/overview.svg
"$work/fstc" dot en -o docs/images/tagger.svg
"$work/fstc" dot en --sentence "We will book a room." -o docs/images/path.svg
