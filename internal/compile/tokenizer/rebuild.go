package tokenizer

import (
	"cmp"
	"strings"

	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
)

// Rebuild is Build for a compiled tokenizer, whose learned tables are kept as they are. With
// nil lines, its patterns are kept too.
func Rebuild(old tokenfile.Tokenizer, lines []string, lex *lexicon.Lexicon) (tokenfile.Tokenizer, error) {
	source := lines
	if lines == nil {
		source = strings.Split(strings.TrimSuffix(string(old.Source), "\n"), "\n")
	}
	t, _, err := Build(source, nil, lex)
	if err != nil || lines == nil {
		old.Phrases, old.Segmenter = t.Phrases, cmp.Or(old.Segmenter, t.Segmenter)
		return old, err
	}
	d, err := parse(Part, lines)
	if err != nil {
		return t, err
	}
	t.Known, t.Common = old.Known, old.Common
	if !d.without.Segmenter {
		t.Segmenter = cmp.Or(old.Segmenter, t.Segmenter)
	}
	if !d.without.Joiner {
		t.Joiner = old.Joiner
	}
	if !d.without.Clitics {
		t.Clitics = old.Clitics
	}
	return t, nil
}
