package schema

// Tokenizer splits raw text into words and sentences.
type Tokenizer struct{}

func (*Tokenizer) validate(*File) error { return nil }
