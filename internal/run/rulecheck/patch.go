package rulecheck

import "github.com/fstag/fstag/internal/fstfile"

// maxWindow bounds the words that patch looks back over, at a cost that grows
// as its square. Faults that span more are rare.
const maxWindow = 8

// change records the tag that a word had.
type change struct {
	at  int
	tag fstfile.Tag
}

// patch finds the nearest accepted path without a search of the whole lattice,
// in the usual case that each fault takes one change near it. Otherwise it
// leaves the tags as they were and reports false.
//
// A window is a run of words that even the lenient state rejects, so every
// accepted path changes a word in it. If the windows are apart and one change
// in each is enough, no path has fewer changes, and none with as few has any
// elsewhere. The best change in each window is then the best overall, provided
// that none was tried on words of the next window, or still tells on the state
// there.
func (m *Matcher) patch(p path, fault int) bool {
	m.changes = m.changes[:0]
	for floor := 0; fault < len(p.words); {
		resume := -1
		if first, ok := m.window(p, floor, fault); ok {
			resume, floor = m.changeOne(p, first, fault)
		}
		if resume < 0 {
			for _, c := range m.changes {
				p.tags[c.at] = c.tag
			}
			return false
		}
		fault = m.follow(p, resume)
	}
	return true
}

// window finds the start, at or after floor, of the shortest window that ends at fault.
func (m *Matcher) window(p path, floor, fault int) (first int, ok bool) {
	if m.product.lenient == rejected {
		return 0, false
	}
	for first = fault; first >= max(floor, fault-maxWindow); first-- {
		if first == 0 || m.run(m.product.lenient, p, first, fault) == rejected {
			return first, true
		}
	}
	return 0, false
}

// run returns the state that follows s after the words from first to last.
func (m *Matcher) run(s state, p path, first, last int) state {
	for i := first; i <= last && s != rejected; i++ {
		s = m.advance(s, p.words[i], p.tags[i])
	}
	return s
}

// changeOne makes the best change that mends a window. It returns the word from
// which the trail goes on, or -1, and the floor for the next window.
func (m *Matcher) changeOne(p path, first, last int) (resume, floor int) {
	for place, more := 0, true; more; place++ {
		more = false
		for i := last; i >= first; i-- {
			options := m.options(p.words[i])
			more = more || place+1 < len(options)
			if place >= len(options) || options[place].tag == p.tags[i] {
				continue
			}
			s := m.run(m.product.step(p.trail[i], options[place].token), p, i+1, last)
			s, at := m.settle(s, p, last+1)
			floor = max(floor, at)
			if s != rejected {
				m.changes = append(m.changes, change{i, p.tags[i]})
				p.tags[i], p.trail[at] = options[place].tag, s
				return at, floor
			}
		}
	}
	return -1, 0
}

// settle goes on from s at a word until it is rejected or what came before no
// longer matters. It returns the state and the place that it reached.
func (m *Matcher) settle(s state, p path, at int) (state, int) {
	for best := m.product.lenient; at < len(p.words) && s != best && s != rejected; at++ {
		s, best = m.advance(s, p.words[at], p.tags[at]), m.advance(best, p.words[at], p.tags[at])
	}
	return s, at
}
