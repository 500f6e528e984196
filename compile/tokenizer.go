package compile

import (
	"maps"
	"slices"
	"strings"

	"github.com/fstag/fstag/compile/internal/corpus"
	"github.com/fstag/fstag/compile/internal/lexicon"
	"github.com/fstag/fstag/compile/internal/tokenizer"
	"github.com/fstag/fstag/internal/fstfile"
)

// DefaultTokenizer returns the tokenizer file that a model gets unless it has its own.
func DefaultTokenizer() string { return strings.Join(tokenizer.Default(), "\n") + "\n" }

// readTokenizer returns nil if path is empty.
func (e Env) readTokenizer(path string) ([]string, error) {
	if path == "" {
		return nil, nil
	}
	return tokenizer.Read(path, e.text())
}

// learnTokenizer returns nil if the corpus and the lexicon add nothing to the default. Either may be nil.
func learnTokenizer(src corpus.Source, lex *lexicon.Lexicon) (lines []string, err error) {
	if lines = tokenizer.Default(); src != nil {
		lines, err = tokenizer.Learn(src)
	}
	if err == nil && lex != nil {
		lines, err = tokenizer.WithClitics(lines, maps.Keys(lex.Words))
	}
	if err != nil || slices.Equal(lines, tokenizer.Default()) {
		return nil, err
	}
	return lines, nil
}

// compileTokenizer takes nil for the default.
func compileTokenizer(lines []string) (fstfile.Tokenizer, fstfile.Size, error) {
	if lines == nil {
		lines = tokenizer.Default()
	}
	return tokenizer.Compile(lines)
}
