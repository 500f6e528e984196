// Package hmm is the hidden Markov model tagger, of bigrams or trigrams. Its own
// decoder is Viterbi's. Its compiled machine looks only a few words ahead, and
// so approximates that.
package hmm

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/compile/wordclass"
)

// Model is a hidden Markov model. It implements model.Method.
type Model struct {
	tags *model.Tagset
	*transitions
	// emissions gives P(word | tag) for each tag that a word can take.
	emissions *wordclass.Dictionary[wordclass.Weights]
	beam      Beam
}

// Tagset implements model.Method.
func (m *Model) Tagset() *model.Tagset { return m.tags }

// Bind implements model.Method.
func (m *Model) Bind(lex *lexicon.Lexicon) (model.Method, error) { return m.bind(lex) }

func (m *Model) bind(lex *lexicon.Lexicon) (*Model, error) {
	emissions, err := m.emissions.Bind(lex, m.tags, func(old, listed wordclass.Weights) wordclass.Weights {
		if len(old) == len(listed) && !slices.ContainsFunc(listed, func(x wordclass.Weight) bool { return old.Of(x.Tag) == 0 }) {
			return old
		}
		return tidy(old.Restrict(listed))
	})
	if err != nil {
		return nil, err
	}
	bound := *m
	bound.emissions = emissions
	return &bound, nil
}

// tidy rounds and orders emissions in place, as a model file gives them back.
func tidy(w wordclass.Weights) wordclass.Weights {
	for i := range w {
		w[i].Value = round(min(w[i].Value, 1))
	}
	return ordered(w)
}

func ordered(w wordclass.Weights) wordclass.Weights {
	slices.SortFunc(w, func(a, b wordclass.Weight) int {
		return cmp.Or(cmp.Compare(b.Value, a.Value), cmp.Compare(a.Tag, b.Tag))
	})
	return w
}

// round keeps six digits, which is all that a reader of the model file wants.
func round(p float64) float64 {
	var text [32]byte
	p, _ = strconv.ParseFloat(string(strconv.AppendFloat(text[:0], p, 'e', 5, 64)), 64)
	return p
}
