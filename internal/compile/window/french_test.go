package window

import (
	"maps"
	"testing"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/tagmap"
	"github.com/fstag/fstag/internal/format/textio"
	"github.com/fstag/fstag/internal/fstfile/wordform"
	"github.com/fstag/fstag/internal/test/methodtest"
	"github.com/fstag/fstag/internal/test/testenv"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// TestARealDictionary gives no tags by class, so that the gain is the method's alone.
func TestARealDictionary(t *testing.T) {
	testenv.Slow(t)
	read := func(split string) []corpus.Sentence {
		return must(corpus.Files([]string{testenv.Corpus(t, "fr_sequoia-ud-"+split+".conllu")}, corpus.Options{}).All())
	}
	text, dev := read("train"), read("dev")
	tags := must(tagmap.Open("../../../examples/french/hunspell.map", textio.Options{}))
	lex := must(lexicon.Open(testenv.File(t, "/usr/share/hunspell/fr.dic", "hunspell-fr-classical"), lexicon.Options{Tags: tags}))
	// Most forms are of verbs that neither text has. Leaving the long ones out saves time.
	used := map[string]bool{}
	for _, s := range append(text, dev...) {
		for _, token := range s.Tokens {
			used[token.Form], used[wordform.Fold(token.Form)] = true, true
		}
	}
	maps.DeleteFunc(lex.Words, func(form string, _ []lexicon.Reading) bool { return len(form) > 7 && !used[form] })
	for _, mark := range `.,;:!?()"` {
		lex.Words[string(mark)] = []lexicon.Reading{{Tag: "PUNCT"}}
	}
	for _, c := range []struct {
		light bool
		floor float64
	}{{false, 0.93}, {true, 0.91}} {
		o := DefaultOptions()
		o.Light = c.light
		if got := methodtest.Accuracy(train(t, methodtest.Untagged(text, lex), o), dev); got < c.floor {
			t.Errorf("%+v: the accuracy is %.4f", c, got)
		}
	}
}
