package brill

import (
	"cmp"
	"slices"

	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
)

const (
	// maxDelay bounds how many words a stage may leave a tag open for. Rules
	// that wait on one another for longer go into separate stages.
	maxDelay = 12
	// maxAge leaves room for the places that are read after a sentence's end.
	maxAge = maxDelay + reach
)

// choice numbers a set of tags that a word may yet end up with.
type choice int32

// settled stands for a tag that was decided at an earlier step.
const settled choice = 0

// decided returns the choice that holds one tag.
func decided(tag fstfile.Tag) choice { return choice(tag) + 1 }

// outlook is what a transducer writes for each word read: the choice for that
// word, then for each word before it. A tag is written once, as soon as it is
// decided and in any order, so that no state need remember it.
type outlook [maxAge + 1]choice

// choices numbers sets of tags. Single tags come first, in order.
type choices struct {
	tags    int
	numbers *fst.Numbering[string, int]
	sets    [][]fstfile.Tag
	changes map[change]choice
}

// change adds a tag to a choice and takes one out, unless that is Boundary.
type change struct {
	of        choice
	add, drop fstfile.Tag
}

func newChoices(tags int) *choices {
	c := &choices{tags: tags, numbers: fst.NewNumbering[int](""), sets: [][]fstfile.Tag{nil}, changes: map[change]choice{}}
	for tag := range tags {
		c.number([]fstfile.Tag{fstfile.Tag(tag)})
	}
	return c
}

func (c *choices) number(set []fstfile.Tag) choice {
	n := c.numbers.Number(string(fstfile.PackCells(set)))
	if n == len(c.sets) {
		c.sets = append(c.sets, set)
	}
	return choice(n)
}

// open reports whether a choice holds several tags.
func (c *choices) open(of choice) bool { return int(of) > c.tags }

func (c *choices) has(of choice, tag fstfile.Tag) bool { return slices.Contains(c.sets[of], tag) }

func (c *choices) change(ch change) choice {
	to, ok := c.changes[ch]
	if !ok {
		set := slices.DeleteFunc(slices.Clone(c.sets[ch.of]), func(t fstfile.Tag) bool { return t == ch.drop })
		to = c.number(union(set, ch.add))
		c.changes[ch] = to
	}
	return to
}

// union adds values to a sorted set.
func union[T cmp.Ordered](set []T, values ...T) []T {
	for _, v := range values {
		if i, found := slices.BinarySearch(set, v); !found {
			set = slices.Insert(set, i, v)
		}
	}
	return set
}
