package engine

import "github.com/fstag/fstag/internal/fstfile"

// Word is what a file and a user's lexicon say of a word apart from its context.
type Word struct {
	fstfile.Word
	// Only, if not nil, replaces the set that Symbols names. A tag from outside
	// it is changed to its first.
	Only []fstfile.Tag
}

// Possible returns the tags that a word can take, the likeliest first. Callers
// must not change them.
func (t *Tagger) Possible(w Word) []fstfile.Tag {
	if w.Only != nil {
		return w.Only
	}
	return t.file.Sets[w.Symbols[fstfile.SetTape]]
}

// Look normalizes a word, and finds or guesses it.
func (t *Tagger) Look(word string) Word {
	w, _ := t.look(t.AppendForm(nil, []byte(word)))
	return w
}

// look finds or guesses a normalized form, and also returns the key that the rules see.
func (t *Tagger) look(form []byte) (w Word, key []byte) {
	if o := t.override(form); o.Tags != nil {
		return o.word, form
	}
	key = t.file.Lexicon.Key(form)
	return Word{Word: fstfile.LookUp(&t.file.Lexicon, &t.file.Guesser, key)}, key
}

// AppendForm appends the form in which the file knows a word.
func (t *Tagger) AppendForm(dst, word []byte) []byte { return t.file.Lexicon.AppendForm(dst, word) }
