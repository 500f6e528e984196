package brill

import (
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

const (
	// reach bounds how far from its word a rule looks. Brill's widest
	// templates look three words each way.
	reach = 3
	// maxConditions lets a byte hold the conditions that a word has yet to
	// meet, with two flags.
	maxConditions = 6
)

// feature is what a condition tests in a word.
type feature uint8

const (
	tagFeature feature = iota
	wordFeature
	suffixFeature
	prefixFeature
	shapeFeature
)

// test asks one thing of one word. Spellings are compared in lower case.
type test struct {
	feature feature
	tag     fstfile.Tag
	text    string
	shape   wordform.Shape
}

// span is a range of places, counted from the word that a rule changes.
type span struct{ first, last int }

// condition holds if some word of its span passes its test. Every place outside
// the sentence bears the Boundary tag, and has no spelling.
type condition struct {
	test
	span
}

// ownSpelling reports whether c tests just the spelling of the word to be changed.
func (c *condition) ownSpelling() bool { return c.feature != tagFeature && c.span == span{} }

// rule changes one tag to another where all its conditions hold, and only in a
// word that can take the new tag.
type rule struct {
	from, to fstfile.Tag
	when     []condition
	// note is the comment on the rule's line.
	note string
}

// word is all that rules can see of a word, but for its tag.
type word struct {
	fold     string
	shape    wordform.Shape
	possible []fstfile.Tag
}

func newWord(form string, possible []fstfile.Tag) word {
	return word{wordform.Fold(form), wordform.ShapeOf([]byte(form)), possible}
}

// spelt reports whether w passes a test of spelling.
func (t *test) spelt(w *word) bool {
	switch t.feature {
	case wordFeature:
		return w.fold == t.text
	case suffixFeature:
		return strings.HasSuffix(w.fold, t.text)
	case prefixFeature:
		return strings.HasPrefix(w.fold, t.text)
	}
	return w.shape == t.shape
}

func (c *condition) holds(words []word, tags []fstfile.Tag, at int) bool {
	for i := at + c.first; i <= at+c.last; i++ {
		var passes bool
		switch {
		case i < 0 || i >= len(words):
			passes = c.feature == tagFeature && c.tag == fstfile.Boundary
		case c.feature == tagFeature:
			passes = tags[i] == c.tag
		default:
			passes = c.spelt(&words[i])
		}
		if passes {
			return true
		}
	}
	return false
}

func (r *rule) fires(words []word, tags []fstfile.Tag, at int) bool {
	if tags[at] != r.from || !slices.Contains(words[at].possible, r.to) {
		return false
	}
	for i := range r.when {
		if !r.when[i].holds(words, tags, at) {
			return false
		}
	}
	return true
}

// apply changes the tags of one sentence, and returns the places changed. An
// immediate rule goes from left to right and sees its own changes. A delayed
// one sees only the tags that it was given.
func (r *rule) apply(words []word, tags []fstfile.Tag, immediate bool) []int {
	var changed []int
	for at := range tags {
		if r.fires(words, tags, at) {
			changed = append(changed, at)
			if immediate {
				tags[at] = r.to
			}
		}
	}
	for _, at := range changed {
		tags[at] = r.to
	}
	return changed
}
