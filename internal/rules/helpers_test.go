package rules_test

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/rules"
	"github.com/fstag/fstag/internal/run/rulecheck"
)

func compile(tb testing.TB, source string, options rules.Options) *rules.Grammar {
	tb.Helper()
	g, err := rules.Compile([]rules.Source{{Name: "test.rules", Text: source}}, options)
	if err != nil {
		tb.Fatal(err)
	}
	return g
}

func readFile(path string) (rules.Source, error) {
	text, err := os.ReadFile(path)
	return rules.Source{Name: path, Text: string(text)}, err
}

// tagger applies a grammar to sentences written as "word/TAG/TAG word/TAG".
type tagger struct {
	*rulecheck.Matcher
	tags []string
}

func newTagger(g *rules.Grammar, tags []string) tagger { return tagger{rulecheck.New(g.Part), tags} }

func (t tagger) parse(sentence string) (words []rulecheck.Word, names [][]string) {
	for w := range strings.FieldsSeq(sentence) {
		fields := strings.Split(w, "/")
		var set []fstfile.Tag
		for _, name := range fields[1:] {
			set = append(set, fstfile.Tag(1+slices.Index(t.tags, name)))
		}
		words, names = append(words, t.Word([]byte(fields[0]), set)), append(names, fields[1:])
	}
	return words, names
}

// choose returns the tags of the path nearest to each word's first tag.
func (t tagger) choose(sentence string) (string, rulecheck.Counts) {
	words, names := t.parse(sentence)
	choice := make([]int, len(words))
	counts := t.Choose(words, choice)
	chosen := make([]string, len(words))
	for i, k := range choice {
		chosen[i] = names[i][k]
	}
	return strings.Join(chosen, " "), counts
}

// surviving returns the tags that the rules leave, as "TAG/TAG TAG".
func (t tagger) surviving(sentence string) string {
	words, names := t.parse(sentence)
	choice := make([]int, len(words))
	t.Choose(words, choice)
	keep, left := t.Surviving(nil, words, choice), make([]string, len(words))
	for i := range words {
		left[i] = strings.Join(slices.DeleteFunc(names[i], func(string) bool {
			kept := keep[0]
			keep = keep[1:]
			return !kept
		}), "/")
	}
	return strings.Join(left, " ")
}
