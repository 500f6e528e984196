package inspect_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/fstag/fstag/compile"
	"github.com/fstag/fstag/internal/inspect"
	"github.com/fstag/fstag/internal/test/testenv"
	"github.com/fstag/fstag/runtime"
)

// Every claim of an explanation is put to the tagger itself.
func TestExplanationsHold(t *testing.T) {
	testenv.Slow(t)
	taggers := map[string]*runtime.Tagger{"rules": fly(t)}
	for _, method := range compile.Methods() {
		taggers[method] = small(t, method)
	}
	claims := 0
	for name, tagger := range taggers {
		words := strings.Fields("I watch a fly and they will book the blorfed can .")
		e, err := inspect.Explain(tagger, strings.Join(words, " "), inspect.ExplainOptions{})
		check(t, err)
		tags := tagger.Tag(words)
		for i, word := range e.Sentences[0].Words {
			if word.Tag != tags[i] || !slices.Contains(word.Possible, word.Tag) || word.Text == "blorfed" && word.Guess == nil {
				t.Errorf("%s: %+v, where the tag is %s", name, word, tags[i])
			}
			for _, c := range word.Context {
				claims++
				changed := slices.Clone(words)
				changed[i+c.Offset] = c.Instead
				if got := tagger.Tag(changed)[i]; got != c.Tag || got == word.Tag || words[i+c.Offset] != c.Word {
					t.Errorf("%s: %+v of %q, but the tag becomes %s", name, c, word.Text, got)
				}
			}
		}
	}
	if claims == 0 {
		t.Error("no context was ever named")
	}
}

func TestMinimizingNeverAddsStates(t *testing.T) {
	testenv.Slow(t)
	for _, method := range compile.Methods() {
		info, err := inspect.Describe(small(t, method))
		check(t, err)
		var total int64
		for _, p := range info.Parts {
			if total += p.Bytes; p.Unminimized == nil || p.Unminimized.States < p.States {
				t.Errorf("%s: %+v was %+v", method, p, p.Unminimized)
			}
		}
		if total == 0 || total > int64(info.Bytes) {
			t.Errorf("%s: the parts take %d of %d bytes", method, total, info.Bytes)
		}
	}
}

func TestStagesAreLabelledWithWordsAndTags(t *testing.T) {
	testenv.Slow(t)
	for _, method := range compile.Methods() {
		var picture strings.Builder
		check(t, inspect.Draw(&picture, small(t, method), inspect.DrawOptions{All: true}))
		if text := picture.String(); !strings.Contains(text, " : NOUN") || !strings.Contains(text, "else") {
			t.Errorf("%s: %s", method, text)
		}
	}
}
