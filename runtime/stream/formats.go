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

// The formats. CoNLLU, Apertium, CG and CSV serve both for input and for output.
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
	// JSON writes an object a line for each sentence, with offsets. From JSONL or CSV, it
	// writes each record with an array of those objects.
	JSON Format = "json"
	// JSONL has a JSON object on each line, one of whose fields is running text.
	JSONL Format = "jsonl"
	// CSV is a table with a header, one of whose columns is running text. As output, it is the
	// same table with a column of tagged text or, from any other format, a table with a word a row.
	CSV Format = "csv"
	// HTML is a web page, of which only the prose is tagged.
	HTML Format = "html"
	// XML is a document of any vocabulary, of which only the text is tagged.
	XML Format = "xml"
	// Markdown is CommonMark with GitHub's extensions, of which only the prose is tagged.
	Markdown Format = "markdown"
)

// Inputs lists the formats that can be read.
func Inputs() []Format {
	return []Format{Text, Lines, Tokens, Vertical, CoNLLU, Apertium, CG, JSONL, CSV, HTML, XML, Markdown}
}

// Outputs lists the formats that can be written.
func Outputs() []Format { return []Format{Slash, TSV, CoNLLU, JSON, Apertium, CG, CSV} }

// A codec says how to cut one input into blocks, and how a worker tags each of them.
type codec struct {
	cutter block.Cutter
	// start readies a worker for the input.
	start func(*worker) pipeline.Processor
	// serial is set if the output of a block depends on all those before it, so that only
	// one worker can be used.
	serial bool
}

// codecs lacks records and markup, which are read as running text.
var codecs = map[Format]func(*Stream, *input) codec{
	Text:     (*Stream).runningText,
	Lines:    (*Stream).lines,
	Tokens:   (*Stream).tokens,
	Vertical: (*Stream).vertical,
	CoNLLU:   (*Stream).conllu,
	Apertium: (*Stream).analysed,
	CG:       (*Stream).analysed,
}

// analysed reports whether the format holds an analyser's readings.
func (f Format) analysed() bool { return f == Apertium || f == CG }

func (f Format) isRecords() bool { return f == JSONL || f == CSV }

func (f Format) isMarkup() bool { return f == HTML || f == XML || f == Markdown }

// hasDocuments reports whether an input of the format is one or more running texts.
func (f Format) hasDocuments() bool { return f == Text || f.isRecords() || f.isMarkup() }

// keepsRecords reports whether the output holds the input's records, and not only their sentences.
func (f Format) keepsRecords(to Format) bool {
	return f.isRecords() && to == JSON || f == CSV && to == CSV
}

func (f Format) usualOutput(full bool) Format {
	if full && !f.isRecords() && !f.analysed() {
		return CoNLLU
	}
	switch f {
	case Text, Lines, Tokens, HTML, XML, Markdown:
		return Slash
	case JSONL:
		return JSON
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
