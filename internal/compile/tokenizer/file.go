// Package tokenizer compiles tokenizer files to automata, and writes such a file
// from the habits of a treebank. docs/reference/tokenizer.md describes the format.
package tokenizer

import (
	_ "embed"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/format/textio"
)

var (
	//go:embed general.txt
	general string
	//go:embed english.txt
	english string
)

// Default returns the lines of the built-in tokenizer file.
func Default() []string { return linesOf(general + english) }

func linesOf(text string) []string {
	// A checkout on Windows may have given the embedded files CRLF.
	return strings.Split(strings.TrimSuffix(strings.ReplaceAll(text, "\r", ""), "\n"), "\n")
}

// includeLine stands, in a tokenizer file, for the lines that the model would otherwise have.
const includeLine = "include learned"

func isInclude(line string) bool { return strings.Join(strings.Fields(line), " ") == includeLine }

// Include returns the lines of a file, with the learned lines in place of any that stands for them.
func Include(file, learned []string) []string {
	at := slices.IndexFunc(file, isInclude)
	if at < 0 {
		return file
	}
	return slices.Concat(file[:at], learned, file[at+1:])
}

// Read returns the lines of a tokenizer file, having checked that they compile.
func Read(path string, options textio.Options) (lines []string, err error) {
	err = textio.With(path, options, func(r *textio.Reader) error {
		return r.Lines(func(_ int, line string) error { lines = append(lines, line); return nil })
	})
	if err == nil {
		_, err = compile(textio.Name(path), lines)
	}
	return lines, err
}

// wrap lays out words on lines that each start with head.
func wrap(head string, words []string) []string {
	const perLine = 10
	var lines []string
	for some := range slices.Chunk(words, perLine) {
		lines = append(lines, head+" "+strings.Join(some, " "))
	}
	return lines
}
