package compile

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/fstag/fstag/internal/build/letters"
	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/compile/tagmap"
	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
)

func hasTag(tags *model.Tagset, name string) bool {
	tag, ok := tags.Find(name)
	return ok && tag != fstfile.Boundary
}

// keepTags returns the part of lex whose tags a model has, or nil if there is none.
// Training may have dropped rare tags altogether.
func keepTags(lex *lexicon.Lexicon, tags *model.Tagset) *lexicon.Lexicon {
	return without(lex, func(_ string, r lexicon.Reading) bool { return !hasTag(tags, r.Tag) })
}

// without returns a lexicon less the readings to drop, or nil if none are left.
func without(lex *lexicon.Lexicon, drop func(form string, r lexicon.Reading) bool) *lexicon.Lexicon {
	if lex == nil {
		return nil
	}
	words := map[string][]lexicon.Reading{}
	for form, readings := range lex.Words {
		if dropped := func(r lexicon.Reading) bool { return drop(form, r) }; slices.ContainsFunc(readings, dropped) {
			readings = slices.DeleteFunc(slices.Clone(readings), dropped)
		}
		if len(readings) > 0 {
			words[form] = readings
		}
	}
	if len(words) == 0 {
		return nil
	}
	return &lexicon.Lexicon{Name: lex.Name, Words: words}
}

// checkTags reports the first line of lex whose tag a model lacks.
func checkTags(lex *lexicon.Lexicon, tags *model.Tagset) error {
	foreign := without(lex, func(_ string, r lexicon.Reading) bool { return hasTag(tags, r.Tag) })
	if foreign == nil {
		return nil
	}
	first := slices.MinFunc(readingsOf(foreign), func(a, b lexicon.Reading) int { return cmp.Or(a.Line-b.Line, cmp.Compare(a.Tag, b.Tag)) })
	return &LineError{Name: lex.Name, Line: first.Line, Err: fmt.Errorf("the model has no tag %q; correct the line, or train with this lexicon", first.Tag)}
}

// readingsOf lists all those of a lexicon, which may be nil, in any order.
func readingsOf(lex *lexicon.Lexicon) []lexicon.Reading {
	if lex == nil {
		return nil
	}
	return slices.Concat(slices.Collect(maps.Values(lex.Words))...)
}

// bind returns a model in which the words of lex take only its readings. They replace
// any that the model's own lexicon has.
func (m *Model) bind(lex *lexicon.Lexicon) (*Model, error) {
	if lex == nil {
		return m, nil
	}
	err := checkTags(lex, m.method.Tagset())
	if err != nil {
		return nil, err
	}
	bound := *m
	if bound.method, err = m.method.Bind(lex); err != nil {
		return nil, err
	}
	if bound.lexicon = lex; m.lexicon != nil {
		bound.lexicon = &lexicon.Lexicon{Name: lex.Name, Words: maps.Clone(m.lexicon.Words)}
		maps.Copy(bound.lexicon.Words, lex.Words)
	}
	return &bound, nil
}

// plan returns the model's plan, and the method that it describes. A trained method
// obeys its lexicon already, but one from another program may leave that to us.
func (m *Model) plan(budget int) (*model.Plan, model.Method, error) {
	method, names := m.method, m.method.Tagset().Names()
	plan, err := method.Plan(budget)
	obeyed := func(form string, _ lexicon.Reading) bool {
		return err != nil || !slices.ContainsFunc(plan.Possible(form), func(tag fstfile.Tag) bool {
			return !slices.ContainsFunc(m.lexicon.Words[form], func(r lexicon.Reading) bool { return r.Tag == names[tag] })
		})
	}
	if disobeyed := without(m.lexicon, obeyed); disobeyed != nil {
		if method, err = method.Bind(disobeyed); err == nil {
			plan, err = method.Plan(budget)
		}
	}
	if err != nil {
		return nil, nil, err
	}
	plan = m.withSpanLabels(plan)
	plan.Outputs = m.saved.Columns.Outputs()
	return plan, method, nil
}

// openLexicons reads the lexicons whose paths are not empty as one, in which the last that lists a
// word decides its readings. It returns nil if there are none. known, if not nil, has the tags that they may use.
func (e Env) openLexicons(o lexicon.Options, known *model.Tagset, first string, more ...string) (all *lexicon.Lexicon, _ error) {
	o.Text = e.text()
	for _, path := range slices.DeleteFunc(append([]string{first}, more...), func(path string) bool { return path == "" }) {
		lex, err := lexicon.Open(path, o)
		if err == nil && known != nil {
			err = checkTags(lex, known)
		}
		switch {
		case err != nil:
			return nil, err
		case all == nil:
			all = lex
		default:
			all.Name += ", " + lex.Name
			maps.Copy(all.Words, lex.Words)
		}
	}
	return all, nil
}

// readLexicons is openLexicons for the options' lexicons and tag map.
func (o Options) readLexicons(known *model.Tagset) (*lexicon.Lexicon, error) {
	tags, err := tagmap.Open(o.TagMap, o.text())
	if err != nil {
		return nil, err
	}
	columns, _ := corpus.ParseColumns(o.Columns) // Check reports any fault.
	return o.openLexicons(lexicon.Options{Columns: columns, Tags: tags}, known, o.Lexicon, o.MoreLexicons...)
}

// lexiconSources is sources for lexicons, each of which may have a second file.
func (e Env) lexiconSources(role, first string, more ...string) (lines []string) {
	for _, path := range append([]string{first}, more...) {
		lines = append(lines, e.sources(role, path, lexicon.AffixFile(path, e.text()))...)
	}
	return lines
}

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
