package model

import (
	"maps"
	"slices"
)

// UnknownTags holds the tags that the user gives to words which no lexicon lists, in any case.
type UnknownTags struct {
	// Endings is keyed as Guesser.Suffixes is, and the longest key decides. Where its value is
	// nil, the method guesses as it otherwise would.
	Endings map[string][]string
	// Words holds the whole words that their endings would misjudge.
	Words map[string][]string
}

// Of returns the tags for a key of Guesser.Suffixes, or nil.
func (u *UnknownTags) Of(key string) []string {
	for ; key != ""; key = key[:len(key)-1] {
		if tags, ok := u.Endings[key]; ok {
			return tags
		}
	}
	return nil
}

// Tags lists all the tags, with repeats. A nil UnknownTags has none.
func (u *UnknownTags) Tags() []string {
	if u == nil {
		return nil
	}
	return slices.Concat(slices.AppendSeq(slices.Collect(maps.Values(u.Endings)), maps.Values(u.Words))...)
}
