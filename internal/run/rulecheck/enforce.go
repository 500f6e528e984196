package rulecheck

import (
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
)

// Enforce checks a block of sentences, each followed by a Boundary, and changes
// the tags of each that the rules reject as Choose would.
func (m *Matcher) Enforce(words []Word, tags []fstfile.Tag) Counts {
	var counts Counts
	m.trail = slices.Grow(m.trail[:0], len(words)+1)[:len(words)+1]
	block := path{words, tags[:len(words)], m.trail}
	for at := 0; at < len(words); {
		m.product.tidy()
		block.trail[at] = m.product.start
		fault := m.follow(block, at)
		if fault == len(words) {
			break
		}
		first, end := fault, fault
		for first > at && words[first-1] != Boundary {
			first--
		}
		for end < len(words) && words[end] != Boundary {
			end++
		}
		if first < end {
			counts.Add(m.mend(block.slice(first, min(end+1, len(words))), end-first, fault-first))
		}
		at = end + 1
	}
	return counts
}

// path is a run of tagged words. trail[i] is the state before word i.
type path struct {
	words []Word
	tags  []fstfile.Tag
	trail []state
}

func (p path) slice(from, to int) path {
	return path{p.words[from:to], p.tags[from:to], p.trail[from : to+1]}
}

// follow extends the trail from word at, and returns the place of the first
// word that is rejected, or the path's length.
func (m *Matcher) follow(p path, at int) int {
	for ; at < len(p.words); at++ {
		if uint32(p.trail[at]) < m.product.rows {
			if at += m.followKnown(p.words[at:], p.tags[at:], p.trail[at:]); at == len(p.words) {
				break
			}
		}
		if p.trail[at+1] = m.advance(p.trail[at], p.words[at], p.tags[at]); p.trail[at+1] == rejected {
			break
		}
	}
	return at
}

// followKnown is the hot loop. It counts the words that the table accepts.
//
//go:noinline
func (m *Matcher) followKnown(words []Word, tags []fstfile.Tag, trail []state) int {
	table, columns, tagClasses := m.product.table, m.rows[rowHeader:], m.tagClasses
	s := trail[0]
	tags, trail = tags[:len(words)], trail[1:][:len(words)]
	for i, w := range words {
		s = state(table[columns[uint32(w)+uint32(tagClasses[tags[i]])]+uint32(s)])
		if s <= rejected {
			return i
		}
		trail[i] = s
	}
	return len(words)
}

// advance takes the transition for a word under a tag.
func (m *Matcher) advance(s state, w Word, tag fstfile.Tag) state {
	if column := m.rows[uint32(w)+rowHeader+uint32(m.tagClasses[tag])]; uint32(s) < m.product.rows {
		if next := state(m.product.table[column+uint32(s)]); next != unknown {
			return next
		}
	}
	if w == Boundary {
		return m.product.step(s, endToken)
	}
	options := m.options(w)
	for i := range options {
		if options[i].tag == tag {
			return m.product.step(s, options[i].token)
		}
	}
	return rejected
}

// mend changes the tags of a sentence of n words that is first rejected at fault.
func (m *Matcher) mend(sentence path, n, fault int) Counts {
	if m.patch(sentence, fault) {
		return Counts{Repaired: 1}
	}
	words := sentence.words[:n]
	m.choice = m.Choices(m.choice[:0], words, sentence.tags)
	counts := m.search(words, m.choice)
	for i, w := range words {
		sentence.tags[i] = m.options(w)[m.choice[i]].tag
	}
	return counts
}

// Choose checks the path through one sentence that takes alternative choice[i]
// of word i. If the rules reject it, it becomes the nearest accepted path or,
// if there is none, the nearest of those that break the fewest rules.
func (m *Matcher) Choose(words []Word, choice []int) Counts {
	m.product.tidy()
	s := m.product.start
	for i, w := range words {
		s = m.product.step(s, m.options(w)[choice[i]].token)
	}
	if len(words) == 0 || m.product.final(s) {
		return Counts{}
	}
	return m.search(words, choice)
}

func (m *Matcher) search(words []Word, choice []int) Counts {
	if m.sweepForward(words, choice) && m.takeNearest(choice) {
		return Counts{Repaired: 1}
	}
	var counts Counts
	m.detour.open(m, words)
	broken, exact := m.detour.compromise(choice)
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
