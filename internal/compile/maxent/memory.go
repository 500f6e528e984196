package maxent

import (
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// memory holds a few bits about the sentence so far, such as whether it has had a verb.
// All are clear at its start. Each word may set or clear each bit, once it has its tag.
type memory uint8

// maxBits is the most bits that a memory holds.
const maxBits = 8

func (m memory) has(bit int) bool { return m>>bit&1 != 0 }

// history is all that the model keeps of the words before the one that it is tagging.
type history struct {
	// class is that of the previous tag. It is Boundary at the start of a sentence.
	class  fstfile.Symbol
	memory memory
}

// letterCase says how a word is capitalized.
type letterCase uint8

const (
	anyCase letterCase = iota
	lowerCase
	titleCase
	upperCase
	// noCase is for numbers, punctuation and scripts without capitals.
	noCase
)

var letterCaseNames = []string{"", "lower", "title", "upper", "none"}

func caseOf(shape wordform.Shape) letterCase {
	switch shape {
	case wordform.Lower, wordform.LowerHyphen, wordform.LowerDotted:
		return lowerCase
	case wordform.Title, wordform.CapitalHyphen, wordform.CapitalDotted, wordform.Mixed, wordform.Initial:
		return titleCase
	case wordform.Upper:
		return upperCase
	}
	return noCase
}

// position says where a word stands in its sentence.
type position uint8

const (
	anywhere position = iota
	firstWord
	laterWord
)

var positionNames = []string{"", "first", "later"}

// kind is what the memory can tell of a word's form.
type kind struct {
	// word is the lower-case form. It may be empty if no trigger names it.
	word       string
	letterCase letterCase
}

// event is a word that has been tagged. In the pattern of a trigger, a field that is zero
// matches anything.
type event struct {
	kind
	tag      fstfile.Tag
	position position
}

func (e event) matches(pattern event) bool {
	return (pattern.tag == fstfile.Boundary || pattern.tag == e.tag) && (pattern.word == "" || pattern.word == e.word) &&
		(pattern.letterCase == anyCase || pattern.letterCase == e.letterCase) &&
		(pattern.position == anywhere || pattern.position == e.position)
}

// action is what an event does to a bit.
type action uint8

const (
	keepBit action = iota
	setBit
	clearBit
)

var actionNames = []string{"keep", "set", "clear"}

func (a action) apply(on bool) bool { return a == setBit || on && a == keepBit }

// trigger gives the action of the events that match a pattern.
type trigger struct {
	pattern event
	action  action
}

// bit is one bit of the memory.
type bit struct {
	// Of the triggers that match an event, the last decides. If none does, the bit is kept.
	triggers []trigger
	// votes holds what the bit adds to the last read while it is set. It has that read's
	// classes, and then one more that applies whatever the previous tag.
	votes voteTable
}

// remember returns the memory after an event.
func remember(bits []bit, m memory, e event) (next memory) {
	if e.tag == fstfile.Boundary {
		return 0
	}
	for i, b := range bits {
		a := keepBit
		for _, t := range b.triggers {
			if e.matches(t.pattern) {
				a = t.action
			}
		}
		if a.apply(m.has(i)) {
			next |= 1 << i
		}
	}
	return next
}

// position returns that of the word which comes next.
func (h history) position() position {
	if h.class == fstfile.Boundary {
		return firstWord
	}
	return laterWord
}

// advance returns the history after one more word.
func (m *Model) advance(h history, tag fstfile.Tag, k kind) history {
	return history{m.tagClass[tag], remember(m.bits, h.memory, event{k, tag, h.position()})}
}

// kindOf returns the kind of a form. The guesser does not tell words apart, so a trigger
// knows a word only in the spellings that the lexicon lists.
func (m *Model) kindOf(form string) kind {
	k := kind{letterCase: caseOf(wordform.ShapeOf([]byte(form)))}
	if _, listed := m.words[form]; !listed {
		return k
	}
	fold := wordform.Fold(form)
	for _, b := range m.bits {
		if slices.ContainsFunc(b.triggers, func(t trigger) bool { return t.pattern.word == fold }) {
			k.word = fold
		}
	}
	return k
}
