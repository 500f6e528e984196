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

// prospect is what a rule remembers about changing one word: 0 if it will not,
// and otherwise alive with a bit for each condition that is still to be met.
type prospect uint8

const (
	alive prospect = 1 << maxConditions
	// written marks a word whose new tag is decided though its old one is not:
	// it is either changed to that tag, or bears it already.
	written = alive << 1
)

// memory is a rule's state. It holds the prospects of the reach words to come,
// the furthest first, and then those of the words read, the latest first.
type memory [reach + maxAge + 1]prospect

// evidence holds the answers of the word just read: alive if the rule may
// change it, and the bit of each condition on spelling that it meets.
type evidence = prospect

// transducer is one rule as a deterministic machine from outlooks to outlooks.
// Its input and output have the same form, so rules compose in a chain.
type transducer struct {
	*rule
	immediate bool
	choices   *choices
	// fresh is the prospect of a word of which nothing is known.
	fresh prospect
	start memory
}

// outside is the outlook at a place outside the sentence.
var outside = outlook{decided(fstfile.Boundary)}

func newTransducer(r *rule, immediate bool, choices *choices) *transducer {
	t := &transducer{rule: r, immediate: immediate, choices: choices, fresh: alive}
	for i, c := range r.when {
		if !c.ownSpelling() {
			t.fresh |= 1 << i
		}
	}
	for range reach {
		t.start, _ = t.step(&t.start, &outside, 0)
	}
	return t
}

// step reads one word.
func (t *transducer) step(from *memory, in *outlook, e evidence) (to memory, out outlook) {
	to[0] = t.fresh
	copy(to[1:], from[:])
	if e&alive == 0 {
		to[reach] = 0
	}
	// Left to right, so that an immediate rule sees what it has just decided.
	for age := maxAge; age >= -reach; age-- {
		p := &to[reach+age]
		if *p&alive != 0 {
			*p = t.weigh(*p, age, in, &out, e)
		}
		if age >= 0 {
			*p, out[age] = t.decide(*p, from[reach+age-1] != 0, in[age])
		}
	}
	return to, out
}

// weigh strikes off the conditions that are now met for the word read age steps
// ago, and returns 0 if one of them never can be.
func (t *transducer) weigh(p prospect, age int, in, out *outlook, e evidence) prospect {
	for i := range t.when {
		c, bit := &t.when[i], prospect(1)<<i
		if p&bit == 0 {
			continue
		}
		hope := false
		for place := c.first; place <= c.last; place++ {
			seen := in
			if t.immediate && place < 0 {
				seen = out
			}
			switch at := age - place; {
			case at < 0:
				hope = true
			case at > maxAge:
			case c.feature != tagFeature:
				if at == 0 {
					p &^= e & bit
				}
			case seen[at] == decided(c.tag):
				p &^= bit
			case t.choices.has(seen[at], c.tag):
				hope = true
			}
		}
		if p&bit != 0 && !hope {
			return 0
		}
	}
	return p
}

// decide gives a word's choice after the rule, from its choice before. wasAlive
// says whether the rule had a prospect of changing it before this step.
func (t *transducer) decide(p prospect, wasAlive bool, in choice) (prospect, choice) {
	if p == written {
		if !t.choices.open(in) {
			p = 0
		}
		return p, settled
	}
	if in == settled && wasAlive {
		in = decided(t.from)
	}
	switch {
	case p == 0 || !t.choices.has(in, t.from):
		return 0, in
	case p != alive:
		return p, t.choices.change(change{of: in, add: t.to})
	}
	out := t.choices.change(change{in, t.to, t.from})
	switch {
	case t.choices.open(out):
		return p, out
	case t.choices.open(in):
		return written, out
	}
	return 0, out
}

// finish reads the end of a sentence, and as many places after it as the rule
// can see. That decides every tag.
func (t *transducer) finish(from *memory, in *outlook) outlook {
	m, out := t.step(from, in, 0)
	for later := 1; later < reach; later++ {
		var more outlook
		m, more = t.step(&m, &outside, 0)
		for age := range maxAge + 1 - later {
			if t.choices.open(out[age]) {
				out[age] = more[age+later]
			}
		}
	}
	return out
}
