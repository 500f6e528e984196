package tokenizer

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/fstag/fstag/internal/build/letters"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// packLists builds the automata of exceptions and suffixes. They hold every
// spelling of each, so that the runtime matches raw bytes.
func (d *description) packLists(t *tokenfile.Tokenizer) (err error) {
	if err := errors.Join(packPhrases(t, d.phrases), packSet(&t.Numbered, d.numbered), packSet(&t.Conjunctions, d.conjunctions)); err != nil {
		return err
	}
	spellings := map[string]entry{}
	// A clitic such as 's is a word also where no word goes before it.
	var entries []entry
	for _, suffix := range d.suffixes {
		if !startsWithLetter(suffix) {
			entries = append(entries, entry{parts: []string{suffix}})
		}
	}
	// A prefix may stand for several words, as Italian dell' does.
	prefixes := map[string]bool{}
	for _, e := range d.entries {
		if e.prefix {
			prefixes[e.parts[0]] = true
		}
	}
	for _, e := range d.entries {
		e.prefix = e.prefix || len(e.words) > 0 && prefixes[wordform.Fold(e.parts[0])]
		entries = append(entries, e)
	}
	for _, e := range entries {
		for _, other := range []entry{e.respelt(strings.ToUpper), e.capitalized()} {
			other.addSpellings(spellings)
		}
	}
	// An entry as written beats another's change of case.
	for _, e := range entries {
		e.addSpellings(spellings)
	}
	if t.Listed, _, err = letters.FromMap(numberExceptions(t, spellings)); err != nil {
		return err
	}

	clear(spellings)
	for _, suffix := range d.suffixes {
		e := entry{parts: []string{suffix}}
		e.addSpellings(spellings)
		e.respelt(strings.ToUpper).addSpellings(spellings)
	}
	reversed := map[string]int{}
	for text := range spellings {
		key := []byte(text)
		slices.Reverse(key)
		reversed[string(key)] = 1
	}
	t.Suffixes, _, err = letters.FromMap(reversed)
	return err
}

// numberExceptions stores each distinct exception once.
func numberExceptions(t *tokenfile.Tokenizer, spellings map[string]entry) map[string]int {
	values, numbers := map[string]int{}, map[string]int{}
	t.Exceptions = nil
	for _, text := range slices.Sorted(maps.Keys(spellings)) {
		e := spellings[text]
		exception := tokenfile.Exception{Class: e.class, Prefix: e.prefix, Words: e.words}
		for _, part := range e.parts[:len(e.parts)-1] {
			exception.Cuts = append(exception.Cuts, byte(len(part)))
		}
		key := fmt.Sprint(exception)
		if numbers[key] == 0 {
			t.Exceptions = append(t.Exceptions, exception)
			numbers[key] = len(t.Exceptions)
		}
		values[text] = numbers[key]
	}
	return values
}

// addSpellings adds an entry with either apostrophe, and with its accents
// composed or apart.
func (e entry) addSpellings(spellings map[string]entry) {
	if slices.ContainsFunc(e.words, func(word string) bool { return len(word) > tokenfile.MaxListed }) {
		return
	}
	for _, apostrophe := range []string{"'", "’"} {
		for _, form := range []norm.Form{norm.NFC, norm.NFD} {
			other := e.respelt(func(s string) string { return form.String(strings.ReplaceAll(s, "'", apostrophe)) })
			other.words = e.words
			// That a word often starts a sentence, as Spanish Al does, is no reason to keep it whole.
			text := strings.Join(other.parts, "")
			if was := spellings[text]; e.class != tokenfile.StarterToken || len(was.words) == 0 && len(was.parts) < 2 {
				spellings[text] = other
			}
		}
	}
}

func (e entry) respelt(change func(string) string) entry {
	e.parts, e.words = slices.Clone(e.parts), slices.Clone(e.words)
	for _, texts := range [][]string{e.parts, e.words} {
		for i := range texts {
			texts[i] = change(texts[i])
		}
	}
	return e
}

func (e entry) capitalized() entry {
	e.parts, e.words = slices.Clone(e.parts), slices.Clone(e.words)
	for _, texts := range [][]string{e.parts, e.words} {
		if len(texts) > 0 {
			texts[0] = capitalized(texts[0])
		}
	}
	return e
}

func capitalized(word string) string {
	first, size := utf8.DecodeRuneInString(word)
	return string(unicode.ToTitle(first)) + word[size:]
}
