package compile

import (
	"maps"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/model"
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

// openLexicons reads several as one, in which the last that lists a word decides its readings.
// known, if not nil, has the tags that they may use.
func (e Env) openLexicons(paths []string, columns string, tags *tagmap.Map, known *model.Tagset) (all *lexicon.Lexicon, _ error) {
	for _, path := range paths {
		lex, err := e.openLexicon(path, columns, tags)
		if lex != nil && err == nil && known != nil {
			err = checkTags(lex, known)
		}
		switch {
		case err != nil:
			return nil, err
		case all == nil:
			all = lex
		case lex != nil:
			all.Name += ", " + lex.Name
			maps.Copy(all.Words, lex.Words)
		}
	}
	return all, nil
}

// readLexicons is openLexicons for the options' lexicons and tag map.
func (o Options) readLexicons(known *model.Tagset) (*lexicon.Lexicon, error) {
	tags, err := tagmap.Open(o.TagMap, o.text())
	if err != nil {
		return nil, err
	}
	return o.openLexicons(append([]string{o.Lexicon}, o.MoreLexicons...), o.Columns, tags, known)
}

// lexiconSources is sources for lexicons, each of which may have a second file.
func (e Env) lexiconSources(role, first string, more ...string) (lines []string) {
	for _, path := range append([]string{first}, more...) {
		lines = append(lines, e.sources(role, path, lexicon.AffixFile(path, e.text()))...)
	}
	return lines
}
