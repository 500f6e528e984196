package rulecheck

import (
	"cmp"
	"slices"
)

// maxWidth bounds the combinations of states that a search follows at one word
// when automata run in step. Real grammars and sentences need a few dozen.
const maxWidth = 1024

// cost orders paths: by rules broken, then by words changed, then by changes that no rule asks
// for, then by the places of the new alternatives. A long sentence cannot overflow a field.
type cost struct {
	broken, changed, unasked uint32
	places                   uint64
}

func (c cost) compare(d cost) int {
	return cmp.Or(cmp.Compare(c.broken, d.broken), cmp.Compare(c.changed, d.changed), cmp.Compare(c.unasked, d.unasked), cmp.Compare(c.places, d.places))
}

// try returns the kth alternative to try at word i, and c with its cost added.
// The proposed one comes first, so that paths are met in the order that breaks ties.
func (c cost) try(k int, p *proposal, i int) (int, cost) {
	if k == 0 {
		return p.choice[i], c
	}
	if k <= p.choice[i] {
		k--
	}
	if c.changed, c.places = c.changed+1, c.places+uint64(k); p.asked == nil || p.asked[i] == nil || !p.asked[i][k] {
		c.unasked++
	}
	return k, c
}

// hypothesis is the best path so far to one state.
type hypothesis struct {
	// state is rejected once a better path to it has been found.
	state state
	// back is the place of the hypothesis that it extends, by an alternative.
	back, alternative int32
	cost              cost
}

// viterbi holds the state of a Viterbi search: for each word, the best path to each state.
type viterbi struct {
	// The hypotheses before word i are hypotheses[layers[i]:layers[i+1]].
	hypotheses []hypothesis
	layers     []int
	// marks gives for a state a place in hypotheses, which may be stale.
	marks []int32
}

// start begins a search from a state.
func (w *viterbi) start(s state) {
	w.hypotheses, w.layers = append(w.hypotheses[:0], hypothesis{state: s}), append(w.layers[:0], 0, 1)
}

// trace sets choice to the path of a hypothesis after the last word.
func (w *viterbi) trace(at int, choice []int) {
	for i := range slices.Backward(choice) {
		choice[i], at = int(w.hypotheses[at].alternative), int(w.hypotheses[at].back)
	}
}

// find returns the place of s among the hypotheses from first on, or -1.
func (w *viterbi) find(s state, first int) int {
	if int(s) < len(w.marks) {
		if i := int(w.marks[s]); first <= i && i < len(w.hypotheses) && w.hypotheses[i].state == s {
			return i
		}
	}
	return -1
}

// isForced reports whether all paths take one and the same step at word i, as at most words.
func (w *viterbi) isForced(i int, options []alternative) bool {
	return len(options) == 1 && w.layers[i+1]-w.layers[i] == 1
}

// mark notes the place of a state among the hypotheses.
func (w *viterbi) mark(s state, place int) {
	if int(s) >= len(w.marks) {
		w.marks = extended(w.marks, int(s)+1)
	}
	w.marks[s] = int32(place)
}

// offer adds h to the layer that begins at first, unless it has as good a path
// to that state. It reports whether the state is new there.
func (w *viterbi) offer(h hypothesis, first int) bool {
	rival := w.find(h.state, first)
	if rival >= 0 {
		if h.cost.compare(w.hypotheses[rival].cost) >= 0 {
			return false
		}
		w.hypotheses[rival].state = rejected
	}
	w.mark(h.state, len(w.hypotheses))
	w.hypotheses = append(w.hypotheses, h)
	return rival < 0
}

