package rulecheck

import (
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
)

// lanes is how many stretches of a batch are checked in turn. Each transition waits for
// the last one's load, and the other lanes fill that time.
const lanes = 4

// lane is a stretch of whole sentences that is checked as far as at.
type lane struct {
	at, end int
	state   state
}

// findRejections returns, in rising order, at least one place in each sentence that the rules
// reject, and none in any other. A sentence's boundary counts as part of it.
func (m *Matcher) findRejections(words []Word, tags []fstfile.Tag) []int {
	m.product.limitStates()
	m.rejections, m.columns = m.rejections[:0], slices.Grow(m.columns[:0], len(words))[:len(words)]
	findColumns(m.columns, words, tags, m.rows[rowHeader:], m.tagClasses)
	var all [lanes]lane
	at := 0
	for i := range all {
		end := max(at, (i+1)*len(words)/lanes)
		for end > 0 && end < len(words) && words[end-1] != Boundary {
			end++
		}
		all[i], at = lane{at, end, m.product.start}, end
	}
	for uint32(m.product.start) < m.product.rows {
		steps := len(words)
		for _, l := range all {
			steps = min(steps, l.end-l.at)
		}
		if followKnown(&all, m.product.table, m.columns, steps) {
			break
		}
		for i := range all {
			m.followOne(&all[i], words, tags)
		}
	}
	for i := range all {
		for l := &all[i]; l.at < l.end; {
			m.followOne(l, words, tags)
		}
	}
	slices.Sort(m.rejections)
	return m.rejections
}

// findColumns gives each word the column of the product's table that its tag leads to.
//
//go:noinline
func findColumns(columns []uint32, words []Word, tags []fstfile.Tag, rows []uint32, tagClasses []uint16) {
	columns, tags = columns[:len(words)], tags[:len(words)]
	for i, w := range words {
		columns[i] = rows[uint32(w)+uint32(tagClasses[tags[i]])]
	}
}

// followKnown takes all lanes so many steps on, and reports whether it got that far. It
// stops before a step that the table lacks or rejects.
//
//go:noinline
func followKnown(all *[lanes]lane, table []uint16, columns []uint32, steps int) bool {
	a, b, c, d := columns[all[0].at:][:steps], columns[all[1].at:][:steps], columns[all[2].at:][:steps], columns[all[3].at:][:steps]
	sa, sb, sc, sd := all[0].state, all[1].state, all[2].state, all[3].state
	i := 0
	for ; i < steps; i++ {
		na, nb, nc, nd := table[a[i]+uint32(sa)], table[b[i]+uint32(sb)], table[c[i]+uint32(sc)], table[d[i]+uint32(sd)]
		if state(na) <= rejected || state(nb) <= rejected || state(nc) <= rejected || state(nd) <= rejected {
			break
		}
		sa, sb, sc, sd = state(na), state(nb), state(nc), state(nd)
	}
	for k, s := range [lanes]state{sa, sb, sc, sd} {
		all[k].at, all[k].state = all[k].at+i, s
	}
	return i == steps
}

// followOne takes a lane one word on, and further while its state has no row in the table.
// After a rejection it skips the rest of the sentence.
func (m *Matcher) followOne(l *lane, words []Word, tags []fstfile.Tag) {
	for first := true; l.at < l.end && (first || uint32(l.state) >= m.product.rows); first = false {
		if l.state = m.advance(l.state, words[l.at], tags[l.at], m.columns[l.at]); l.state == rejected {
			m.rejections, l.state = append(m.rejections, l.at), m.product.start
			for l.at+1 < l.end && words[l.at] != Boundary {
				l.at++
			}
		}
		l.at++
	}
}

// advance takes the transition for a word under a tag, whose column is given.
func (m *Matcher) advance(s state, w Word, tag fstfile.Tag, column uint32) state {
	if uint32(s) < m.product.rows {
		if next := state(m.product.table[column+uint32(s)]); next != unknown {
			return next
		}
	}
	if w == Boundary {
		return m.product.step(s, endSymbol)
	}
	options := m.options(w)
	return m.product.step(s, options[placeOf(options, tag)].symbol)
}
