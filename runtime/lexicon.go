package runtime

import (
	"fmt"
)

// Entry is one reading of a word in a user's lexicon.
type Entry struct {
	Word, Tag string
	// Lemma may be empty, to leave it to the model.
	Lemma string
}

// WithLexicon returns a tagger in which each word of the entries takes only the tags that
// they give it, and is one token in raw text. A word in lower case matches with capitals too. A
// word's earlier entries count as likelier. The tags must be the model's. Package stream can read
// the entries from a file.
func (t *Tagger) WithLexicon(entries []Entry) (*Tagger, error) {
	overrides, err := t.engine().NewOverrides()
	if err != nil {
		return nil, err
	}
	for _, e := range entries {
		if err := overrides.Add(e.Word, e.Tag, e.Lemma); err != nil {
			return nil, fmt.Errorf("the entry for %q: %w", e.Word, err)
		}
	}
	return (*Tagger)(overrides.Tagger()), nil
}
