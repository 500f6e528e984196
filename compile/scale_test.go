package compile_test

import (
	"fmt"
	"os"
	"path/filepath"
	goruntime "runtime"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/fstag/fstag/compile"
	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/test/methodtest"
	"github.com/fstag/fstag/internal/test/testenv"
)

func slashText(sentences []corpus.Sentence) string {
	var text strings.Builder
	for _, s := range sentences {
		for _, token := range s.Tokens {
			fmt.Fprintf(&text, "%s/%s ", token.Form, token.Tag)
		}
		text.WriteByte('\n')
	}
	return text.String()
}

func TestTwoThousandTags(t *testing.T) {
	testenv.Slow(t)
	language := methodtest.NewLanguage(1, 2100, 3000)
	text := language.Tagged(2000)
	// The made-up words have digits, and so training would take them for private codes.
	spell := strings.NewReplacer(strings.Split("0a1b2c3d4e5f6g7h8i9j", "")...)
	for _, s := range text {
		for i := range s.Tokens {
			s.Tokens[i].Form = spell.Replace(s.Tokens[i].Form)
		}
	}
	o := compile.DefaultTrainOptions()
	o.Maxent.Size = 1
	m, err := compile.Train([]string{tempFile(t, "tags.txt", slashText(text))}, o)
	check(t, err)
	tagger, _ := compileAndLoad(t, m, compile.Options{})
	var right, all int
	for _, s := range text {
		for i, tag := range tagger.Tag(s.Forms()) {
			if all++; tag == s.Tokens[i].Tag {
				right++
			}
		}
	}
	// Words have two tags on average, so chance among a word's own gets about half.
	if len(m.Tagset()) < 2000 || right < all*2/3 {
		t.Errorf("%d tags; %d of %d words are right", len(m.Tagset()), right, all)
	}
}

// BenchmarkTwentyMillionWords trains without tags on a hundred copies of a treebank's words.
func BenchmarkTwentyMillionWords(b *testing.B) {
	sentences, err := corpus.Files([]string{testenv.Corpus(b, "en_ewt-ud-train.conllu")}, corpus.Options{}).All()
	check(b, err)
	var text strings.Builder
	for _, s := range sentences {
		text.WriteString(strings.Join(s.Forms(), " ") + "\n")
	}
	path := filepath.Join(b.TempDir(), "words.txt")
	file, err := os.Create(path)
	check(b, err)
	for range 100 {
		_, err = file.WriteString(text.String())
		check(b, err)
	}
	check(b, file.Close())
	for _, name := range []string{"window", "light", "window-published", "light-published"} {
		b.Run(name, func(b *testing.B) {
			o := compile.DefaultTrainOptions()
			method, published := strings.CutSuffix(name, "-published")
			o.Published = published
			o.Method, o.Unsupervised, o.Format, o.Lexicon = method, true, "tokens", testenv.Corpus(b, "en_ewt-dictionary.tsv")
			debug.FreeOSMemory()
			for b.Loop() {
				m, err := compile.Train([]string{path}, o)
				check(b, err)
				compileAndLoad(b, m, compile.Options{})
			}
			var memory goruntime.MemStats
			goruntime.ReadMemStats(&memory)
			b.ReportMetric(float64(memory.Sys-memory.HeapReleased)/1e6, "MB-held")
		})
	}
}
