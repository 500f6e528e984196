// Package lexicon reads dictionaries: full-form lists, and stems with paradigms.
package lexicon

// Reading is one analysis of a form.
type Reading struct {
	Tag string `json:"tag"`
	// Lemma is empty, and Count is 0, where the source gives none.
	Lemma string `json:"lemma,omitempty"`
	Count int    `json:"count,omitempty"`
	// Line is where the source first lists the reading, for messages.
	Line int `json:"-"`
}

// Lexicon lists the readings of forms.
type Lexicon struct {
	// Name is the source's name, for messages.
	Name string
	// Words maps a normalized form to its readings, in the source's order. A
	// tag repeats only with another lemma.
	Words map[string][]Reading
}

// Readings returns the readings of form. A nil lexicon lists none.
func (l *Lexicon) Readings(form string) []Reading {
	if l == nil {
		return nil
	}
	return l.Words[form]
}
