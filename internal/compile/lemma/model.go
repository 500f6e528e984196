// Package lemma learns lemmas as edits of forms, and compiles them. Suffix rules
// cover the regular words, known or not, and only the rest are stored.
package lemma

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/fstfile/wordform"
	"github.com/fstag/fstag/internal/run/lemmatize"
)

// Model is the "lemmas" field of a model file.
type Model struct {
	Rules []Rule `json:"rules"`
	// Words has the form, tag and lemma of each word that the rules get wrong.
	Words [][3]string `json:"words"`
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

// edit cuts bytes from both ends of a form, and adds text at the end.
type edit struct {
	front, back int
	add         string
	lower       bool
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

func (r Rule) edit() edit {
	if r.Lower {
		return edit{lower: true}
	}
	if e := editOf(r.Suffix, r.To); e.front == 0 {
		return e
	}
	return edit{back: len(r.Suffix), add: r.To}
}

func hasCapital(form string) bool {
	return strings.ContainsFunc(form, func(r rune) bool { return unicode.ToLower(r) != r })
}

// ending is what a rule matches.
type ending struct {
	tag, suffix string
	capital     bool
}

// Table finds lemmas from a model with no automaton.
type Table struct {
	rules   map[ending]edit
	longest int
	words   map[word]string
}

// NewTable indexes a model.
func NewTable(m *Model) *Table {
	t := &Table{rules: map[ending]edit{}, words: map[word]string{}}
	for _, r := range m.Rules {
		t.rules[ending{r.Tag, r.Suffix, r.Capital}] = r.edit()
		t.longest = max(t.longest, len(r.Suffix))
	}
	for _, w := range m.Words {
		t.words[word{w[0], w[1]}] = w[2]
	}
	return t
}

// Lemma returns the lemma of a normalized form under a tag.
func (t *Table) Lemma(form, tag string) string {
	if lemma, ok := t.words[word{form, tag}]; ok {
		return lemma
	}
	if lemmatize.IsAddress([]byte(form)) {
		return form
	}
	return t.byRules(form, tag, hasCapital(form))
}

func (t *Table) byRules(form, tag string, capital bool) string {
	for start := max(0, len(form)-t.longest); start <= len(form); start++ {
		e, ok := t.rules[ending{tag, form[start:], capital}]
		switch {
		case !ok:
			continue
		case e.lower && capital && lemmatize.KeepsCase([]byte(form)):
			return t.byRules(form, tag, false)
		case e.lower && capital:
			return t.Lemma(wordform.Fold(form), tag)
		case e.back == len(form) && e.add == "":
			return form
		}
		return form[:len(form)-e.back] + e.add
	}
	return form
}

// addExceptions makes the table give each word its lemma. Words in lower case
// go first, since those with capitals may lean on them.
func (t *Table) addExceptions(all []known) {
	for _, capital := range []bool{false, true} {
		for _, k := range all {
			if hasCapital(k.form) == capital && t.Lemma(k.form, k.tag) != k.lemma {
				t.words[k.word] = k.lemma
			}
		}
	}
}

// isPrivate tells addresses and long numbers, which a model must not keep.
func isPrivate(form string) bool {
	const phoneDigits = 5
	digits := 0
	for _, r := range form {
		if '0' <= r && r <= '9' {
			digits++
		}
	}
	_, afterDot, _ := strings.Cut(form, ".")
	return digits >= phoneDigits || len(form) > 1 && strings.Contains(form, "@") ||
		len(strings.Trim(afterDot, ".")) > 1 && !strings.HasSuffix(form, ".")
}
