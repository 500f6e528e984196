package compile

import (
	"fmt"

	"github.com/fstag/fstag/compile/internal/lexicon"
	"github.com/fstag/fstag/internal/format/textio"
)

// Env says how input files are read, and where news of the work goes. The zero value
// detects encodings and is silent.
type Env struct {
	// Encoding names the encoding of the files that have no byte-order mark.
	Encoding string
	// Notify is given warnings, guesses and results along the way, a line at a time.
	Notify func(message string)
	// Progress is told how far a task is.
	Progress func(task string, done, total int)
}

func (e Env) text() textio.Options { return textio.Options{Encoding: e.Encoding, Notify: e.Notify} }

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

// openLexicon returns nil if path is empty.
func (e Env) openLexicon(path string) (*lexicon.Lexicon, error) {
	if path == "" {
		return nil, nil
	}
	return lexicon.Open(path, e.text())
}
