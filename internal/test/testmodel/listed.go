package testmodel

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
)

// Listed returns a valid file that gives each word the first of its tags, which
// are apart by spaces, and any other word X.
func Listed(tb testing.TB, words map[string]string) *sections.File {
	tb.Helper()
	f := &sections.File{Info: sections.Info{Column: "upos"}, Tagger: fstfile.Tagger{Tags: []string{"", "X"}, Sets: [][]fstfile.Tag{nil, {1}}}}
	rows := map[string]int{}
	var entries []fstfile.Symbol
	for _, word := range slices.Sorted(maps.Keys(words)) {
		var set []fstfile.Tag
		for name := range strings.FieldsSeq(words[word]) {
			if !slices.Contains(f.Tags, name) {
				f.Tags = append(f.Tags, name)
			}
			set = append(set, fstfile.Tag(slices.Index(f.Tags, name)))
		}
		rows[word], entries = len(rows)+1, append(entries, 0, fstfile.Symbol(len(f.Sets)))
		f.Sets = append(f.Sets, set)
	}
	f.Lexicon = fstfile.Lexicon{Tapes: 1, Words: pack(tb, rows), Entries: fstfile.PackCells(entries)}
	lookUp := func(out []fstfile.Tag, outputs int) []fstfile.Stage {
		return []fstfile.Stage{{Phases: []fstfile.Phase{{States: 1, Columns: len(out)}}, Out: fstfile.PackCells(out), Outputs: outputs}}
	}
	f.Guesser = fstfile.Guesser{Clues: []int{1, 1, 1}, Stages: lookUp([]fstfile.Tag{1}, 2), Results: []fstfile.Tape{fstfile.ClueTapes}}
	first := []fstfile.Tag{fstfile.Boundary}
	for _, set := range f.Sets[1:] {
		first = append(first, set[0])
	}
	f.Stages = lookUp(first, len(f.Tags))
	if err := f.Validate(); err != nil {
		tb.Fatal(err)
	}
	return f
}
