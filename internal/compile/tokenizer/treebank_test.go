package tokenizer

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
	"github.com/fstag/fstag/internal/test/testenv"
)

func treebank(t testing.TB, name string) corpus.Source {
	return corpus.Files([]string{testenv.Corpus(t, name+".conllu")}, corpus.Options{})
}

func writeFile(t testing.TB, text string) string {
	path := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func mustCompile(t testing.TB, lines []string) *tokenfile.Tokenizer {
	t.Helper()
	part, _, err := Compile(lines)
	if err != nil {
		t.Fatal(err)
	}
	return &part
}

func mustLearn(t testing.TB, src corpus.Source) *tokenfile.Tokenizer {
	t.Helper()
	lines, tables, err := Learn(Input{Corpus: src})
	if err != nil {
		t.Fatal(err)
	}
	part, _, err := Build(lines, tables, nil)
	if err != nil {
		t.Fatal(err)
	}
	return &part
}

func readRaw(t testing.TB, part *tokenfile.Tokenizer, text string) []corpus.Sentence {
	t.Helper()
	sentences, err := corpus.Files([]string{writeFile(t, text)}, corpus.Options{Format: "text", Untagged: true, Tokenizer: part}).All()
	if err != nil {
		t.Fatal(err)
	}
	return sentences
}

func TestTreebanks(t *testing.T) {
	testenv.Slow(t)
	for _, c := range []struct {
		name             string
		words, sentences float64
	}{
		{"en_ewt", 0.985, 0.86},
		{"fr_sequoia", 0.985, 0.78},
		{"tr_imst", 0.97, 0.92},
	} {
		part := mustLearn(t, treebank(t, c.name+"-ud-train"))
		gold, err := treebank(t, c.name+"-ud-dev").All()
		if err != nil {
			t.Fatal(err)
		}
		a, err := corpus.Align(gold, readRaw(t, part, corpus.RawText(gold)))
		if err != nil {
			t.Fatal(err)
		}
		t.Logf("%s: word F1 %.4f, sentence F1 %.4f, %d states, %d columns", c.name, a.Words.F1(), a.Sentences.F1(), len(part.Accepts), len(part.Traits))
		if a.Words.F1() < c.words || a.Sentences.F1() < c.sentences {
			t.Errorf("%s: want at least %v and %v", c.name, c.words, c.sentences)
		}
	}
}
