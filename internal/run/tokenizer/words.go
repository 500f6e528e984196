package tokenizer

import (
	"slices"

	"github.com/fstag/fstag/internal/format/scan"
	"github.com/fstag/fstag/internal/run/wordtable"
)

// Words lists the words of a text, with a boundary after each sentence. Each has a span
// of the text and an ID. A boundary has the span of a newline and wordtable.Boundary.
type Words struct {
	scan.Spans
	IDs []wordtable.ID
	// Respelt has the index of the first word of each token whose words are not its own
	// text, in rising order. French "du" is one, and stands for "de" and "le". Each of
	// its words has the span of the whole token, and the word table has its spelling.
	Respelt []int
}

func (w *Words) add(start, end int, id wordtable.ID) {
	w.Add(start, end)
	w.IDs = append(w.IDs, id)
}

// Truncate keeps the first n words.
func (w *Words) Truncate(n int) {
	w.Resize(n)
	w.IDs, w.Respelt = w.IDs[:n], w.Respelt[:w.respeltBefore(n)]
}

// First returns the first n words, in the same memory.
func (w *Words) First(n int) Words {
	first := *w
	first.Truncate(n)
	return first
}

// Drop removes the first n words.
func (w *Words) Drop(n int) {
	w.Spans.Drop(n)
	w.IDs, w.Respelt = append(w.IDs[:0], w.IDs[n:]...), append(w.Respelt[:0], w.Respelt[w.respeltBefore(n):]...)
	for i := range w.Respelt {
		w.Respelt[i] -= n
	}
}

func (w *Words) respeltBefore(index int) int {
	n, _ := slices.BinarySearch(w.Respelt, index)
	return n
}

// IsRespelt reports whether the token that starts at word i is listed in Respelt.
func (w *Words) IsRespelt(i int) bool { return w.NextRespelt(i) == i }

// NextRespelt returns the first index in Respelt from i on, or else the number of words.
func (w *Words) NextRespelt(i int) int {
	if n := w.respeltBefore(i); n < len(w.Respelt) {
		return w.Respelt[n]
	}
	return w.Len()
}

// TokenEnd returns the index after the last word of the token that starts at word i.
func (w *Words) TokenEnd(i int) int {
	end := i + 1
	for end < w.Len() && w.Starts[end] == w.Starts[i] {
		end++
	}
	return end
}
