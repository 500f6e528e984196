package sections

import (
	"errors"
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
)

// MaxVocabularyWord is the length in bytes of the longest word that a Vocabulary holds.
const MaxVocabularyWord = 15

// Vocabulary lists the commonest words of some text, with what a look-up of each gives. A
// long run enters them in its word table all at once, which is ten times as fast as
// meeting them one by one. It never changes a tag, and a reader may ignore it.
type Vocabulary struct {
	// Words holds the words, the commonest first. Each follows a byte for its length. The
	// last is followed by a length of 0, and then MaxVocabularyWord more zeros.
	Words []byte `msgpack:"words"`
	// Rows has three cells a word: the low and the high half of its row, and its Hints.
	// The rows count from 0, through Lexicon.Entries and then through Guesses.
	Rows fstfile.Cells `msgpack:"rows"`
	// Guesses has rows like those of Lexicon.Entries, for words that are guessed.
	Guesses fstfile.Cells `msgpack:"guesses"`
	// Hints names the scheme of the cells that tell how the tokenizer treats each word. A
	// reader ignores those cells unless it has that scheme. tokenizer/fragment.go defines 1.
	Hints int `msgpack:"hints"`
}

// VocabularyCells counts the cells of Vocabulary.Rows for each word.
const VocabularyCells = 3

// Len counts the words.
func (v *Vocabulary) Len() int { return v.Rows.Len() / VocabularyCells }

// List returns the words, the commonest first. A nil vocabulary has none.
func (v *Vocabulary) List() (words []string) {
	for at := 0; v != nil && v.Words[at] > 0; at += 1 + int(v.Words[at]) {
		words = append(words, string(v.Words[at+1:][:v.Words[at]]))
	}
	return words
}

// Row returns the row of word i.
func (v *Vocabulary) Row(i int) uint32 {
	return uint32(v.Rows.At(VocabularyCells*i)) | uint32(v.Rows.At(VocabularyCells*i+1))<<16
}

func (v *Vocabulary) validate(f *File) error {
	if len(v.Rows)%(2*VocabularyCells) != 0 {
		return errors.New("the cells are not three a word")
	}
	if err := f.Guesser.ValidateEntries(v.Guesses, f.WordSymbols(f.confidenceStages())); err != nil {
		return err
	}
	rows, at := (f.Lexicon.Entries.Len()+v.Guesses.Len())/(1+f.Lexicon.Tapes), 0
	for i := range v.Len() {
		if at >= len(v.Words) || v.Words[at] == 0 || v.Words[at] > MaxVocabularyWord {
			return errors.New("a word is missing, or too long")
		}
		if at += 1 + int(v.Words[at]); v.Row(i) >= uint32(rows) {
			return errors.New("a word has no row")
		}
	}
	if len(v.Words) != at+1+MaxVocabularyWord || slices.Max(v.Words[at:]) != 0 {
		return errors.New("the words do not end with their zeros")
	}
	return nil
}
