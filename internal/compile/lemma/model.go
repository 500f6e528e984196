// Package lemma learns lemmas as edits of forms, and compiles them. Suffix rules
// cover the regular words, known or not, and only the rest are stored.
package lemma

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// Model is the "lemmas" field of a model file.
type Model struct {
	Rules []Rule `json:"rules"`
	// Words has the form, tag and lemma of each word that the rules get wrong.
	Words [][3]string `json:"words"`
	// Known has the spelling, tag and lemma of each result that the rules prefer, as
	// sections.Lemmas describes.
	Known [][3]string `json:"known,omitempty"`
	// Contexts lists the words whose lemma depends on the words after them.
	Contexts []Context `json:"contexts,omitempty"`
}

// Rule gives the lemma of the forms that have Tag and end in Suffix. The longest
// suffix wins. A form with no rule is its own lemma.
type Rule struct {
	Tag string `json:"tag"`
	// Capital makes the rule one for forms that have a capital letter.
	Capital bool   `json:"capital,omitempty"`
	Suffix  string `json:"suffix"`
	// To replaces the suffix, unless Lower is set. Then the lemma is that of the
	// form in lower case.
	To    string `json:"to"`
	Lower bool   `json:"lower,omitempty"`
	// Or lists more replacements. The first of them all that gives a known lemma wins, or else To.
	Or []string `json:"or,omitempty"`
}

// Check reports the first rule or word that is incomplete. A nil model has none.
func (m *Model) Check() error {
	if m == nil {
		return nil
	}
	for i, r := range m.Rules {
		if r.Tag == "" || r.Lower && (!r.Capital || r.To != "") {
			return fmt.Errorf(`lemmas.rules[%d]: a rule needs a tag, and "lower" goes only with "capital" and an empty "to"`, i)
		}
	}
	for i, w := range m.Words {
		if slices.Contains(w[:], "") {
			return fmt.Errorf("lemmas.words[%d]: a word needs a form, a tag and a lemma", i)
		}
	}
	for i, c := range m.Contexts {
		if c.Form == "" || c.Tag == "" || slices.ContainsFunc(c.Rules, func(r ContextRule) bool { return r.Tag == "" || r.Lemma == "" }) {
			return fmt.Errorf("lemmas.contexts[%d]: a context needs a form and a tag, and each of its rules a tag and a lemma", i)
		}
	}
	return nil
}

// known is a word with its lemma.
type known struct {
	word
	lemma string
}

// word is a form under a tag.
type word struct{ form, tag string }

func (w word) fold() word { return word{wordform.Fold(w.form), w.tag} }

func sortedWords[V any](m map[word]V) []word {
	return slices.SortedFunc(maps.Keys(m), func(a, b word) int {
		return cmp.Or(strings.Compare(a.form, b.form), strings.Compare(a.tag, b.tag))
	})
}

// edit cuts bytes from both ends of a form, and adds text at the end.
type edit struct {
	front, back int
	add         string
}

// editOf returns the edit that keeps the most of a form.
func editOf(form, lemma string) edit {
	// Prefixes such as Czech nejne- and German ge- are short.
	const maxFront, minStem = 8, 3
	best, most := edit{back: len(form), add: lemma}, 0
	for front := range form[:min(len(form), maxFront+1)] {
		n := 0
		for front+n < len(form) && n < len(lemma) && form[front+n] == lemma[n] {
			n++
		}
		for n > 0 && n < len(lemma) && !utf8.RuneStart(lemma[n]) {
			n--
		}
		if n > most && (front == 0 || n >= minStem) {
			best, most = edit{front: front, back: len(form) - front - n, add: lemma[n:]}, n
		}
	}
	return best
}

// edits returns none for a rule that lowers a form.
func (r Rule) edits() (all []edit) {
	if r.Lower {
		return nil
	}
	for _, to := range append([]string{r.To}, r.Or...) {
		e := editOf(r.Suffix, to)
		if e.front > 0 {
			e = edit{back: len(r.Suffix), add: to}
		}
		all = append(all, e)
	}
	return all
}

func hasCapital(form string) bool {
	return strings.ContainsFunc(form, func(r rune) bool { return unicode.ToLower(r) != r })
}
