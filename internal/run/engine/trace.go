package engine

import (
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
)

// Step is one transition of a stage.
type Step struct {
	// Position is the run's place in the sentence: -1 on the boundary before it,
	// and past its last word while delayed output drains.
	Position int
	Phase    int
	From, To fstfile.State
	// In was read at Position plus the phase's Offset. Out is written, by the
	// last phase only, at Position less the stage's Delay.
	In, Out fstfile.Symbol
}

// Trace records all that the stages do with one sentence, before any rules.
type Trace struct {
	Words []Word
	// Tapes holds a symbol a word on each tape: the lexicon's, then the stages'.
	Tapes [][]fstfile.Symbol
	// Steps holds each stage's transitions, in order.
	Steps [][]Step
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
	tr := &Trace{Words: words}
	for tape := range t.file.Lexicon.Tapes {
		symbols := make([]fstfile.Symbol, len(words))
		for i := range words {
			symbols[i] = words[i].Symbols[tape]
		}
		tr.Tapes = append(tr.Tapes, symbols)
	}
	for i := range t.file.Stages {
		out, steps := RunStage(&t.file.Stages[i], tr.Tapes)
		tr.Tapes, tr.Steps = append(tr.Tapes, out), append(tr.Steps, steps)
	}
	for _, symbol := range tr.Tapes[len(tr.Tapes)-1] {
		tr.Tags = append(tr.Tags, fstfile.Tag(symbol))
	}
	return tr
}

// Confidence returns the confidence, in thousandths, of each of the given tags for the
// words of a trace. It returns nil if the file has no such part.
func (t *Tagger) Confidence(tr *Trace, tags []fstfile.Tag) []fstfile.Symbol {
	if t.file.Confidence == nil {
		return nil
	}
	written := make([]fstfile.Symbol, len(tags))
	for i, tag := range tags {
		written[i] = fstfile.Symbol(tag)
	}
	tapes := append(slices.Clone(tr.Tapes[:len(tr.Tapes)-1]), written)
	for i := range t.file.Confidence.Stages {
		written, _ = RunStage(&t.file.Confidence.Stages[i], tapes)
		tapes = append(tapes, written)
	}
	return written
}

// RunStage runs one stage over tapes of equal length, exactly as fstfile.Stage
// defines a run, and returns the tape written and the transitions taken.
func RunStage(stage *fstfile.Stage, tapes [][]fstfile.Symbol) (written []fstfile.Symbol, steps []Step) {
	n := len(tapes[0])
	written = make([]fstfile.Symbol, n)
	var state fstfile.State
	for position := -1; position < n+stage.Delay; position++ {
		var step Step
		for phase, p := range stage.Phases {
			step = Step{Position: position, Phase: phase, From: state}
			if at := position + p.Offset; 0 <= at && at < n {
				step.In = tapes[p.Tape][at]
			}
			step.To, step.Out = stage.Step(phase, state, step.In)
			state, steps = step.To, append(steps, step)
		}
		if at := position - stage.Delay; at >= 0 {
			written[at] = step.Out
		}
	}
	return written, steps
}
