package stream

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/fstag/fstag/internal/format/block"
	"github.com/fstag/fstag/internal/run/pipeline"
)

// Format names a way to write text or tags.
type Format string

// The formats. CoNLLU, Apertium and CG serve both for input and for output.
const (
	// Text is running text.
	Text Format = "text"
	// Lines is raw text with exactly one sentence a line.
	Lines Format = "lines"
	// Tokens has one sentence a line, and white space between words.
	Tokens Format = "tokens"
	// Vertical has one word a line, and a blank line after a sentence.
	Vertical Format = "vertical"
	// CoNLLU is the format of Universal Dependencies.
	CoNLLU Format = "conllu"
	// Apertium is the stream of Apertium's analysers.
	Apertium Format = "apertium"
	// CG is the stream of CG-3.
	CG Format = "cg"
	// Slash writes a sentence a line, as The/DET cat/NOUN.
	Slash Format = "slash"
	// TSV writes a word and its tag a line, and a blank line after a sentence.
	TSV Format = "tsv"
	// JSON writes an object a line for each sentence, with byte offsets.
	JSON Format = "json"
)

// Inputs lists the formats that can be read.
func Inputs() []Format { return []Format{Text, Lines, Tokens, Vertical, CoNLLU, Apertium, CG} }

// Outputs lists the formats that can be written.
func Outputs() []Format { return []Format{Slash, TSV, CoNLLU, JSON, Apertium, CG} }

// codec says how to cut and tag one input.
type codec struct {
	cutter block.Cutter
	start  func(*worker) pipeline.Processor
	// serial is set if each block needs all those before it.
	serial bool
}

var codecs = map[Format]func(*Stream, *input) codec{
	Text:     (*Stream).text,
	Lines:    (*Stream).lines,
	Tokens:   (*Stream).tokens,
	Vertical: (*Stream).vertical,
	CoNLLU:   (*Stream).conllu,
	Apertium: (*Stream).analysed,
	CG:       (*Stream).analysed,
}

// analysed reports whether the format holds an analyser's readings.
func (f Format) analysed() bool { return f == Apertium || f == CG }

func (f Format) usualOutput() Format {
	switch f {
	case Text, Lines, Tokens:
		return Slash
	case Vertical:
		return TSV
	}
	return f
}

// checkFormats takes "" for a format that is not yet known.
func checkFormats(from, to Format) error {
	if err := cmp.Or(checkName("input", from, Inputs()), checkName("output", to, Outputs())); err != nil {
		return err
	}
	if from != "" && to != "" && from != to && (from.analysed() || to.analysed()) {
		return fmt.Errorf("%s input cannot be written as %s: apertium and cg streams keep their own format", from, to)
	}
	return nil
}

func checkName(side string, f Format, known []Format) error {
	if f == "" || slices.Contains(known, f) {
		return nil
	}
	return fmt.Errorf("there is no %s format %q: choose from %s", side, f, known)
}
