package compile

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/compile/tagmap"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// lexiconFile is the JSON form of a model's lexicon.
type lexiconFile map[string][]lexicon.Reading

func writeLexicon(lex *lexicon.Lexicon) lexiconFile {
	if lex == nil {
		return nil
	}
	return lex.Words
}

func (f lexiconFile) read(tags *model.Tagset) (*lexicon.Lexicon, error) {
	if len(f) == 0 {
		return nil, nil
	}
	lex := &lexicon.Lexicon{Name: "the model's lexicon", Words: make(map[string][]lexicon.Reading, len(f))}
	for _, form := range slices.Sorted(maps.Keys(f)) {
		if form == "" || len(f[form]) == 0 {
			return nil, fmt.Errorf("lexicon[%q]: an entry needs a form and one or more readings", form)
		}
		normal := wordform.Composed(form)
		for _, r := range f[form] {
			if !hasTag(tags, r.Tag) {
				return nil, fmt.Errorf("lexicon[%q]: the tag %q is not in tags", form, r.Tag)
			}
			if r.Count < 0 {
				return nil, fmt.Errorf("lexicon[%q]: the count %d is negative", form, r.Count)
			}
			lex.Words[normal] = append(lex.Words[normal], r)
		}
	}
	return lex, nil
}

func hasTag(tags *model.Tagset, name string) bool {
	tag, ok := tags.Find(name)
	return ok && tag != fstfile.Boundary
}

// keepTags returns the part of lex whose tags a model has, or nil if there is none.
// Training may have dropped rare tags altogether.
func keepTags(lex *lexicon.Lexicon, tags *model.Tagset) *lexicon.Lexicon {
	foreign := func(r lexicon.Reading) bool { return !hasTag(tags, r.Tag) }
	return filterLexicon(lex, func(_ string, readings []lexicon.Reading) []lexicon.Reading {
		if slices.ContainsFunc(readings, foreign) {
			return slices.DeleteFunc(slices.Clone(readings), foreign)
		}
		return readings
	})
}

// filterLexicon returns the readings that keep returns, or nil if there are none.
func filterLexicon(lex *lexicon.Lexicon, keep func(string, []lexicon.Reading) []lexicon.Reading) *lexicon.Lexicon {
	if lex == nil {
		return nil
	}
	words := map[string][]lexicon.Reading{}
	for form, readings := range lex.Words {
		if kept := keep(form, readings); len(kept) > 0 {
			words[form] = kept
		}
	}
	if len(words) == 0 {
		return nil
	}
	return &lexicon.Lexicon{Name: lex.Name, Words: words}
}

// checkTags reports the first line of lex whose tag a model lacks.
func checkTags(lex *lexicon.Lexicon, tags *model.Tagset) error {
	var first *lexicon.Reading
	for _, readings := range lex.Words {
		for i, r := range readings {
			if !hasTag(tags, r.Tag) && (first == nil || cmp.Or(cmp.Compare(r.Line, first.Line), cmp.Compare(r.Tag, first.Tag)) < 0) {
				first = &readings[i]
			}
		}
	}
	if first == nil {
		return nil
	}
	return &LineError{Name: lex.Name, Line: first.Line, Err: fmt.Errorf("the model has no tag %q; correct the line, or train with this lexicon", first.Tag)}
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
	plan, err := m.method.Plan(budget)
	if err != nil {
		return nil, nil, err
	}
	names := m.method.Tagset().Names()
	disobeyed := filterLexicon(m.lexicon, func(form string, readings []lexicon.Reading) []lexicon.Reading {
		for _, tag := range plan.Possible(form) {
			if !slices.ContainsFunc(readings, func(r lexicon.Reading) bool { return r.Tag == names[tag] }) {
				return readings
			}
		}
		return nil
	})
	if disobeyed == nil {
		return m.withSpanLabels(plan), m.method, nil
	}
	bound, err := m.method.Bind(disobeyed)
	if err != nil {
		return nil, nil, err
	}
	if plan, err = bound.Plan(budget); err != nil {
		return nil, nil, err
	}
	return m.withSpanLabels(plan), bound, nil
}

// openLexicon reads a lexicon through a tag map. It returns nil if path is empty.
// columns is as in Options.
func (e Env) openLexicon(path, columns string, tags *tagmap.Map) (*lexicon.Lexicon, error) {
	if path == "" {
		return nil, nil
	}
	named, err := corpus.ParseColumns(columns)
	if err != nil {
		return nil, err
	}
	return lexicon.Open(path, lexicon.Options{Text: e.text(), Columns: named, Tags: tags})
}

// openLexicons reads several as one, in which the last that lists a word decides its readings.
// known, if not nil, has the tags that they may use.
func (e Env) openLexicons(paths []string, columns string, tags *tagmap.Map, known *model.Tagset) (all *lexicon.Lexicon, _ error) {
	for _, path := range paths {
		lex, err := e.openLexicon(path, columns, tags)
		if lex != nil && err == nil && known != nil {
			err = checkTags(lex, known)
		}
		switch {
		case err != nil:
			return nil, err
		case all == nil:
			all = lex
		case lex != nil:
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
	return o.openLexicons(append([]string{o.Lexicon}, o.MoreLexicons...), o.Columns, tags, known)
}

// lexiconSources is sources for lexicons, each of which may have a second file.
func (e Env) lexiconSources(role, first string, more ...string) (lines []string) {
	for _, path := range append([]string{first}, more...) {
		lines = append(lines, e.sources(role, path, lexicon.AffixFile(path, e.text()))...)
	}
	return lines
}
