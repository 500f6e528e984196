package cgfile

import (
	"fmt"
	"slices"
)

// UnknownTag is the tag of a word that the analyser does not know. A file with
// Readings has it among its tags.
const UnknownTag = "*"

// Readings turns an analyser's units into words, and tags back into readings.
// It names tags by their text, since model files hold it too.
//
// A reading's own tags are spelt as in "<vaux><pres>+<adv>". In a pattern, *
// stands for one or more bytes, and so <*> for one or more tags.
type Readings struct {
	// Labels give a reading its tag. The first that matches wins.
	Labels []Label `msgpack:"labels" json:"labels,omitempty"`
	// Derived gives a tag to a reading with no label, by the entry nearest to
	// its own tags. The commonest entries come first.
	Derived []Derivation `msgpack:"derived" json:"derived,omitempty"`
	// Discard holds patterns. A reading whose tags contain one is dropped,
	// unless it is the last.
	Discard []string `msgpack:"discard" json:"discard,omitempty"`
	// Weights, then Prefer, then Priors, then their order in the unit decide
	// among readings of one tag.
	Weights []Weight `msgpack:"weights" json:"weights,omitempty"`
	// Prefer holds patterns, the strongest first.
	Prefer []string `msgpack:"prefer" json:"prefer,omitempty"`
	// Priors are what untagged text suggests, for tags alone.
	Priors []Weight `msgpack:"priors" json:"priors,omitempty"`
	// Classes lists the sets of tags that the lexicon knows, the commonest first.
	Classes []Class `msgpack:"classes" json:"classes"`
	// Open lists what rules may take an unknown word for, the likeliest first.
	Open []Derivation `msgpack:"open" json:"open,omitempty"`
}

// Label gives a tag to the readings that match it.
type Label struct {
	Tag string `msgpack:"tag" json:"tag"`
	// Parts has, for each word that the reading joins, the items of which
	// that word must match one.
	Parts [][]Item `msgpack:"parts" json:"parts"`
}

// Item matches one word of a reading.
type Item struct {
	// Lemma is a pattern in lower case. If it is empty, any lemma matches.
	Lemma string `msgpack:"lemma" json:"lemma,omitempty"`
	// Tags is a pattern that covers all the word's tags.
	Tags string `msgpack:"tags" json:"tags"`
}

// Derivation pairs a reading's own tags with the tagger's tag.
type Derivation struct {
	Tags string `msgpack:"tags" json:"tags"`
	Tag  string `msgpack:"tag" json:"tag"`
}

// Weight says how much a reading is favoured over others of its tag.
// An unlisted reading weighs 0.
type Weight struct {
	// Reading has tags with lower-case lemmas, or tags alone for any lemma.
	Reading string `msgpack:"reading" json:"reading"`
	Weight  int    `msgpack:"weight" json:"weight"`
}

// Class is a set of tags, and the spellings that the lexicon tells apart in it.
type Class struct {
	Tags  []string `msgpack:"tags" json:"tags"`
	Clues []string `msgpack:"clues" json:"clues,omitempty"`
}

// Check reports whether r makes sense with the given tags.
func (r *Readings) Check(tags []string) error {
	named := []string{UnknownTag}
	for _, label := range r.Labels {
		if len(label.Parts) == 0 {
			return fmt.Errorf("label %q matches nothing", label.Tag)
		}
		named = append(named, label.Tag)
	}
	for _, d := range slices.Concat(r.Derived, r.Open) {
		named = append(named, d.Tag)
	}
	for i, class := range r.Classes {
		if len(class.Tags) == 0 {
			return fmt.Errorf("class %d is empty", i)
		}
		named = append(named, class.Tags...)
	}
	sorted := slices.Sorted(slices.Values(tags))
	for _, name := range named {
		if _, ok := slices.BinarySearch(sorted, name); !ok || name == "" {
			return fmt.Errorf("%q is not one of the model's tags", name)
		}
	}
	return nil
}
