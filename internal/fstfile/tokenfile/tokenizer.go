// Package tokenfile defines the section of an .fst file that splits raw text into words
// and sentences.
package tokenfile

import (
	"errors"
	"fmt"
	"slices"
	"sort"
	"unicode"

	"github.com/fstag/fstag/internal/fstfile"
)

// Tokenizer splits raw text into words and sentences. One with no states makes
// a token of all that stands between white space.
type Tokenizer struct {
	// Source is the tokenizer file that it was compiled from.
	Source []byte `msgpack:"source"`
	// Near holds the column of each of the first NearRunes characters.
	Near fstfile.Cells `msgpack:"near"`
	// Far has rows of three cells for the others, in rising order: the high and
	// low half of a character, and the column from there to the next row.
	Far fstfile.Cells `msgpack:"far"`
	// Traits holds the Trait of each column.
	Traits []byte `msgpack:"traits"`
	// Next holds the patterns' automaton, at state*len(Traits)+column. State 0
	// is dead, and state 1 starts.
	Next fstfile.Cells `msgpack:"next"`
	// Accepts holds, for each state, 0 or one more than a TokenClass.
	Accepts []byte `msgpack:"accepts"`
	// Listed maps the text of an exception to its place in Exceptions, from 1.
	Listed     fstfile.Letters `msgpack:"listed"`
	Exceptions []Exception     `msgpack:"exceptions"`
	// Suffixes reads backwards the clitics that come off the end of a word.
	Suffixes fstfile.Letters `msgpack:"suffixes"`
	// Ends has a cell for each class, with a bit for each class before which it
	// ends a sentence.
	Ends       fstfile.Cells `msgpack:"ends"`
	Heuristics Heuristics    `msgpack:"heuristics"`
	// Numbered lists, in lower case, the words that are abbreviations when a stop and a
	// number follow them.
	Numbered fstfile.Letters `msgpack:"numbered"`
	// Known lists, in lower case, the words that the heuristics know. If it is empty, the
	// lexicon serves. Common lists those that seldom have a capital but at a sentence's start.
	Known  fstfile.Letters `msgpack:"known"`
	Common fstfile.Letters `msgpack:"common"`
	// Conjunctions lists the words that may follow a suspended hyphen, as in "pre- and post-war".
	Conjunctions fstfile.Letters `msgpack:"conjunctions"`
	// Segmenter splits text that has no spaces, Joiner groups tokens into words, and Clitics
	// takes tokens apart. Each is nil unless the language needs it.
	Segmenter *Segmenter  `msgpack:"segmenter"`
	Joiner    *WordScores `msgpack:"joiner"`
	Clitics   *Clitics    `msgpack:"clitics"`
	// Phrases lists the words of several tokens that are always joined, such as "New York".
	Phrases fstfile.Letters `msgpack:"phrases"`
	// Thousands joins the groups of digits in a number such as 20 000.
	Thousands bool `msgpack:"thousands"`
}

// Exception says what becomes of listed text.
type Exception struct {
	Class TokenClass `msgpack:"class"`
	// Prefix marks a clitic that comes off the start of a word.
	Prefix bool `msgpack:"prefix"`
	// Cuts gives the length in bytes of each token but the last.
	Cuts []byte `msgpack:"cuts"`
	// Words, if there are any, are those that the one token stands for.
	Words []string `msgpack:"words"`
}

// NearRunes covers the alphabets that take two bytes a letter in UTF-8.
const NearRunes = 0x800

// MaxMultiword bounds the words of one token. The longest in treebanks have 5.
const MaxMultiword = 8

// Trait tells what a token's edges must know of a character.
type Trait = byte

// The traits. No token ends between two letters or two digits, or before a mark.
const (
	OtherTrait Trait = iota
	SpaceTrait
	LetterTrait
	DigitTrait
	MarkTrait
)

// TokenClass is what a token means for the end of a sentence.
type TokenClass uint8

// The classes of token.
const (
	WordToken         TokenClass = iota // cat
	CapitalToken                        // Cat
	StarterToken                        // The
	NumberToken                         // 3.5
	AddressToken                        // example.org
	EmoticonToken                       // :-)
	TitleToken                          // Mr.
	AbbreviationToken                   // etc.
	StopToken                           // .
	QuestionToken                       // ? !
	EllipsisToken                       // ...
	PauseToken                          // , ; :
	OpenToken                           // (
	CloseToken                          // )
	SymbolToken                         // $
	QuotedToken                         // the mark that closes ?"
	// TokenClasses counts them.
	TokenClasses
)

