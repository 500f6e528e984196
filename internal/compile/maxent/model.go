// Package maxent trains the default method: a maximum-entropy Markov model, made finite-state
// by vector quantization. A word's tag distribution, called its belief, is updated by one
// neighbour at a time and is then rounded to the nearest entry of a codebook. Those entries
// are the machine's states. docs/internals/maxent.md explains the method and its terms.
package maxent

import (
	"maps"
	"slices"

	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// maxSides is the most neighbours that a model reads.
const maxSides = 4

// These give the offsets of the neighbours, in the order that they are read. A model with
// a memory reads three, the nearest first, since rounding costs less once a belief is
// surer. Any other reads four. Each far one then follows the near one on its side, so that no
// state need remember a boundary for long.
var threeSides, fourSides = []int{-1, 1, 2}, []int{1, 2, -1, -2}

// margin is the distance of the farthest neighbour.
const margin = 2

// Model is a trained tagger. It implements model.Method.
type Model struct {
	tags    *model.Tagset
	outputs *outputs
	// groups names the groups, and family gives each one's family.
	groups []string
	family []group

	words map[string]word
	// bound holds the tags of the words that a lexicon binds, and seen those that
	// other words have in the corpus. Rules may choose one that the machine never does.
	bound, seen map[string][]fstfile.Tag

	// An unknown word starts in the state of its ending, and reads the classes
	// of its lower-case form and of its beginning. That leads to its centre.
	endings, folds, beginnings map[string]fstfile.Symbol
	guess                      [2]read
	// guessed gives an unknown word's classes as a neighbour, by its centre.
	guessed [][maxSides]fstfile.Symbol

	// A word starts in its centre. The window then reads the class of the neighbour on each
	// side, and the last read takes the class of the previous tag, with the memory.
	window   []read
	sides    []int
	tagClass []fstfile.Symbol
	bits     []bit

	// calibration holds the confidence in thousandths, by tag and level. It may be nil.
	calibration [][]fstfile.Symbol
}

// word is a lexicon entry.
type word struct {
	// centre is the word's state before any context is read.
	centre fstfile.Symbol
	// context holds its class as a neighbour on each side.
	context [maxSides]fstfile.Symbol
}

func (m *Model) centres() *codebook { return m.window[0].states }

// lastRead returns the read that chooses the tag.
func (m *Model) lastRead() *read { return &m.window[len(m.window)-1] }

// look returns the entry of a form, from the lexicon or the guesser.
func (m *Model) look(form string) word {
	if w, known := m.words[form]; known {
		return w
	}
	fold := wordform.Fold(form)
	centre := model.Longest(m.endings, model.SuffixKey(wordform.ShapeOf([]byte(form)), fold), 0)
	centre = m.guessStep(0, centre, m.folds[fold])
	centre = m.guessStep(1, centre, model.Longest(m.beginnings, fold, 0))
	return word{centre, m.guessed[centre]}
}

// Tagset implements model.Method.
func (m *Model) Tagset() *model.Tagset { return m.tags }

// Tag implements model.Method.
func (m *Model) Tag(forms []string) []fstfile.Tag {
	words, kinds := make([]word, len(forms)), make([]kind, len(forms))
	for i, form := range forms {
		words[i], kinds[i] = m.look(form), m.kindOf(form)
	}
	tags := make([]fstfile.Tag, len(forms))
	for i, d := range m.decode(words, kinds) {
		tags[i] = d.tag
	}
	return tags
}

// decision is the tag of a word, with the state that the word's neighbours led to.
type decision struct {
	tag   fstfile.Tag
	state fstfile.Symbol
}

// decode tags one sentence greedily, from left to right.
func (m *Model) decode(words []word, kinds []kind) []decision {
	decisions := make([]decision, len(words))
	var h history
	for i, w := range words {
		s := w.centre
		for side, offset := range m.sides {
			var class fstfile.Symbol
			if at := i + offset; 0 <= at && at < len(words) {
				class = words[at].context[side]
			}
			s = m.windowStep(side, s, class)
		}
		decisions[i] = decision{m.choose(s, h), s}
		h = m.advance(h, decisions[i].tag, kinds[i])
	}
	return decisions
}

// Bind implements model.Method.
func (m *Model) Bind(lex *lexicon.Lexicon) (model.Method, error) {
	b := *m
	b.words, b.bound = maps.Clone(m.words), maps.Clone(m.bound)
	for form := range lex.Words {
		allowed := allowedTags(m.tags, lex, form)
		if have, ok := m.bound[form]; ok && slices.Equal(slices.Sorted(slices.Values(have)), slices.Sorted(slices.Values(allowed))) {
			continue
		}
		w := m.look(form)
		s := m.centres().states[w.centre]
		s.belief = s.belief.within(allowed)
		w.centre = m.centres().nearest(s, true)
		b.words[form], b.bound[form] = w, s.belief.tags()
	}
	return &b, nil
}
