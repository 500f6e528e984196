package engine

import "github.com/fstag/fstag/internal/fstfile"

// Trace records all that the stages do with one sentence, before any rules.
type Trace struct {
	Words []Word
	// Tapes holds a symbol a word on each tape: the lexicon's, then the stages'.
	Tapes [][]fstfile.Symbol
	// Steps holds each stage's transitions, in order.
	Steps [][]fstfile.Transition
	// Tags is the last tape.
	Tags []fstfile.Tag
}

// Trace looks up one sentence and runs the stages on it.
func (t *Tagger) Trace(sentence []string) *Trace {
	words := make([]Word, len(sentence))
	for i, word := range sentence {
		words[i] = t.Look(word)
	}
	return t.TraceWords(words)
}

// TraceWords runs the stages on one sentence.
func (t *Tagger) TraceWords(words []Word) *Trace {
	found := make([]fstfile.Word, len(words))
	for i := range words {
		found[i] = words[i].Word
	}
	tr := &Trace{Words: words, Tapes: t.file.Lexicon.TapesOf(found), Steps: make([][]fstfile.Transition, len(t.file.Stages))}
	for i := range t.file.Stages {
		record := func(step fstfile.Transition) { tr.Steps[i] = append(tr.Steps[i], step) }
		tr.Tapes = append(tr.Tapes, t.file.Stages[i].Run(tr.Tapes, record))
	}
	tr.Tags = fstfile.Convert[fstfile.Tag](tr.Tapes[len(tr.Tapes)-1])
	return tr
}
