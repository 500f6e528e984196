package eval

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/format/textio"
)

// Each sentence is one word that names its document, and each document ends with the same one.
func TestSplitsKeepDocumentsAndCopiesTogether(t *testing.T) {
	const conllu = "1\t%s\t_\tX\t_\t_\t_\t_\t_\t_\n\n"
	for _, c := range []struct{ mark, row string }{
		{"# newdoc id = d\n", conllu}, {"-DOCSTART-\tX\n\n", "%s\tX\n\n"}, {"<doc id=\"d\">\n", "%s\tX\n\n"}, {"", "%s/X\n"},
	} {
		files, all := fstest.MapFS{}, ""
		for d := 'a'; d < 'm'; d++ {
			text := c.mark
			for i := range 3 + d%4 {
				text += fmt.Sprintf(c.row, string([]rune{d, 'a' + i}))
			}
			text += fmt.Sprintf(c.row, "zz")
			if all += text; c.mark == "" {
				files["c/"+string(d)] = &fstest.MapFile{Data: []byte(text)}
			} else {
				files["c"] = &fstest.MapFile{Data: []byte(all)}
			}
		}
		twice, err := corpus.Files([]string{"c", "c"}, corpus.Options{Text: textio.Options{FS: files}}).All()
		if err != nil {
			t.Fatal(err)
		}
		once := twice[:len(twice)/2]
		for _, o := range []CrossOptions{{Folds: 4, Seed: 1}, {Folds: 4, Seed: 2}, {Repeats: 3, TestShare: 0.3}} {
			splits, err := o.splits(twice)
			alone, errAlone := o.splits(once)
			if err != nil || errAlone != nil {
				t.Fatal(err, errAlone)
			}
			tests := 0
			for run, tested := range splits {
				if !slices.Equal(tested, slices.Repeat(alone[run], 2)) || !slices.Contains(tested, true) {
					t.Errorf("%q, %+v: run %d tests %v of the corpus, and %v if it is named twice", c.mark, o, run, alone[run], tested)
				}
				side := map[byte]bool{}
				for i, s := range twice {
					name := s.Tokens[0].Form[0]
					if was, met := side[name]; met && was != tested[i] {
						t.Errorf("%q, %+v: run %d splits %c", c.mark, o, run, name)
					}
					if side[name] = tested[i]; tested[i] {
						tests++
					}
				}
			}
			if o.Folds > 0 && tests != len(twice) {
				t.Errorf("%q: the folds test %d of %d sentences", c.mark, tests, len(twice))
			}
		}
		if _, err := (&CrossOptions{Folds: 13}).splits(once); c.mark != "" && (err == nil || !strings.Contains(err.Error(), "documents, and the corpus has 12")) {
			t.Errorf("%q: with too many folds, got %v", c.mark, err)
		}
	}
}
