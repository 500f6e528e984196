package compile

import (
	"maps"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/segmenter"
	"github.com/fstag/fstag/internal/compile/tokenizer"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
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

// lexiconTokenizer returns the default tokenizer file with the clitics of a lexicon, which may be
// nil. It returns nil if that adds nothing.
func lexiconTokenizer(lex *lexicon.Lexicon) ([]string, error) {
	return withClitics(tokenizer.Default(), lex)
}

func withClitics(lines []string, lex *lexicon.Lexicon) (_ []string, err error) {
	if lex != nil {
		lines, err = tokenizer.WithClitics(lines, maps.Keys(lex.Words))
	}
	if err != nil || slices.Equal(lines, tokenizer.Default()) {
		return nil, err
	}
	return lines, nil
}

// learnTokenizer gives the model the tables that its corpus needs, and a tokenizer file unless
// it has a whole one.
func (t *trainer) learnTokenizer() error {
	o, m := &t.options, &t.model
	in := tokenizer.Input{Corpus: t.input.Corpus, Untagged: o.Unsupervised, Lines: m.tokenizer, Lexicon: t.input.Lexicon, Hints: t.input.Hints}
	// Standard input can be read only once, and that is for the method.
	if paths := slices.DeleteFunc(slices.Clone(o.Text), func(path string) bool { return path == "-" }); len(paths) > 0 {
		in.Text = func(patterns *tokenfile.Tokenizer) corpus.Source {
			return o.openText(paths, patterns).Until(t.input.Context)
		}
	}
	lines, tables, err := tokenizer.Learn(in)
	if err == nil && !slices.Equal(lines, m.tokenizer) {
		m.tokenizer, err = withClitics(lines, t.input.Lexicon)
	}
	m.segmentation = tables
	return err
}

// compileTokenizer takes nil lines for the default. The tables and the lexicon may be nil too.
func compileTokenizer(lines []string, tables *segmenter.Model, lex *lexicon.Lexicon) (tokenfile.Tokenizer, sections.Size, error) {
	return tokenizer.Build(orDefault(lines), tables, lex)
}

func orDefault(lines []string) []string {
	if lines == nil {
		return tokenizer.Default()
	}
	return lines
}
