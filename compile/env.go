package compile

import (
	"fmt"
	"io/fs"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/format/textio"
)

// Env says how input files are read, and where news of the work goes. The zero value
// takes files for UTF-8 and is silent.
type Env struct {
	// Encoding names the encoding of the files that have no byte-order mark.
	Encoding string
	// FS, if not nil, holds the files that paths name, in place of the operating system.
	// An embed.FS or an fstest.MapFS gives lexicons, rules and the rest from memory.
	FS fs.FS
	// Notify is given warnings, guesses and results along the way, a line at a time.
	Notify func(message string)
	// Progress is told how far a task is.
	Progress func(task string, done, total int)
}

// LineError is a fault at one line of an input: a corpus, a lexicon, a tokenizer file, a
// TSX file, a grammar or a model. errors.As finds it in an error of this package or of
// package eval. Its fields are Name, the input's name; Line, which counts from 1; and Err,
// the cause.
type LineError = textio.LineError

func (e Env) text() textio.Options { return corpus.TextOptions(e.Encoding, e.FS, e.Notify) }

func (e Env) notef(format string, args ...any) {
	if e.Notify != nil {
		e.Notify(fmt.Sprintf(format, args...))
	}
}

func (e Env) progress(task string, done, total int) {
	if e.Progress != nil {
		e.Progress(task, done, total)
	}
}
