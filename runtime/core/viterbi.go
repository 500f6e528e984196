package core

import (
	"cmp"
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
)

// A search keeps at most maxWidth paths at a word, and fewer, down to minWidth, where words ×
// rules × paths would pass maxWork. Real grammars and sentences need a few dozen.
const minWidth, maxWidth, maxWork = 16, 1024, 1 << 22

// hypothesis is the best beginning of a path that leaves the rules in certain states.
type hypothesis struct {
	states []fstfile.State
	// place is its choice for the latest word, and back the hypothesis that it extends.
	place int
	back  *hypothesis
	// broken counts the rules that it breaks, changed the words that leave the proposed path, unasked
	// those of them whose new tag no rule asks for, and places sums their new places. They matter in that order.
	broken, changed, unasked, places int
	// order ranks the hypotheses of a word: at the first word where two differ, the
	// proposed tag comes first, and then the likelier.
	order int
}

func compare(a, b *hypothesis) int {
	return cmp.Or(a.broken-b.broken, a.changed-b.changed, a.unasked-b.unasked, a.places-b.places, a.order-b.order)
}

// nearest returns the nearest of the paths that break the fewest of some rules, by a
// Viterbi search that runs their automata in step.
func (l *lattice) nearest(rules []*fstfile.Acceptor) path {
	start := new(hypothesis)
	for _, rule := range rules {
		start.states = append(start.states, fstfile.State(rule.Start))
	}
	layer, width := []*hypothesis{start}, max(minWidth, min(maxWidth, maxWork/len(l.words)/len(rules)))
	for i := range l.words {
		layer = l.extend(layer, rules, i)
		slices.SortFunc(layer, compare)
		layer = layer[:min(len(layer), width)]
		slices.SortFunc(layer, func(a, b *hypothesis) int { return a.order - b.order })
	}
	for _, h := range layer {
		h.step(rules, func(r int) fstfile.Symbol { return rules[r].End() })
	}
	best, p := slices.MinFunc(layer, compare), make(path, len(l.words))
	for i := range slices.Backward(p) {
		p[i], best = best.place, best.back
	}
	return p
}

// extend takes each hypothesis through each tag of word i, and keeps the best for each
// combination of states.
func (l *lattice) extend(layer []*hypothesis, rules []*fstfile.Acceptor, i int) (next []*hypothesis) {
	w, byStates := l.words[i], map[string]*hypothesis{}
	asked := l.asked(i)
	for rank, back := range layer {
		for place := range w.tags {
			h := *back
			h.states, h.place, h.back, h.order = slices.Clone(back.states), place, back, rank*(len(w.tags)+1)
			if place != l.proposed[i] {
				h.changed, h.places, h.order = h.changed+1, h.places+place, h.order+1+place
				if !asked[place] {
					h.unasked++
				}
			}
			h.step(rules, func(r int) fstfile.Symbol { return l.classify(&rules[r].Tokens, w, place) })
			key := string(fstfile.PackCells(h.states))
			if rival := byStates[key]; rival == nil {
				byStates[key], next = &h, append(next, &h)
			} else if compare(&h, rival) < 0 {
				*rival = h
			}
		}
	}
	return next
}

// step takes a transition in each rule that is not yet broken.
func (h *hypothesis) step(rules []*fstfile.Acceptor, classFor func(rule int) fstfile.Symbol) {
	for r, state := range h.states {
		if state == fstfile.Rejected {
			continue
		}
		if h.states[r] = rules[r].Step(state, classFor(r)); h.states[r] == fstfile.Rejected {
			h.broken++
		}
	}
}
