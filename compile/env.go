package compile

import (
	"fmt"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/tokenizer"
	"github.com/fstag/fstag/internal/format/textio"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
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

// sources returns a line of provenance for each path that is not empty.
func (e Env) sources(role string, paths ...string) []string {
	e.Notify = nil // Whatever reads the files gives the news about them.
	var lines []string
	for _, path := range paths {
		if path != "" {
			files := corpus.Find([]string{path}, e.text())
			if files[0].Pipe {
				files = nil // Its own reader has emptied it.
			}
			lines = append(lines, e.source(role, path, files))
		}
	}
	return lines
}

// source returns the line of provenance for the files that a name stands for. It has no
// folder or date, which would make equal inputs give unequal files.
func (e Env) source(role, name string, files []corpus.File) string {
	if files == nil || files[0].Pipe {
		name = "(a stream)"
	}
	line := role + ": " + strings.ToValidUTF8(filepath.Base(name), "?")
	digest := corpus.Digest(files, e.text())
	if files == nil || digest == "" {
		return line
	}
	line += " sha256:" + digest
	// The digests of a folder's files let fstc eval know each of them.
	const mostFiles = 100
	for i := 0; i < len(files) && len(files) > 1 && len(files) <= mostFiles; i++ {
		line += fmt.Sprintf(" %.*s", corpus.ShortDigest, corpus.Digest(files[i:i+1], e.text()))
	}
	return line
}

// readLicence returns the text at path, or "" if path is empty.
func (e Env) readLicence(path string) (string, error) {
	if path == "" {
		return "", nil
	}
	text, err := textio.ReadFile(path, e.text())
	return strings.TrimSpace(strings.ReplaceAll(string(text), "\r\n", "\n")), err
}

// DefaultTokenizer returns the tokenizer file that a model gets unless it has its own.
func DefaultTokenizer() string { return strings.Join(tokenizer.Default(), "\n") + "\n" }

// readTokenizer returns nil if path is empty.
func (e Env) readTokenizer(path string) ([]string, error) {
	if path == "" {
		return nil, nil
	}
	return tokenizer.Read(path, e.text())
}

// withClitics returns a tokenizer file with the clitics of a lexicon, which may be nil. It returns
// nil if that is the default file.
func withClitics(lines []string, lex *lexicon.Lexicon) (_ []string, err error) {
	if lex != nil {
		lines, err = tokenizer.WithClitics(lines, maps.Keys(lex.Words))
	}
	if err != nil || slices.Equal(lines, tokenizer.Default()) {
		return nil, err
	}
	return lines, nil
}

func orDefault(lines []string) []string {
	if lines == nil {
		return tokenizer.Default()
	}
	return lines
}

// openText returns untagged text, split by a tokenizer.
func (e Env) openText(paths []string, splitter *tokenfile.Tokenizer) corpus.Source {
	reading := e.text()
	// The option that chooses a format applies to the corpora only.
	reading.Notify = func(message string) {
		e.notef("%s", strings.TrimSuffix(message, " (choose another format with `Format`)"))
	}
	return corpus.Files(paths, corpus.Options{Untagged: true, Text: reading, Tokenizer: splitter})
}
