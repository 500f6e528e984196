package rulecheck

import "slices"

// maxWindow bounds the words that patch looks back over, at a cost that grows
// as its square. Faults that span more are rare.
const maxWindow = 8

// path is a sentence with one alternative chosen for each word. tokens[i] is what the
// automata read at word i, and states[i] is their state before it. Both go on to the
// sentence's end.
type path struct {
	words  []Word
	choice []int
	tokens []token
	states []state
}

// patch finds the nearest accepted path without a search of the whole lattice, in the
// usual case that each fault takes one change near it. Otherwise it reports false, and
// choice is of no use.
//
// A window is a run of words that even the lenient state rejects, so every
// accepted path changes a word in it. If the windows are apart and one change
// in each is enough, no path has fewer changes, and none with as few has any
// elsewhere. The best change in each window is then the best overall, provided
// that none was tried on words of the next window, or still affects the state there.
func (m *Matcher) patch(words []Word, choice []int) bool {
	p := &m.path
	p.words, p.choice, p.tokens = words, choice, p.tokens[:0]
	for i, w := range words {
		p.tokens = append(p.tokens, m.options(w)[choice[i]].token)
	}
	p.tokens = append(p.tokens, endToken)
	p.states = append(slices.Grow(p.states[:0], len(p.tokens)+1), m.product.start)[:len(p.tokens)+1]
	for floor, fault := 0, m.follow(0); fault < len(p.tokens); {
		first, ok := m.window(floor, fault)
		if !ok {
			return false
		}
		var resume int
		if resume, floor = m.changeOne(first, fault); resume < 0 {
			return false
		}
		fault = m.follow(resume)
	}
	return true
}

// follow finds the path's states from a word on. It returns the place of the first token
// that is rejected, or the number of tokens.
func (m *Matcher) follow(at int) int {
	for p := &m.path; at < len(p.tokens); at++ {
		if p.states[at+1] = m.product.step(p.states[at], p.tokens[at]); p.states[at+1] == rejected {
			break
		}
	}
	return at
}

// window finds the start, at or after floor, of the shortest window that ends at fault.
func (m *Matcher) window(floor, fault int) (first int, ok bool) {
	if m.product.lenient == rejected {
		return 0, false
	}
	for first = fault; first >= max(floor, fault-maxWindow); first-- {
		if first == 0 || m.run(m.product.lenient, first, fault) == rejected {
			return first, true
		}
	}
	return 0, false
}

// run returns the state that follows s after the path's tokens from first to last.
func (m *Matcher) run(s state, first, last int) state {
	for i := first; i <= last && s != rejected; i++ {
		s = m.product.step(s, m.path.tokens[i])
	}
	return s
}

// changeOne makes the best change that repairs a window. It returns the word from
// which the path's states go on, or -1, and the floor for the next window.
func (m *Matcher) changeOne(first, last int) (resume, floor int) {
	p := &m.path
	for place, more := 0, true; more; place++ {
		more = false
		for i := min(last, len(p.words)-1); i >= first; i-- {
			options := m.options(p.words[i])
			more = more || place+1 < len(options)
			if place >= len(options) || place == p.choice[i] {
				continue
			}
			s := m.run(m.product.step(p.states[i], options[place].token), i+1, last)
			s, at := m.settle(s, last+1)
			floor = max(floor, at)
			if s != rejected {
				p.choice[i], p.tokens[i], p.states[at] = place, options[place].token, s
				return at, floor
			}
		}
	}
	return -1, 0
}

// settle goes on from s at a word until it is rejected or what came before no
// longer matters. It returns the state and the place that it reached.
func (m *Matcher) settle(s state, at int) (state, int) {
	for best, tokens := m.product.lenient, m.path.tokens; at < len(tokens) && s != best && s != rejected; at++ {
		s, best = m.product.step(s, tokens[at]), m.product.step(best, tokens[at])
	}
	return s, at
}