// String returns the name that tokenizer files use.
func (c TokenClass) String() string {
	return [TokenClasses]string{
		"word", "capital", "starter", "number", "address", "emoticon", "title", "abbreviation",
		"stop", "question", "ellipsis", "pause", "open", "close", "symbol", "quoted",
	}[c]
}

// Column returns the column of a character.
func (t *Tokenizer) Column(r rune) int {
	if r < NearRunes {
		return int(t.Near.At(int(r)))
	}
	after := sort.Search(t.Far.Len()/3, func(row int) bool { return t.farRune(row) > r })
	return int(t.Far.At(3*max(after, 1) - 1))
}

// Step returns the state of the patterns that a column leads to.
func (t *Tokenizer) Step(state, column int) int { return int(t.Next.At(state*len(t.Traits) + column)) }

// ClassOf returns the class of the first pattern to match a whole token. What none matches is a symbol.
func (t *Tokenizer) ClassOf(token string) TokenClass {
	state := 1
	for _, r := range token {
		state = t.Step(state, t.Column(r))
	}
	if accept := t.Accepts[state]; accept != 0 {
		return TokenClass(accept - 1)
	}
	return SymbolToken
}

func (t *Tokenizer) farRune(row int) rune { return rune(t.Far.At(3*row))<<16 | rune(t.Far.At(3*row+1)) }

// ColumnNames names each column by its first character, with "…" after it if
// the column has others.
func (t *Tokenizer) ColumnNames() []string {
	names, counts := make([]string, len(t.Traits)), make([]int, len(t.Traits))
	for r := rune(0); r <= unicode.MaxRune && len(names) > 0; r++ {
		column := t.Column(r)
		switch counts[column]++; {
		case counts[column] == 2:
			names[column] += "…"
		case counts[column] > 2:
		case unicode.IsPrint(r) && r != ' ' && !unicode.IsMark(r):
			names[column] = string(r)
		default:
			names[column] = fmt.Sprintf("%U", r)
		}
	}
	return names
}

// Validate checks every length and index.
func (t *Tokenizer) Validate() error {
	states, columns := len(t.Accepts), len(t.Traits)
	if err := t.validateLearned(); err != nil {
		return err
	}
	switch {
	case states == 0 && columns == 0 && len(t.Ends)+len(t.Near) == 0 && t.Heuristics == 0:
		return nil
	case t.Heuristics>>len(HeuristicNames) != 0:
		return errors.New("it has a heuristic that is unknown")
	case states < 2 || int64(t.Next.Len()) != int64(states)*int64(columns) || !t.Next.Below(states):
		return errors.New("its transitions do not make an automaton")
	case t.Near.Len() != NearRunes || !t.Near.Below(columns) || t.Far.Len() == 0 || t.Far.Len()%3 != 0:
		return errors.New("a character has no column")
	case t.Ends.Len() != int(TokenClasses):
		return errors.New("its table of sentence ends has the wrong size")
	case !t.Listed.Below(len(t.Exceptions) + 1):
		return errors.New("a listed word has no exception")
	}
	for row := range t.Far.Len() / 3 {
		if int(t.Far.At(3*row+2)) >= columns {
			return errors.New("a character has no column")
		}
	}
	for _, accept := range t.Accepts {
		if TokenClass(accept) > TokenClasses {
			return errors.New("a state accepts an unknown class")
		}
	}
	for i, e := range t.Exceptions {
		if err := e.validate(); err != nil {
			return fmt.Errorf("exception %d: %w", i+1, err)
		}
	}
	return nil
}

func (e *Exception) validate() error {
	if e.Class >= TokenClasses {
		return errors.New("its class is unknown")
	}
	if len(e.Words) == 1 || len(e.Words) > MaxMultiword {
		return fmt.Errorf("it must have no words, or from 2 to %d", MaxMultiword)
	}
	if !fitListed(e.Words) {
		return fmt.Errorf("a word must have from 1 to %d bytes", MaxListed)
	}
	return nil
}

func fitListed(words []string) bool {
	return !slices.ContainsFunc(words, func(word string) bool { return word == "" || len(word) > MaxListed })
}

// MaxListed bounds the bytes of an exception or a clitic, and so the time spent
// at each token on looking for one.
const MaxListed = 100
