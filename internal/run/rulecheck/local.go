package rulecheck

import "slices"

// maxWindow bounds the words that repairLocally looks back over, at a cost that grows
// as its square. Violations that span more are rare.
const maxWindow = 8

// path is a sentence with one alternative chosen for each word. symbols[i] is what the
// automata read at word i, and states[i] is their state before it. Both go on to the
// sentence's end.
type path struct {
	words   []Word
	choice  []int
	symbols []symbol
	states  []state
}

// repairLocally makes m.path the nearest accepted one without a search of the whole lattice, in the
// usual case that each violation takes one change near it. Otherwise it reports false, and
// the path is of no use.
//
// The lenient state accepts whatever any state accepts. A window is a run of words that
// even it rejects, so every accepted path changes a word in the window. If no two windows
// overlap and one change in each is enough, no path has fewer changes, and none with as
// few has any elsewhere. The best change in each window is then the best overall, provided
// that none was tried on words of the next window, or still affects the state there.
func (m *Matcher) repairLocally() bool {
	p := &m.path
	p.states = append(slices.Grow(p.states[:0], len(p.symbols)+1), m.product.start)[:len(p.symbols)+1]
	for floor, rejection := 0, m.follow(0); rejection < len(p.symbols); {
		first, ok := m.window(floor, rejection)
		if !ok {
			return false
		}
		var resume int
		if resume, floor = m.changeOne(first, rejection); resume < 0 {
			return false
		}
		rejection = m.follow(resume)
	}
	return true
}

// follow finds the path's states from a word on. It returns the place of the first symbol
// that is rejected, or the number of symbols.
func (m *Matcher) follow(at int) int {
	symbols, states := m.path.symbols, m.path.states
	for s := states[at]; at < len(symbols); at++ {
		if s = m.product.step(s, symbols[at]); s == rejected {
			break
		}
		states[at+1] = s
	}
	return at
}

// window finds the start, at or after floor, of the shortest window that ends at rejection.
func (m *Matcher) window(floor, rejection int) (first int, ok bool) {
	if m.product.lenient == rejected {
		return 0, false
	}
	for first = rejection; first >= max(floor, rejection-maxWindow); first-- {
		if first == 0 || m.run(m.product.lenient, first, rejection) == rejected {
			return first, true
		}
	}
	return 0, false
}

// run returns the state that follows s after the path's symbols from first to last.
func (m *Matcher) run(s state, first, last int) state {
	for i := first; i <= last && s != rejected; i++ {
		s = m.product.step(s, m.path.symbols[i])
	}
	return s
}

// changeOne makes the best change that repairs a window. It returns the word from
// which the path's states go on, or -1, and the floor for the next window.
func (m *Matcher) changeOne(first, last int) (resume, floor int) {
	words, changes := m.path.words, 0
	end := min(last+1, len(words))
	for _, w := range words[first:end] {
		changes += len(m.options(w)) - 1
	}
	// Most windows allow one change, and then it does not matter what the rules ask for.
	if changes > 1 {
		if resume, floor = m.tryChanges(first, last, m.askedOf(words, first, end)); resume >= 0 {
			return resume, floor
		}
	}
	resume, reached := m.tryChanges(first, last, nil)
	return resume, max(floor, reached)
}

// tryChanges is changeOne by the places of the alternatives alone. If only is not nil, it marks
// those to try for each word of the window.
func (m *Matcher) tryChanges(first, last int, only [][]bool) (resume, floor int) {
	p := &m.path
	for place, more := 0, true; more; place++ {
		more = false
		for i := min(last, len(p.words)-1); i >= first; i-- {
			options := m.options(p.words[i])
			more = more || place+1 < len(options)
			if place >= len(options) || place == p.choice[i] || only != nil && (only[i-first] == nil || !only[i-first][place]) {
				continue
			}
			s := m.run(m.product.step(p.states[i], options[place].symbol), i+1, last)
			s, at := m.synchronize(s, last+1)
			floor = max(floor, at)
			if s != rejected {
				p.choice[i], p.symbols[i], p.states[at] = place, options[place].symbol, s
				return at, floor
			}
		}
	}
	return -1, floor
}

// synchronize goes on from s at a word until it is rejected or what came before no
// longer matters. It returns the state and the place that it reached.
func (m *Matcher) synchronize(s state, at int) (state, int) {
	for best, symbols := m.product.lenient, m.path.symbols; at < len(symbols) && s != best && s != rejected; at++ {
		s, best = m.product.step(s, symbols[at]), m.product.step(best, symbols[at])
	}
	return s, at
}
