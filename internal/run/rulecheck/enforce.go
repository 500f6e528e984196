package rulecheck

import (
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
)

// Change says that a word of a batch has taken another alternative than the one proposed.
type Change struct{ Word, Alternative int }

// Enforce checks a batch of sentences, each followed by a Boundary. A word's tag proposes
// the first of its alternatives that has that tag. Enforce repairs each sentence that the
// rules reject, as Choose would, and changes its tags to match.
func (m *Matcher) Enforce(words []Word, tags []fstfile.Tag) Counts {
	var counts Counts
	m.changes = m.changes[:0]
	end := 0
	for _, rejection := range m.findRejections(words, tags) {
		if rejection < end {
			continue
		}
		first := rejection
		for first > 0 && words[first-1] != Boundary {
			first--
		}
		for end = rejection; end < len(words) && words[end] != Boundary; {
			end++
		}
		if first < end {
			counts.Add(m.repair(words[first:end], tags[first:end], first))
		}
		end++
	}
	return counts
}

// Changes returns what the last call of Enforce changed, in the order of the words.
func (m *Matcher) Changes() []Change { return m.changes }

// repair changes the tags of a rejected sentence that starts at the given word of its batch.
func (m *Matcher) repair(words []Word, tags []fstfile.Tag, first int) Counts {
	m.product.limitStates()
	proposed, symbols := slices.Grow(m.proposed[:0], len(words))[:len(words)], slices.Grow(m.path.symbols[:0], len(words)+1)[:len(words)+1]
	for i, w := range words {
		options := m.options(w)
		proposed[i] = placeOf(options, tags[i])
		symbols[i] = options[proposed[i]].symbol
	}
	symbols[len(words)] = endSymbol
	m.proposed, m.choice = proposed, append(m.choice[:0], proposed...)
	m.path.words, m.path.choice, m.path.symbols = words, m.choice, symbols
	counts := Counts{Repaired: 1}
	if !m.repairLocally() {
		copy(m.choice, m.proposed)
		counts = m.search(words, m.choice)
	}
	for i, alternative := range m.choice {
		if alternative != m.proposed[i] {
			tags[i], m.changes = m.options(words[i])[alternative].tag, append(m.changes, Change{first + i, alternative})
		}
	}
	return counts
}

// Choose checks the path through one sentence that takes alternative choice[i]
// of word i. If the rules reject it, it becomes the nearest accepted path or,
// if there is none, the nearest of those that break the fewest rules. Choose is the plain
// twin of Enforce, for tools that explain or check a file.
func (m *Matcher) Choose(words []Word, choice []int) Counts {
	m.product.limitStates()
	s := m.product.start
	for i, w := range words {
		s = m.product.step(s, m.options(w)[choice[i]].symbol)
	}
	if len(words) == 0 || m.product.final(s) {
		return Counts{}
	}
	m.proposed = append(m.proposed[:0], choice...)
	return m.search(words, choice)
}

// search changes choice, a copy of m.proposed, by a search of the whole lattice.
func (m *Matcher) search(words []Word, choice []int) Counts {
	proposed := proposal{m.proposed, m.askedOf(words, 0, len(words))}
	if m.forward(words, proposed) && m.backtrack(choice) {
		return Counts{Repaired: 1}
	}
	var counts Counts
	m.softSearch.open(m, words)
	broken, exact := m.softSearch.leastViolating(proposed, choice)
	if len(broken) > 0 {
		counts.Broken = 1
	} else {
		counts.Repaired = 1
	}
	if !exact {
		counts.Bounded = 1
	}
	return counts
}
