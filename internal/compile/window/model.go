// Package window is the sliding-window tagger (Sánchez-Villamil, Forcada and
// Carrasco 2004) and its light form (Chen and Forcada 2015). A word's tag
// depends on its class and those of its neighbours alone, so the compiled
// machine gives exactly the table's tags.
package window

import (
	"maps"
	"slices"

	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/fstfile"
)

// Model is a window table. It implements model.Method.
type Model struct {
	classes *wordclass.Classes
	size    span
	// layers are sorted by compareSpans. The last row to match decides.
	layers []layer
	// light, if not nil, decides where no row does. Otherwise the class's first tag wins.
	light *light
}

// layer holds the rows of one span.
type layer struct {
	span span
	rows map[window]fstfile.Tag
}

// Tagset implements model.Method.
func (m *Model) Tagset() *model.Tagset { return m.classes.Tags }

// Tag implements model.Method.
func (m *Model) Tag(words []string) []fstfile.Tag {
	classes := make([]wordclass.Class, len(words))
	for i, word := range words {
		classes[i] = m.classes.Find(word)
	}
	tags := make([]fstfile.Tag, len(words))
	for i := range tags {
		tags[i] = m.decide(windowAt(classes, i))
	}
	return tags
}

func (m *Model) decide(w window) fstfile.Tag {
	for _, l := range slices.Backward(m.layers) {
		if tag, ok := l.rows[w.cut(l.span)]; ok {
			return tag
		}
	}
	if m.light != nil {
		return m.light.decide(m.classes.Sets, w)
	}
	return m.classes.Sets[w[centre]][0]
}

// Bind implements model.Method. A class that the lexicon makes takes over the
// rows of the class that it comes from, as far as it has their tags.
func (m *Model) Bind(lex *lexicon.Lexicon) (model.Method, error) {
	classes, parents, err := m.classes.Bind(lex)
	if err != nil {
		return nil, err
	}
	heirs := map[wordclass.Class][]wordclass.Class{}
	for class, parent := range parents {
		if len(classes.Sets[class]) > 1 {
			heirs[parent] = append(heirs[parent], class)
		}
	}
	bound := &Model{classes: classes, size: m.size, light: m.light}
	for _, l := range m.layers {
		rows := maps.Clone(l.rows)
		for w, tag := range l.rows {
			for _, heir := range heirs[w[centre]] {
				if w[centre] = heir; slices.Contains(classes.Sets[heir], tag) {
					rows[w] = tag
				}
			}
		}
		bound.layers = append(bound.layers, layer{l.span, rows})
	}
	return bound, nil
}