// forward finds the best path to each state at each word. It reports false
// if all paths are rejected before the end, or there are too many to follow.
func (m *Matcher) forward(words []Word, proposed proposal) bool {
	w, p := &m.viterbi, &m.product
	w.start(p.start)
	for i, word := range words {
		options, first, width := m.options(word), len(w.hypotheses), 0
		if w.isForced(i, options) {
			from := &w.hypotheses[first-1]
			s := p.step(from.state, options[0].symbol)
			if s == rejected {
				return false
			}
			w.hypotheses, w.layers = append(w.hypotheses, hypothesis{s, int32(first - 1), 0, from.cost}), append(w.layers, first+1)
			continue
		}
		for back := w.layers[i]; back < first; back++ {
			from := w.hypotheses[back]
			for k := 0; k < len(options) && from.state != rejected; k++ {
				a, c := from.cost.try(k, &proposed, i)
				if s := p.step(from.state, options[a].symbol); s != rejected && w.offer(hypothesis{s, int32(back), int32(a), c}, first) {
					width++
				}
			}
			if len(p.groups) > 1 && (width > maxWidth || len(w.hypotheses) > maxNodes) {
				return false
			}
		}
		if width == 0 {
			return false
		}
		w.layers = append(w.layers, len(w.hypotheses))
	}
	return true
}

// backtrack sets choice to the best accepted path of the last forward pass, if there is one.
func (m *Matcher) backtrack(choice []int) bool {
	hypotheses, best := m.viterbi.hypotheses, -1
	for i := m.viterbi.layers[len(choice)]; i < len(hypotheses); i++ {
		if m.product.final(hypotheses[i].state) && (best < 0 || hypotheses[i].cost.compare(hypotheses[best].cost) < 0) {
			best = i
		}
	}
	if best >= 0 {
		m.viterbi.trace(best, choice)
	}
	return best >= 0
}

// backward marks in keep the alternatives that lie on an accepted path of
// the last forward pass, and reports whether there is one.
func (m *Matcher) backward(words []Word, keep []bool) bool {
	w, p := &m.viterbi, &m.product
	for i := w.layers[len(words)]; i < len(w.hypotheses); i++ {
		if !p.final(w.hypotheses[i].state) {
			w.hypotheses[i].state = rejected
		}
	}
	if !slices.ContainsFunc(w.hypotheses[w.layers[len(words)]:], func(h hypothesis) bool { return h.state != rejected }) {
		return false
	}
	for i := len(words) - 1; i >= 0; i-- {
		options := m.options(words[i])
		rest := len(keep) - len(options)
		if w.isForced(i, options) {
			keep[rest] = true
		} else {
			m.stepBack(i, options, keep[rest:])
		}
		keep = keep[:rest]
	}
	return true
}

// stepBack keeps the alternatives of word i that lead to a live hypothesis, and
// rejects the hypotheses before it that have none.
func (m *Matcher) stepBack(i int, options []alternative, keep []bool) {
	w := &m.viterbi
	w.hypotheses = w.hypotheses[:w.layers[i+2]]
	for next := w.layers[i+1]; next < len(w.hypotheses); next++ {
		w.mark(w.hypotheses[next].state, next)
	}
	for from := w.layers[i]; from < w.layers[i+1]; from++ {
		alive := false
		for a := range options {
			if s := m.product.step(w.hypotheses[from].state, options[a].symbol); s != rejected && w.find(s, w.layers[i+1]) >= 0 {
				keep[a], alive = true, true
			}
		}
		if !alive {
			w.hypotheses[from].state = rejected
		}
	}
}

// Surviving appends to dst, for each alternative of each word of a sentence,
// whether it lies on an accepted path. choice is the result of Choose.
//
// If no path is accepted, or there are too many to follow, it applies the rules
// that choice obeys one at a time. That never removes too much.
func (m *Matcher) Surviving(dst []bool, words []Word, choice []int) []bool {
	first := len(dst)
	for _, w := range words {
		dst = extended(dst, len(m.options(w)))
	}
	m.product.limitStates()
	keep := dst[first:]
	if len(words) > 0 && (!m.forward(words, proposal{choice: choice}) || !m.backward(words, keep)) {
		m.softSearch.open(m, words)
		m.softSearch.prune(choice)
		copy(keep, m.softSearch.allowed)
	}
	for i, w := range words {
		keep[choice[i]] = true
		keep = keep[len(m.options(w)):]
	}
	return dst
}
