package fstfile

import (
	"bytes"
	"fmt"
)

// foreign refuses data that is no .fst file, naming what it is where a user is
// likely to have mistaken it for one.
func foreign(data []byte) error {
	if bytes.HasPrefix(bytes.TrimLeft(data, "\uFEFF \t\r\n"), []byte("{")) {
		return fmt.Errorf("%w: it looks like a JSON model, which needs `fstc compile MODEL -o OUT.fst`", ErrForeign)
	}
	if isProb(data) {
		return fmt.Errorf("%w: %s", ErrForeign, probAdvice)
	}
	return ErrForeign
}

// probAdvice tells a user who gave one of apertium-tagger's models what to do.
const probAdvice = "it is one of apertium-tagger's own models (.prob), which cannot be converted; train one with " +
	"`fstc train --from apertium [--tsx FILE] --ambiguous ANALYSED -o OUT.fst TAGGED`, " +
	"or with no tagged text, `fstc train --from apertium --method hmm --unsupervised -o OUT.fst ANALYSED`"

// isProb recognizes apertium-tagger's models, which have no magic number.
func isProb(data []byte) bool {
	// HMM and sliding-window models name a built-in label, two bytes a letter.
	if bytes.Contains(data, []byte("@T@A@G@_@k@E@O@F")) {
		return true
	}
	// Unigram and perceptron models are all numbers, each after its length.
	const numbers, widest = 16, 8
	for range numbers {
		if len(data) == 0 || data[0] == 0 || data[0] > widest || len(data) <= int(data[0]) {
			return false
		}
		data = data[1+data[0]:]
	}
	return true
}
