package wordclass

import (
	"maps"

	"github.com/fstag/fstag/internal/compile/model"
)

// restrictGuesses gives unknown words only the tags that the user names for them. Among those,
// their endings still decide.
func (c *Counts) restrictGuesses(u *model.UnknownTags) {
	if u == nil {
		return
	}
	restricted := maps.Clone(c.Endings)
	for key := range u.Endings {
		restricted[key] = c.LongestEnding(key)
	}
	for key, w := range restricted {
		restricted[key] = c.restrict(w, u.Of(key))
	}
	c.Endings = restricted
}

// listUnknown lists the words that the user gives tags to one by one, unless they are known.
func (c *Counts) listUnknown(u *model.UnknownTags) {
	if u == nil {
		return
	}
	for _, word := range sortedKeys(u.Words) {
		if !c.Knows(word) {
			c.Words[word] = c.restrict(c.Guess(word), u.Words[word]).Scaled(unseenCount)
		}
	}
}

// restrict returns w if there are no names. The first name wins a tie.
func (c *Counts) restrict(w Weights, names []string) Weights {
	var listed Weights
	for _, name := range names {
		tag, _ := c.Tags.Find(name)
		listed = listed.Add(tag, 1)
	}
	if listed == nil {
		return w
	}
	return w.Restrict(listed)
}
