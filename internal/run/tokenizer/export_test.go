package tokenizer

// NewPlainSplitter returns a splitter that has no cache.
var NewPlainSplitter = newPlainSplitter
