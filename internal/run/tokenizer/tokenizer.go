// Package tokenizer splits raw text into tokens and sentences, as a compiled file says.
//
// A chunk is a run of bytes between ASCII white space. Tokenizer cuts one chunk into
// tokens, with no regard to any other, so that the result can be cached. Splitter goes
// through a text chunk by chunk, and decides where sentences end.
//
// Some languages have learned tables too, which package segment runs. unspaced.go uses them
// to split scripts that have no spaces, and join.go to make one word of several tokens.
package tokenizer

import (
	"unicode/utf8"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
	"github.com/fstag/fstag/internal/run/tokenizer/segment"
)

// Token is one token of a chunk.
type Token struct {
	// Start and End are offsets in the chunk.
	Start, End int
	Kind       Kind
	class      tokenfile.TokenClass
	role       role
	// Words is nil but for a token that stands for words which are not slices of it,
	// as French du does, or a word that is broken across lines. Callers must not change it.
	Words []string
}

// Tokenizer cuts chunks into tokens. It is safe for concurrent use.
type Tokenizer struct {
	part *tokenfile.Tokenizer
	ends [tokenfile.TokenClasses]uint16
	// lexicon tells the heuristics which words are known. It may be empty.
	lexicon fstfile.Letters
	ascii   [utf8.RuneSelf]character
	// scripts is nil unless the file has a segmenter, and affixes unless it has clitics.
	scripts *segment.Scripts
	affixes *segment.Affixes
	// breakingStops says which of wideStops make a break.
	breakingStops [len(wideStops)]bool
	// hasOrdinals is set if a stop makes an ordinal of a number.
	hasOrdinals bool
	own         ownWords
}

// New returns the tokenizer of a file that has passed validation.
func New(part *tokenfile.Tokenizer) *Tokenizer {
	t := &Tokenizer{part: part}
	for class := range part.Ends.Len() {
		t.ends[class] = part.Ends.At(class)
	}
	for b := range min(len(t.ascii), part.Near.Len()) {
		t.ascii[b] = character{part.Near.At(b), part.Traits[part.Near.At(b)]}
	}
	if part.Segmenter != nil {
		t.scripts = segment.NewScripts(part.Segmenter)
		for i, stop := range wideStops {
			t.breakingStops[i] = t.ends[part.ClassOf(stop)]>>tokenfile.CapitalToken&1 != 0
		}
	}
	t.hasOrdinals = t.has(tokenfile.UnlistedAbbreviations) && part.ClassOf("1.") == tokenfile.AbbreviationToken
	if part.Clitics != nil {
		t.affixes = segment.NewAffixes(part.Clitics.Prefixes, part.Clitics.Suffixes)
	}
	return t
}

// WithLexicon returns the tokenizer with the words of a file's lexicon.
func (t *Tokenizer) WithLexicon(words fstfile.Letters) *Tokenizer {
	u := *t
	u.lexicon = words
	return &u
}

func (t *Tokenizer) has(h tokenfile.Heuristics) bool { return t.part.Heuristics&h != 0 }

// Ends reports whether a sentence ends between two consecutive tokens.
func (t *Tokenizer) Ends(last, next Kind) bool { return t.ends[last.Tail()]>>next.Head()&1 != 0 }

// MayEnd reports whether Ends is true of last and any token.
func (t *Tokenizer) MayEnd(last Kind) bool { return t.ends[last.Tail()] != 0 }

// AppendTokens appends the tokens of a chunk, which cover all of it but its spaces. It
// takes linear time.
func (t *Tokenizer) AppendTokens(dst []Token, chunk []byte) []Token {
	m := matcher{Tokenizer: t}
	return m.appendTokens(dst, chunk)
}
