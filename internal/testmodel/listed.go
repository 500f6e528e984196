package testmodel

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/schema"
)

// Listed returns a valid file that gives each word the first of its tags, which
// are apart by spaces, and any other word X.
func Listed(tb testing.TB, words map[string]string) *schema.File {
	tb.Helper()
	f := &schema.File{Info: schema.Info{Column: "upos"}, Tags: []string{"", "X"}, Sets: [][]schema.Tag{nil, {1}}}
	rows := map[string]int{}
	var entries []schema.Symbol
	for _, word := range slices.Sorted(maps.Keys(words)) {
		var set []schema.Tag
		for name := range strings.FieldsSeq(words[word]) {
			if !slices.Contains(f.Tags, name) {
				f.Tags = append(f.Tags, name)
			}
			set = append(set, schema.Tag(slices.Index(f.Tags, name)))
		}
		rows[word], entries = len(rows)+1, append(entries, 0, schema.Symbol(len(f.Sets)))
		f.Sets = append(f.Sets, set)
	}
	f.Lexicon = schema.Lexicon{Tapes: 1, Words: pack(tb, rows), Entries: schema.PackCells(entries)}
	lookUp := func(out []schema.Tag, outputs int) []schema.Stage {
		return []schema.Stage{{Phases: []schema.Phase{{States: 1, Columns: len(out)}}, Out: schema.PackCells(out), Outputs: outputs}}
	}
	f.Guesser = schema.Guesser{Clues: []int{1, 1, 1}, Stages: lookUp([]schema.Tag{1}, 2), Results: []schema.Tape{schema.ClueTapes}}
	first := []schema.Tag{schema.Boundary}
	for _, set := range f.Sets[1:] {
		first = append(first, set[0])
	}
	f.Stages = lookUp(first, len(f.Tags))
	if err := f.Validate(); err != nil {
		tb.Fatal(err)
	}
	return f
}
