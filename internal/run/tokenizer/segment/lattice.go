package segment

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
)

const (
	setBytes = 2 * int(tokenfile.Places)
	rowBytes = 2 * tokenfile.ScoreCells
	// shortWord is the most units of a word whose bonus is kept with its last unit. Nearly all
	// words are short, and the search takes them without a branch.
	shortWord = 5
)

// weights holds a unit's four weights, one for each place, so that one addition sums them all.
type weights uint64

func loadWeights(cells []byte) weights { return weights(binary.LittleEndian.Uint64(cells)) }

// over returns by how much a place outweighs the inside of a word. Counted so, a word's
// score depends only on its first unit, its last, and its bonus.
func (w weights) over(p tokenfile.Place) path {
	return (path(uint16(w>>(16*p))) - path(uint16(w>>(16*tokenfile.InsidePlace)))) * point
}

// path is a way to group some units. It holds its score, and below that the first unit of its
// last word, so that the greater of two is the better.
type path int64

const (
	point path = 1 << 24
	never path = math.MinInt64 / 2
)

// unit is what a lattice works out about one unit.
type unit struct {
	sum weights
	// bonuses has those of the short words that end here, from two units up.
	bonuses [shortWord - 1]uint16
	// starting is the best path on which a word starts here.
	starting path
	// longWords is the last of those that end here, as an index from 1, or 0.
	longWords int32
	class     uint8
}

// longWord is a word with a bonus, in a list of those that end at one unit.
type longWord struct{ first, bonus, previous int32 }

// walk is a search for the keys that start at a unit.
type walk struct{ first, state uint32 }

// Lattice finds the best way to group units into words. Its zero value is ready for use, by
// one goroutine.
type Lattice struct {
	// numbers and units go on past the last edge, as far as any walk could.
	numbers []tokenfile.UnitNumber
	units   []unit
	walks   []walk
	long    []longWord
	// firsts has the first unit of the best word that ends at each unit.
	firsts, ends []int32
}

// Words returns the index after the last unit of each word, in rising order. The run must be
// closed. Its first word starts at unit 1. The result is good until the next call.
//
// It takes time in proportion to the units: a window slides over them to sum their weights,
// and the Viterbi algorithm then picks the words.
func (l *Lattice) Words(s *tokenfile.WordScores, u *Units, own OwnWords) []int32 {
	l.slide(s, u)
	for length := 4; length <= tokenfile.MaxWordUnits && l.dropEnded(); length++ {
		l.stepWalks(s, length)
	}
	if len(own) > 0 {
		l.addOwnWords(u, own)
	}
	l.sumTables(s, u.Kinds)
	l.search(u.Kinds)
	l.ends = slices.Grow(l.ends[:0], u.Len())[:u.Len()]
	n := len(l.ends)
	for end := int32(u.Len() - 1); end > 1; end = min(l.firsts[end-1], end-1) {
		n--
		l.ends[n] = end
	}
	return l.ends[n:]
}

func rowOf(rows fstfile.Cells, arc tokenfile.UnitArc) *[rowBytes]byte {
	return (*[rowBytes]byte)(rows[arc.Row()*rowBytes:])
}

func bonusOf(row *[rowBytes]byte) uint16 {
	return binary.LittleEndian.Uint16(row[2*tokenfile.BonusCell:])
}

// slide moves the window over the units. It sums their weights, and starts a walk at each. No
// branch here depends on the text, and no store's address does, so many loads are in flight at once.
func (l *Lattice) slide(s *tokenfile.WordScores, u *Units) {
	n := u.Len()
	l.numbers = append(append(l.numbers[:0], u.Numbers...), make([]tokenfile.UnitNumber, tokenfile.MaxWordUnits)...)
	l.units, l.walks, l.long = slices.Grow(l.units[:0], n+tokenfile.MaxWordUnits)[:n+tokenfile.MaxWordUnits], slices.Grow(l.walks[:0], n)[:n], l.long[:0]
	clear(l.units[:n])
	arcs, rows, numbers, units, walks := s.Arcs, s.Rows, l.numbers, l.units, l.walks
	var this, next weights
	for i := range walks {
		window, at := (*[3]tokenfile.UnitNumber)(numbers[i:]), (*[3]unit)(units[i:])
		one := arcs.Step(tokenfile.FirstUnitState, window[0])
		two := arcs.Step(one.Target(), window[1])
		three := arcs.Step(two.Target(), window[2])
		a, b, c := rowOf(rows, one), rowOf(rows, two), rowOf(rows, three)
		units[max(i-1, 0)].sum = this + loadWeights(a[:])
		this = next + loadWeights(a[setBytes:]) + loadWeights(b[setBytes:])
		next = loadWeights(a[2*setBytes:]) + loadWeights(b[2*setBytes:]) + loadWeights(c[2*setBytes:])
		at[0].class, at[1].bonuses[0], at[2].bonuses[1] = a[2*tokenfile.ClassCell], bonusOf(b), bonusOf(c)
		walks[i] = walk{uint32(i), three.Target()}
	}
}

// dropEnded drops the walks that can go no further, and reports whether any are left.
func (l *Lattice) dropEnded() bool {
	walks, kept := l.walks, 0
	for _, w := range walks {
		walks[kept] = w
		kept += int((w.state + tokenfile.MaxUnitArcs - 1) / tokenfile.MaxUnitArcs)
	}
	l.walks = walks[:kept]
	return kept > 0
}

