package schema

// Rules holds the automata of a grammar.
type Rules struct{}

func (*Rules) validate(*File) error { return nil }
