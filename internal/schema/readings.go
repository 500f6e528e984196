package schema

// Readings maps an analyser's readings to tags.
type Readings struct{}

func (*Readings) validate(*File) error { return nil }