// stepWalks takes each walk to a length at which a key has only a bonus.
func (l *Lattice) stepWalks(s *tokenfile.WordScores, length int) {
	arcs, rows := s.Arcs, s.Rows
	for k, w := range l.walks {
		last := int(w.first) + length - 1
		arc := arcs.Step(w.state, l.numbers[last])
		l.walks[k].state = arc.Target()
		if bonus := bonusOf(rowOf(rows, arc)); length <= shortWord {
			l.units[last].bonuses[length-2] = bonus
		} else if bonus != 0 {
			l.addLongWord(int(w.first), last, int(bonus))
		}
	}
}

func (l *Lattice) addLongWord(first, last, bonus int) {
	l.long = append(l.long, longWord{int32(first), int32(bonus), l.units[last].longWords})
	l.units[last].longWords = int32(len(l.long))
}

// sumTables adds the weights for the units' kinds and classes.
func (l *Lattice) sumTables(s *tokenfile.WordScores, kinds []tokenfile.UnitKind) {
	units := l.units[:len(kinds)]
	// pair has the weights for the last unit and this one.
	pair := (*[2 * setBytes]byte)(s.ByClasses[(int(units[0].class)*s.Classes+int(units[1].class))*2*setBytes:])
	for i := 1; i < len(kinds)-1; i++ {
		window := (int(kinds[i-1])*s.Kinds+int(kinds[i]))*s.Kinds + int(kinds[i+1])
		sum := loadWeights(s.ByKinds[window*setBytes:]) + loadWeights(pair[setBytes:])
		pair = (*[2 * setBytes]byte)(s.ByClasses[(int(units[i].class)*s.Classes+int(units[i+1].class))*2*setBytes:])
		units[i].sum += sum + loadWeights(pair[:])
	}
}

// search finds, for each unit, the best word that ends there.
func (l *Lattice) search(kinds []tokenfile.UnitKind) {
	l.firsts = slices.Grow(l.firsts[:0], len(kinds))[:len(kinds)]
	units, firsts := l.units[:len(kinds)], l.firsts
	units[0].starting = never
	// best is the score of the units so far, and open the best path whose last word goes on.
	// The others are the paths whose last word starts so many units back.
	best, open, back1, back2, back3, back4 := path(0), never, never, never, never, never
	for i := 1; i < len(kinds)-1; i++ {
		u, here := &units[i], best+path(i)%point
		if kinds[i] <= tokenfile.ApartUnit {
			u.starting, firsts[i] = never, int32(i)
			open, back1, back2, back3, back4 = never, never, never, never, never
			continue
		}
		b := &u.bonuses
		ending := max(open, back1+path(b[0])*point, back2+path(b[1])*point, back3+path(b[2])*point, back4+path(b[3])*point)
		for k := u.longWords; k != 0; k = l.long[k-1].previous {
			ending = max(ending, units[l.long[k-1].first].starting+path(l.long[k-1].bonus)*point)
		}
		ending = max(ending+u.sum.over(tokenfile.LastPlace), here+u.sum.over(tokenfile.AlonePlace))
		u.starting = here + u.sum.over(tokenfile.FirstPlace)
		best, firsts[i] = ending&^(point-1), int32(ending&(point-1))
		open, back1, back2, back3, back4 = max(open, u.starting), u.starting, back1, back2, back3
	}
}

// Score returns the score of the word from one unit up to another, in the run that Words was last
// given. It returns false if there can be no such word.
func (l *Lattice) Score(u *Units, first, end int) (score int, ok bool) {
	last := &l.units[end-1]
	switch size := end - first; {
	case slices.Min(u.Kinds[first:end]) <= tokenfile.ApartUnit:
		return 0, size == 1
	case size == 1:
		return int(last.sum.over(tokenfile.AlonePlace) / point), true
	case size <= shortWord:
		score = int(last.bonuses[size-2])
	}
	for k := last.longWords; k != 0; k = l.long[k-1].previous {
		if word := l.long[k-1]; int(word.first) == first {
			score = max(score, int(word.bonus))
		}
	}
	return score + int((l.units[first].sum.over(tokenfile.FirstPlace)+last.sum.over(tokenfile.LastPlace))/point), true
}

// OwnWords holds the keys of a user's words, which outweigh all that was learned. A key that
// only begins such a word is false.
type OwnWords map[string]bool

// Add adds the word that a closed run of units makes.
func (o OwnWords) Add(u *Units) {
	for end := 2; end < u.Len() && u.Len()-2 <= tokenfile.MaxWordUnits; end++ {
		key := string(u.Key(1, end))
		o[key] = o[key] || end == u.Len()-1
	}
}

func (l *Lattice) addOwnWords(u *Units, own OwnWords) {
	const bonusPerGap = 1 << 14
	for first := 1; first < u.Len(); first++ {
		for last, goesOn := first, true; goesOn && last < u.Len()-1; last++ {
			var isWord bool
			if isWord, goesOn = own[string(u.Key(first, last+1))]; isWord && last > first {
				l.addLongWord(first, last, (last-first)*bonusPerGap)
			}
		}
	}
}
