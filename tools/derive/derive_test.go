package main

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/format/conllu"
	"github.com/fstag/fstag/internal/test/testenv"
)

func TestDerivedSentencesAreRepeatableCoNLLU(t *testing.T) {
	testenv.Slow(t)
	treebank, lexicon := testenv.Corpus(t, "en_ewt-ud-train.conllu"), filepath.Join(t.TempDir(), "verbs.tsv")
	if err := os.WriteFile(lexicon, []byte("fish\tVERB\tfish\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	var first, second strings.Builder
	if err := errors.Join(derive(&first, treebank, lexicon, 5000), derive(&second, treebank, lexicon, 5000)); err != nil {
		t.Fatal(err)
	}
	if first.String() != second.String() || strings.Count(first.String(), "\n\n") != 5000 {
		t.Error("the two runs differ, or do not have 5,000 sentences")
	}
	// The treebank has this word only as a noun.
	if !strings.Contains(first.String(), "\tfish\t_\tVERB\tVB\t") {
		t.Error("the lexicon's verb is never used")
	}
	for line := range strings.Lines(strings.ReplaceAll(first.String(), "\n\n", "\n")) {
		if _, err := conllu.Standard.Parse([]byte(strings.TrimSuffix(line, "\n"))); err != nil {
			t.Fatalf("%q: %v", line, err)
		}
	}
}

func TestATreebankWithoutThePhrasesIsRefused(t *testing.T) {
	if _, err := newGenerator(nil, map[string]bool{}); err == nil || !strings.Contains(err.Error(), "an English treebank") {
		t.Errorf("got %v", err)
	}
}
