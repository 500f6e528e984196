package lexicon

import (
	"errors"
	"fmt"
	"slices"

	"github.com/fstag/fstag/internal/format/lexfile"
	"github.com/fstag/fstag/internal/format/textio"
)

// Open reads a lexicon file of either kind.
func Open(path string, options textio.Options) (*Lexicon, error) {
	r, err := textio.Open(path, options)
	if err != nil {
		return nil, err
	}
	l, err := Read(r)
	return l, errors.Join(err, r.Close())
}

// Read reads a lexicon of either kind. A reading that is listed twice is kept
// once, with the sum of its counts.
func Read(r *textio.Reader) (*Lexicon, error) {
	l := &Lexicon{Name: r.Name(), Words: map[string][]Reading{}}
	err := lexfile.Read(r, func(e lexfile.Entry) error {
		readings := l.Words[e.Form]
		if i := slices.IndexFunc(readings, func(r Reading) bool { return r.Tag == e.Tag && r.Lemma == e.Lemma }); i >= 0 {
			readings[i].Count += e.Count
		} else {
			l.Words[e.Form] = append(readings, Reading{Tag: e.Tag, Lemma: e.Lemma, Count: e.Count, Line: e.Line})
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	if len(l.Words) == 0 {
		return nil, fmt.Errorf("%s: the lexicon is empty", l.Name)
	}
	return l, nil
}
