package hunspell

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode"

	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// spelling holds what libhunspell does to a word before it looks it up. A lexicon has no such
// step, so it lists every spelling that leads to a form.
type spelling struct {
	ignored string
	// conversions are the rules of ICONV, but for those that plain spelling makes needless. Each
	// has a text and what it becomes. The longest come first, and so win in converter.
	conversions [][]string
	converter   *strings.Replacer
}

// isPlain reports whether two texts are looked up alike in any case, as ﬁ and fi are.
func isPlain(from, to string) bool {
	return wordform.Normal("a"+from+"a") == wordform.Normal("a"+to+"a")
}

// ignore takes the argument of IGNORE. A character that may stand anywhere in a word gives it
// endless spellings, unless it is a bracket, which ends a token, or is left out of plain spelling.
func (s *spelling) ignore(letters string) error {
	for _, c := range letters {
		if !unicode.In(c, unicode.Ps, unicode.Pe) && !isPlain(string(c), "") {
			return fmt.Errorf("IGNORE is not supported for %#U, since a lexicon cannot list every place for it; delete this line to list the words as they are written", c)
		}
	}
	s.ignored = letters
	return nil
}

func (s *spelling) withoutIgnored(text string) string {
	return strings.Map(func(r rune) rune {
		if strings.ContainsRune(s.ignored, r) {
			return -1
		}
		return r
	}, text)
}

// convert takes the arguments of ICONV.
func (s *spelling) convert(from, to string) error {
	if strings.Contains(from+to, "_") {
		return errors.New("ICONV is not supported with _")
	}
	if from == to || !isPlain(from, to) {
		s.conversions = append(s.conversions, []string{from, to})
		slices.SortStableFunc(s.conversions, func(a, b []string) int { return len(b[0]) - len(a[0]) })
		s.converter = strings.NewReplacer(slices.Concat(s.conversions...)...)
	}
	return nil
}

// spellings yields the words that ICONV converts to a form.
func (s *spelling) spellings(form string) iter.Seq[string] {
	return func(yield func(string) bool) {
		// respell tries a word, and each way to undo conversions in its last n bytes.
		var respell func(word string, n int) bool
		respell = func(word string, n int) bool {
			if (s.conversions == nil || s.converter.Replace(word) == form) && !yield(word) {
				return false
			}
			for at := len(word) - n; at < len(word); at++ {
				for _, rule := range s.conversions {
					from, to := rule[0], rule[1]
					if rest, ok := strings.CutPrefix(word[at:], to); ok && from != to && !respell(word[:at]+from+rest, len(rest)) {
						return false
					}
				}
			}
			return true
		}
		respell(form, len(form))
	}
}
