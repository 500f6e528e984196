// Package maxent trains the default method: a maximum-entropy Markov model over
// a window of five words, rounded to a finite number of states after each word
// that it reads. docs/maxent.md explains it.
package maxent

import (
	"maps"
	"slices"
	"sync"

	"github.com/fstag/fstag/compile/internal/lexicon"
	"github.com/fstag/fstag/compile/internal/model"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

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
	// guessed gives an unknown word's context classes, by its centre.
	guessed [][len(sides)]fstfile.Symbol

	// A word starts in its centre state, and reads the classes of the words on
	// each of sides, and last the class of the tag before it.
	window   [len(sides) + 1]read
	tagClass []fstfile.Symbol
}

// word is a lexicon entry.
type word struct {
	centre  fstfile.Symbol
	context [len(sides)]fstfile.Symbol
}

// read is one step of the model: it adds a class's votes to a state's belief.
type read struct {
	states  *codebook
	classes int
	// votes holds, by group and class, a score for each output, or nil. A state
	// takes those of group 0, of its group's family and of its group.
	votes [][][]int16
	// usual holds each group's mean votes, or nil. A state's belief counts on
	// them already, so that it is a fair forecast, and a step takes them back.
	usual [][]int16
}

func (m *Model) centres() *codebook { return m.window[0].states }

// beliefs recycles the short slices that steps work in.
var beliefs = sync.Pool{New: func() any { return new(belief) }}

// weigh returns a state of r after one class's votes, in the memory of dst.
func (m *Model) weigh(dst belief, r *read, from, class fstfile.Symbol) state {
	s := r.states.states[from]
	dst = append(dst[:0], s.belief...)
	if len(dst) == 1 {
		return state{s.group, dst}
	}
	for _, g := range lineage(m.family, s.group) {
		if r.votes[g] != nil {
			m.tally(dst, r.votes[g][class], 1)
		}
	}
	m.tally(dst, r.usual[s.group], -1)
	return state{s.group, dst.settle()}
}

// tally adds votes, times sign, to b.
func (m *Model) tally(b belief, votes []int16, sign score) {
	if votes == nil {
		return
	}
	for i, o := range b {
		for _, out := range m.outputs.of[o.tag] {
			b[i].score += sign * score(votes[out])
		}
	}
}

// lineage lists the groups whose weights apply to g.
func lineage(family []group, g group) []group {
	all := [...]group{0, family[g], g}
	switch g {
	case 0:
		return all[:1]
	case family[g]:
		return all[:2]
	}
	return all[:]
}

// step reads one class, and rounds the result into the codebook given. With
// none, it returns the likeliest tag.
func (m *Model) step(r *read, from, class fstfile.Symbol, into *codebook, narrow bool) fstfile.Symbol {
	scratch := beliefs.Get().(*belief)
	defer beliefs.Put(scratch)
	s := m.weigh(*scratch, r, from, class)
	*scratch = s.belief
	if into == nil {
		return fstfile.Symbol(s.belief[0].tag)
	}
	return into.nearest(s, narrow)
}

// guessStep takes read i of the guesser.
func (m *Model) guessStep(i int, from, class fstfile.Symbol) fstfile.Symbol {
	into := m.centres()
	if i+1 < len(m.guess) {
		into = m.guess[i+1].states
	}
	return m.step(&m.guess[i], from, class, into, false)
}

// windowStep takes read i of the window. The last one gives the tag.
func (m *Model) windowStep(i int, from, class fstfile.Symbol) fstfile.Symbol {
	var into *codebook
	if i+1 < len(m.window) {
		into = m.window[i+1].states
	}
	return m.step(&m.window[i], from, class, into, true)
}

// look returns the entry of a form, from the lexicon or the guesser.
func (m *Model) look(form string) word {
	if w, known := m.words[form]; known {
		return w
	}
	fold := wordform.Fold(form)
	centre := model.Longest(m.endings, model.SuffixKey(wordform.ShapeOf([]byte(form)), fold))
	centre = m.guessStep(0, centre, m.folds[fold])
	centre = m.guessStep(1, centre, model.Longest(m.beginnings, fold))
	return word{centre, m.guessed[centre]}
}

// Tagset implements model.Method.
func (m *Model) Tagset() *model.Tagset { return m.tags }

// Tag implements model.Method.
func (m *Model) Tag(forms []string) []fstfile.Tag {
	words := make([]word, len(forms)+2*margin)
	for i, form := range forms {
		words[margin+i] = m.look(form)
	}
	tags := make([]fstfile.Tag, len(forms))
	var previous fstfile.Tag
	for i := range tags {
		s := words[margin+i].centre
		for side, offset := range sides {
			s = m.windowStep(side, s, words[margin+i+offset].context[side])
		}
		previous = fstfile.Tag(m.windowStep(len(sides), s, m.tagClass[previous]))
		tags[i] = previous
	}
	return tags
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
