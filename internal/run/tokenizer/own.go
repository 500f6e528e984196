package tokenizer

import (
	"iter"
	"strings"

	"github.com/fstag/fstag/internal/fstfile/tokenfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
	"github.com/fstag/fstag/internal/run/tokenizer/segment"
	"github.com/fstag/fstag/internal/run/wordtable"
)

// ownWords holds the words of a lexicon that is given at run time, so that raw text yields them.
type ownWords struct {
	// phrases has the spellings of those that the patterns cut. What only begins one is false.
	phrases map[string]bool
	// unspaced has those that the segmenter must find, and whole those that bear no clitics.
	unspaced segment.OwnWords
	whole    map[string]bool
}

// WithWords returns a tokenizer that finds each of some normalized forms as one word, in place
// of any that it was given before.
func (t *Tokenizer) WithWords(forms iter.Seq[string]) *Tokenizer {
	u := *t
	u.own = ownWords{map[string]bool{}, segment.OwnWords{}, map[string]bool{}}
	for form := range forms {
		for _, spelling := range t.PhraseSpellings(form) {
			for i := range spelling {
				if _, met := u.own.phrases[spelling[:i]]; !met {
					u.own.phrases[spelling[:i]] = false
				}
			}
			u.own.phrases[spelling] = true
		}
		if t.scripts != nil && t.indexUnspaced([]byte(form)) >= 0 {
			units, _ := t.Units([]byte(form))
			u.own.unspaced.Add(units)
		}
		if t.affixes != nil {
			u.own.whole[wordform.Fold(form)] = true
		}
	}
	return &u
}

// SwitchTo readies a splitter for a tokenizer that differs from its last only in the words of WithWords.
func (s *Splitter) SwitchTo(t *Tokenizer) {
	old := s.tokenizer
	if t == old {
		return
	}
	if s.tokenizer, s.matcher.Tokenizer = t, t; s.joiner == nil {
		s.joiner = newJoiner(t, s.table, s.words)
	} else {
		s.joiner.Tokenizer = t
		s.joiner.forget()
	}
	// Only these words bear on what is cached of a chunk.
	if len(old.own.whole)+len(t.own.whole)+len(old.own.unspaced)+len(t.own.unspaced) > 0 {
		for id := 1; id < len(s.table.Entries); id++ {
			s.table.Entries[id].Flags &^= wordtable.TokenizerFlags
		}
		s.cache.lists = s.cache.lists[:1]
	}
}

func (o *ownWords) holds(token []byte) bool {
	return len(o.whole) > 0 && o.whole[wordform.Fold(wordform.Normal(string(token)))]
}

// PhraseSpellings returns the ways in which to list a normalized form, if it must be joined from
// several tokens. One in lower case matches in any case. Any other matches as it is, with a capital,
// and in capitals.
func (t *Tokenizer) PhraseSpellings(form string) []string {
	form = strings.Join(strings.Fields(form), " ")
	if len(form) > tokenfile.MaxListed || !strings.Contains(form, " ") && !t.cuts([]byte(form)) {
		return nil
	}
	if form == wordform.Fold(form) {
		return []string{form}
	}
	first := []rune(form)[0]
	return []string{form, strings.ToTitle(string(first)) + strings.TrimPrefix(form, string(first)), strings.ToUpper(form)}
}

// cuts reports whether the patterns and lists cut a word that is no business of the segmenter's.
func (t *Tokenizer) cuts(word []byte) bool {
	var tokens [2]Token
	return (t.scripts == nil || t.indexUnspaced(word) < 0) && len(t.AppendTokens(tokens[:0], word)) > 1
}
