package lexicon

import (
	"fmt"
	"slices"

	"github.com/fstag/fstag/internal/compile/sense"
	"github.com/fstag/fstag/internal/compile/tagmap"
	"github.com/fstag/fstag/internal/format/lexfile"
	"github.com/fstag/fstag/internal/format/table"
	"github.com/fstag/fstag/internal/format/textio"
)

// Options says how to read a lexicon.
type Options struct {
	Text textio.Options
	// Columns, if not nil, are those of a table.
	Columns table.Columns
	// Tags, if not nil, renames and drops the tags.
	Tags *tagmap.Map
}

// Open reads a lexicon file of any kind, and warns if it makes little sense. A reading that
// is listed twice is kept once, with the sum of its counts.
func Open(path string, o Options) (*Lexicon, error) {
	b := builder{Lexicon: &Lexicon{Name: textio.Name(path), Words: map[string][]Reading{}}, tags: o.Tags}
	dic, aff, err := findHunspell(path, o.Text)
	switch {
	case err != nil:
	case aff != "":
		err = b.readHunspell(dic, aff, o.Text)
	default:
		err = textio.With(path, o.Text, func(r *textio.Reader) error {
			return lexfile.ReadColumns(r, o.Columns, func(e lexfile.Entry) error { b.add(e); return nil })
		})
	}
	switch {
	case err != nil:
		return nil, err
	case len(b.Words) == 0 && b.entries > 0:
		return nil, fmt.Errorf("%s: `TagMap` drops all the lexicon's tags", b.Name)
	case len(b.Words) == 0:
		return nil, fmt.Errorf("%s: the lexicon is empty", b.Name)
	}
	if o.Text.Notify != nil {
		for _, warning := range b.check.Warnings("name the columns in a header row") {
			o.Text.Notify("warning: " + b.Name + ": " + warning)
		}
	}
	return b.Lexicon, nil
}

// builder gathers the entries of a file.
type builder struct {
	*Lexicon
	tags    *tagmap.Map
	check   sense.Check
	entries int
}

func (b *builder) add(e lexfile.Entry) {
	b.entries++
	for _, tag := range b.tags.Apply(e.Tag) {
		b.check.Add(e.Form, tag)
		b.addReading(e.Form, Reading{Tag: tag, Lemma: e.Lemma, Count: e.Count, Line: e.Line})
	}
}

func (l *Lexicon) addReading(form string, r Reading) {
	readings := l.Words[form]
	if i := slices.IndexFunc(readings, func(old Reading) bool { return old.Tag == r.Tag && old.Lemma == r.Lemma }); i >= 0 {
		readings[i].Count += r.Count
	} else {
		l.Words[form] = append(readings, r)
	}
}
