package fstfile

import "bytes"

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
