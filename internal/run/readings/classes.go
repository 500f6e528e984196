package readings

import (
	"encoding/binary"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/cgfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// A unit reaches the tagger as a word whose form spells out its set of tags and
// perhaps a clue to its spelling, such as "n.sg|vblex.inf book". The lexicon
// binds each such form to its set, so no method needs to know of streams.

// Form spells the word for a set of tags and a clue, which may be empty.
func Form(tags []string, clue string) string {
	if clue == "" {
		return strings.Join(tags, "|")
	}
	return strings.Join(tags, "|") + " " + clue
}

// ClueLevels counts the kinds of clue that AppendClue gives.
const ClueLevels = 2

// AppendClue appends a clue to a normalized surface form: at level 0 the word in
// lower case, and at level 1 its shape, as a capital letter.
func AppendClue(dst, surface []byte, level int) []byte {
	if level == 0 {
		return wordform.AppendFold(dst, surface)
	}
	return append(dst, 'A'+byte(wordform.ShapeOf(surface)))
}

// class is a set of tags that the lexicon knows.
type class struct {
	set  []fstfile.Tag
	bare string
	// rank is its place in the list, where the commonest come first.
	rank  int
	clues map[string]struct{}
}

type classes struct {
	bySet map[string]*class
	byTag map[fstfile.Tag][]*class
}

func newClasses(list []cgfile.Class, tags map[string]fstfile.Tag) classes {
	cs := classes{make(map[string]*class, len(list)), map[fstfile.Tag][]*class{}}
	for rank, listed := range list {
		c := &class{bare: Form(listed.Tags, ""), rank: rank, clues: make(map[string]struct{}, len(listed.Clues))}
		for _, name := range listed.Tags {
			c.set = append(c.set, tags[name])
		}
		slices.Sort(c.set)
		for _, clue := range listed.Clues {
			c.clues[clue] = struct{}{}
		}
		cs.bySet[string(AppendSet(nil, c.set))] = c
		for _, tag := range c.set {
			cs.byTag[tag] = append(cs.byTag[tag], c)
		}
	}
	return cs
}

// AppendSet appends bytes that identify a sorted set of tags.
func AppendSet(dst []byte, set []fstfile.Tag) []byte {
	for _, tag := range set {
		dst = binary.BigEndian.AppendUint16(dst, uint16(tag))
	}
	return dst
}

// The distances between a set of tags and the class that stands for it. A tag that the
// class lacks can never be chosen, while an extra one seldom is.
const lackedCost, extraCost = 4, 1

// nearest returns the class nearest to set, and the commonest of equals. It ignores
// the unknown tag, since a reading that training has met is likelier.
func (cs classes) nearest(set []fstfile.Tag, unknown fstfile.Tag) (best *class) {
	least := 0
	for _, tag := range set {
		if tag == unknown {
			continue
		}
		for _, c := range cs.byTag[tag] {
			cost := lackedCost * len(set)
			for _, own := range c.set {
				if _, shared := slices.BinarySearch(set, own); shared && own != unknown {
					cost -= lackedCost
				} else {
					cost += extraCost
				}
			}
			if best == nil || cost < least || cost == least && c.rank < best.rank {
				best, least = c, cost
			}
		}
	}
	return best
}

// AppendForm appends the form under which the tagger knows w. A set that
// training never saw backs off to the nearest that it did.
func (t *Tagset) AppendForm(dst []byte, w *Word) []byte {
	if t.plain {
		return append(dst, w.Surface...)
	}
	w.name = AppendSet(w.name[:0], w.Set)
	c := t.classes.bySet[string(w.name)]
	if c == nil {
		c = t.classes.nearest(w.Set, t.unknown)
	}
	if c == nil {
		return append(dst, cgfile.UnknownTag...)
	}
	dst = append(dst, c.bare...)
	for level := 0; level < ClueLevels && len(c.clues) > 0; level++ {
		w.clue = AppendClue(w.clue[:0], w.Surface, level)
		if _, ok := c.clues[string(w.clue)]; ok {
			return append(append(dst, ' '), w.clue...)
		}
	}
	return dst
}
