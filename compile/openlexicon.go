package compile

import (
	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/tagmap"
)

// openLexicon reads a lexicon through a tag map. It returns nil if path is empty.
// columns is as in Options.
func (e Env) openLexicon(path, columns string, tags *tagmap.Map) (*lexicon.Lexicon, error) {
	if path == "" {
		return nil, nil
	}
	named, err := corpus.ParseColumns(columns)
	if err != nil {
		return nil, err
	}
	return lexicon.Open(path, lexicon.Options{Text: e.text(), Columns: named, Tags: tags})
}

// lexiconSources is sources for a lexicon, which may have a second file.
func (e Env) lexiconSources(role, path string) []string {
	return e.sources(role, path, lexicon.AffixFile(path, e.text()))
}
