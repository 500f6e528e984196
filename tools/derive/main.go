// Command derive makes short English sentences out of the phrases of a dependency
// treebank, and writes them as CoNLL-U for fstc train --synthetic.
//
//	go run ./tools/derive en_ewt-ud-train.conllu wordnet.tsv > derived.conllu
//
// A treebank of running text has few plain questions, commands and headlines, so a tagger
// learns little about them. The tool gathers the treebank's noun phrases and verbs, and
// fills the patterns in patterns.go with them. A noun also serves as a verb if the lexicon,
// which has universal tags, lists it as one. Every word takes its tags from the treebank or
// from the pattern.
//
// The sentences are grammatical but need not make sense, which is of
// no account to a tagger. The same treebank always gives the same output.
package main

import (
	"bufio"
	"flag"
	"fmt"
	"io"
	"os"
)

func main() {
	count := flag.Int("n", 1900, "write this `many` sentences")
	flag.Parse()
	if flag.NArg() != 2 || *count < 0 {
		fmt.Fprintln(os.Stderr, "usage: derive [-n SENTENCES] TREEBANK LEXICON")
		os.Exit(2)
	}
	if err := derive(os.Stdout, flag.Arg(0), flag.Arg(1), *count); err != nil {
		fmt.Fprintln(os.Stderr, "derive:", err)
		os.Exit(1)
	}
}

// derive writes count sentences made from the treebank at path.
func derive(w io.Writer, path, lexicon string, count int) error {
	trees, err := readTreebank(path)
	if err != nil {
		return err
	}
	verbs, err := readVerbs(lexicon)
	if err != nil {
		return err
	}
	g, err := newGenerator(trees, verbs)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	out := bufio.NewWriter(w)
	for range count {
		_, _ = out.WriteString(g.sentence().conllu()) // Flush reports any error.
	}
	return out.Flush()
}
