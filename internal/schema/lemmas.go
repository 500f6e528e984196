package schema

// Lemmas gives the lemma of a word under a tag.
type Lemmas struct{}

func (*Lemmas) validate(*File) error { return nil }
