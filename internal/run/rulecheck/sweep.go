package rulecheck

import "slices"

// maxWidth bounds the combinations of states that a search follows at one word
// when automata run in step. Real grammars and sentences need a few dozen.
const maxWidth = 1024

// cost orders paths: by rules broken, then by words changed, then by the places
// of the new alternatives. A long sentence cannot overflow a field.
type cost struct {
	broken, changed uint32
	places          uint64
}

func (c cost) less(d cost) bool {
	if c.broken != d.broken {
		return c.broken < d.broken
	}
	if c.changed != d.changed {
		return c.changed < d.changed
	}
	return c.places < d.places
}

// try returns the kth alternative to try at a word, and c with its cost added.
// The proposed one comes first, so that paths are met in the order that breaks ties.
func (c cost) try(k, proposed int) (int, cost) {
	if k == 0 {
		return proposed, c
	}
	if k <= proposed {
		k--
	}
	return k, cost{c.broken, c.changed + 1, c.places + uint64(k)}
}

// link is the last step of a path.
type link struct{ back, alternative int32 }

// head is the end of the best path to a state.
type head struct {
	// state is rejected once a better path to it has been found.
	state state
	link  link
	cost  cost
}

// sweep holds the states that a sentence's paths reach.
type sweep struct {
	// The heads before word i are heads[layers[i]:layers[i+1]].
	heads  []head
	layers []int
	// marks gives for a state a place in heads, which may be stale.
	marks []int32
}

// find returns the place of s among the heads from first on, or -1.
func (w *sweep) find(s state, first int) int {
	if int(s) < len(w.marks) {
		if i := int(w.marks[s]); first <= i && i < len(w.heads) && w.heads[i].state == s {
			return i
		}
	}
	return -1
}

// isForced reports whether all paths take one and the same step at word i, as at most words.
func (w *sweep) isForced(i int, options []alternative) bool {
	return len(options) == 1 && w.layers[i+1]-w.layers[i] == 1
}

// mark notes the place of a state among the heads.
func (w *sweep) mark(s state, place int) {
	if int(s) >= len(w.marks) {
		w.marks = extended(w.marks, int(s)+1)
	}
	w.marks[s] = int32(place)
}

// offer adds h to the layer that begins at first, unless it has as good a path
// to that state. It reports whether the state is new there.
func (w *sweep) offer(h head, first int) bool {
	rival := w.find(h.state, first)
	if rival >= 0 {
		if !h.cost.less(w.heads[rival].cost) {
			return false
		}
		w.heads[rival].state = rejected
	}
	w.mark(h.state, len(w.heads))
	w.heads = append(w.heads, h)
	return rival < 0
}

// sweepForward finds the best path to each state at each word. It reports false
// if all paths are rejected before the end, or there are too many to follow.
func (m *Matcher) sweepForward(words []Word, proposed []int) bool {
	w, p := &m.sweep, &m.product
	w.heads = append(w.heads[:0], head{state: p.start})
	w.layers = append(w.layers[:0], 0, 1)
	for i, word := range words {
		options, first, width := m.options(word), len(w.heads), 0
		if w.isForced(i, options) {
			from := &w.heads[first-1]
			s := p.step(from.state, options[0].token)
			if s == rejected {
				return false
			}
			w.heads, w.layers = append(w.heads, head{s, link{back: int32(first - 1)}, from.cost}), append(w.layers, first+1)
			continue
		}
		for back := w.layers[i]; back < first; back++ {
			from := w.heads[back]
			for k := 0; k < len(options) && from.state != rejected; k++ {
				a, c := from.cost.try(k, proposed[i])
				if s := p.step(from.state, options[a].token); s != rejected && w.offer(head{s, link{int32(back), int32(a)}, c}, first) {
					width++
				}
			}
			if len(p.groups) > 1 && (width > maxWidth || len(w.heads) > maxNodes) {
				return false
			}
		}
		if width == 0 {
			return false
		}
		w.layers = append(w.layers, len(w.heads))
	}
	return true
}

// takeNearest sets choice to the best accepted path of the last sweep, if there is one.
func (m *Matcher) takeNearest(choice []int) bool {
	heads, best := m.sweep.heads, -1
	for i := m.sweep.layers[len(choice)]; i < len(heads); i++ {
		if m.product.final(heads[i].state) && (best < 0 || heads[i].cost.less(heads[best].cost)) {
			best = i
		}
	}
	if best < 0 {
		return false
	}
	for i := len(choice) - 1; i >= 0; i-- {
		choice[i], best = int(heads[best].link.alternative), int(heads[best].link.back)
	}
	return true
}

// sweepBackward marks in keep the alternatives that lie on an accepted path of
// the last sweep, and reports whether there is one.
func (m *Matcher) sweepBackward(words []Word, keep []bool) bool {
	w, p := &m.sweep, &m.product
	for i := w.layers[len(words)]; i < len(w.heads); i++ {
		if !p.final(w.heads[i].state) {
			w.heads[i].state = rejected
		}
	}
	if !slices.ContainsFunc(w.heads[w.layers[len(words)]:], func(h head) bool { return h.state != rejected }) {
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

// stepBack keeps the alternatives of word i that lead to a live head, and
// rejects the heads before it that have none.
func (m *Matcher) stepBack(i int, options []alternative, keep []bool) {
	w := &m.sweep
	w.heads = w.heads[:w.layers[i+2]]
	for next := w.layers[i+1]; next < len(w.heads); next++ {
		w.mark(w.heads[next].state, next)
	}
	for from := w.layers[i]; from < w.layers[i+1]; from++ {
		alive := false
		for a := range options {
			if s := m.product.step(w.heads[from].state, options[a].token); s != rejected && w.find(s, w.layers[i+1]) >= 0 {
				keep[a], alive = true, true
			}
		}
		if !alive {
			w.heads[from].state = rejected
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
	m.product.tidy()
	keep := dst[first:]
	if len(words) > 0 && (!m.sweepForward(words, choice) || !m.sweepBackward(words, keep)) {
		m.detour.open(m, words)
		m.detour.prune(choice)
		copy(keep, m.detour.allowed)
	}
	for i, w := range words {
		keep[choice[i]] = true
		keep = keep[len(m.options(w)):]
	}
	return dst
}
