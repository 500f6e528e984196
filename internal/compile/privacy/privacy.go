// Package privacy keeps a corpus's addresses, long numbers and codes out of everything that is
// learned from it.
package privacy

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

const (
	// longNumber digits are more than a year or a time of day has.
	longNumber = 5
	// A shorter mix than shortestCode, such as B-52, is too short to be a secret.
	shortestCode = 4
	// Common is how many uses show that a word is part of the language, and not somebody's secret.
	Common = 10
	// sampleWords of a corpus are enough to find its common words.
	sampleWords = 1_000_000
)

const domains = `com|org|net|edu|gov|mil|int|info|biz|io|co|us|uk|ca|au|nz|de|fr|es|it|nl|cz|tr|ru|jp|cn|in|eu|tv`

var (
	// The patterns err on the side of hiding: a stand-in trains nearly as well.
	address = regexp.MustCompile(`(?i)@\S*[\pL\d]|[\pL\d]\S*@|://\S|\bwww\.\S|\bmailto:\S|[\pL\d]{2}\.(` + domains + `|html?|php|aspx?)\b|[\pL\d]\.\pL{2,}/`)
	// jumble matches three numbers with letters between them, which no term has.
	jumble = regexp.MustCompile(`(\pN.*\pL.*){2}\pN`)
)

// Private reports whether a form holds an address, a long number, or a mix of letters and digits.
func Private(form string) bool {
	hidden, mix := classify(form)
	return hidden || mix
}

// classify reports whether a form is hidden however common it is, and whether it mixes letters and digits.
func classify(form string) (hidden, mix bool) {
	digits, letters := 0, 0
	for _, r := range form {
		if unicode.IsDigit(r) {
			digits++
		} else if isCased(r) {
			letters++
		}
	}
	mix = digits > 0 && letters > 0 && digits+letters >= shortestCode
	return digits >= longNumber || mix && jumble.MatchString(form) || isAddress(form), mix
}

func isAddress(form string) bool {
	return len(form) > 1 && strings.ContainsAny(form, "@.:") && address.MatchString(form)
}

// isCased leaves out the scripts in which a number and its unit are commonly one word.
func isCased(r rune) bool { return unicode.IsLower(r) || unicode.IsUpper(r) }

// Filter tells the private forms of one corpus.
type Filter struct {
	// uses counts the mixes of letters and digits, in lower case.
	uses     map[string]int
	lexicons []*lexicon.Lexicon
}

// NewFilter finds the mixes of letters and digits that are common in a corpus, as COVID-19 may be.
// It lets those pass, and the words of the lexicons, which a model lists anyway.
func NewFilter(src corpus.Source, lexicons ...*lexicon.Lexicon) (*Filter, error) {
	f := &Filter{map[string]int{}, lexicons}
	return f, Sample(src)(func(s corpus.Sentence) error {
		for _, t := range s.Tokens {
			if hidden, mix := classify(t.Form); mix && !hidden {
				f.uses[wordform.Fold(t.Form)]++
			}
		}
		return nil
	})
}

// Private reports whether a model must not hold a form.
func (f *Filter) Private(form string) bool {
	return Private(form) && f.uses[wordform.Fold(form)] < Common &&
		!slices.ContainsFunc(f.lexicons, func(lex *lexicon.Lexicon) bool { return lex.Readings(form) != nil })
}

// Sample returns the start of a corpus with one copy of each sentence, so that a signature or
// a quoted message does not make its words common.
func Sample(src corpus.Source) corpus.Source {
	return func(visit func(corpus.Sentence) error) error {
		met := map[string]bool{}
		return src.First(sampleWords)(func(s corpus.Sentence) error {
			text := strings.Join(s.Forms(), " ")
			if met[text] {
				return nil
			}
			met[text] = true
			return visit(s)
		})
	}
}
