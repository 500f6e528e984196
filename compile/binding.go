package compile

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/fstag/fstag/internal/build/letters"
	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
)

// recordBinding packs what binding needs of a lexicon, which is all but its lemmas.
func recordBinding(lex *lexicon.Lexicon, tags *model.Tagset) (*sections.Binding, error) {
	var lines fst.Numbering[string, int]
	words := make(map[string]int, len(lex.Words))
	for _, form := range slices.Sorted(maps.Keys(lex.Words)) {
		var fields []string
		for _, r := range lex.Words[form] {
			tag, _ := tags.Find(r.Tag)
			fields = append(fields, strconv.Itoa(int(tag)), strconv.Itoa(r.Count))
		}
		words[form] = 1 + lines.Number(strings.Join(fields, " "))
	}
	packed, _, err := letters.FromMap(words)
	return &sections.Binding{Words: packed, Readings: strings.Join(lines.Keys, "\n")}, err
}

var errBinding = errors.New("the file's record of its lexicon is not valid")

// recallBinding returns the lexicon that was bound as f was compiled, or nil.
func recallBinding(f *sections.File) (*lexicon.Lexicon, error) {
	if f.Info.Bound == nil {
		return nil, nil
	}
	var lists [][]lexicon.Reading
	for line := range strings.Lines(f.Info.Bound.Readings) {
		var readings []lexicon.Reading
		for pair := range slices.Chunk(strings.Fields(line), 2) {
			var tag fstfile.Tag
			var count uint
			if _, err := fmt.Sscan(strings.Join(pair, " "), &tag, &count); err != nil || int(tag) >= len(f.Tags) {
				return nil, errBinding
			}
			readings = append(readings, lexicon.Reading{Tag: f.Tags[tag], Count: int(count)})
		}
		lists = append(lists, readings)
	}
	lex := &lexicon.Lexicon{Name: "the file's lexicon", Words: map[string][]lexicon.Reading{}}
	for form, line := range letters.All(f.Info.Bound.Words) {
		if int(line) > len(lists) || len(lists[line-1]) == 0 {
			return nil, errBinding
		}
		lex.Words[form] = lists[line-1]
	}
	return lex, nil
}
