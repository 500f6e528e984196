package runtime_test

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/build/letters"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/runtime"
	"github.com/fstag/fstag/runtime/english"
	"github.com/fstag/fstag/runtime/englishpenn"
)

// private matches e-mail addresses, URLs and phone numbers.
var private = regexp.MustCompile(`\w@\w|://\w|(?i:www)\.\w|\w\w\.(com|org|net|edu|gov)\b|\d{3}[-.]\d{4}`)

func TestEmbeddedModels(t *testing.T) {
	for path, c := range map[string]struct {
		load func() (*runtime.Tagger, error)
		want string
	}{
		"english/en.fst":          {english.Tagger, "PRON AUX VERB DET NOUN PUNCT PRON VERB DET NOUN PUNCT"},
		"englishpenn/en-penn.fst": {englishpenn.Tagger, "PRP MD VB DT NN . PRP VBD DT NN ."},
	} {
		tagger, err := c.load()
		if err != nil {
			t.Fatal(err)
		}
		var tags []string
		for _, token := range slices.Concat(tagger.TagText("We will book a room. She wrote a book.")...) {
			tags = append(tags, token.Tag)
		}
		if got := strings.Join(tags, " "); got != c.want {
			t.Errorf("%s: got %s", path, got)
		}
		if info, err := os.Stat(path); err != nil || info.Size() > 14_000_000 {
			t.Errorf("%s must be at most 14 MB: %v", path, err)
		}
		// A program skips these checks for its embedded models.
		if _, err := runtime.Open(path); err != nil {
			t.Error(err)
		}
		f := (*engine.Tagger)(tagger).File()
		if !strings.Contains(f.Info.Licence, "CC BY-SA 4.0") || !strings.Contains(f.Info.Licence, "Zeldes") {
			t.Errorf("%s lacks a licence", path)
		}
		for form := range letters.All(f.Lexicon.Words) {
			if private.MatchString(form) {
				t.Errorf("%s lists %q", path, form)
			}
		}
	}
}
