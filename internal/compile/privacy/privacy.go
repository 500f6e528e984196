// Package privacy keeps a corpus's e-mail addresses, URLs and phone numbers out of
// everything that is learned from it.
package privacy

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

const domains = `com|org|net|edu|gov|mil|int|info|biz|io|co|us|uk|ca|au|nz|de|fr|es|it|nl|cz|tr|ru|jp|cn|in|eu|tv`

var (
	// The patterns err on the side of hiding: a stand-in trains nearly as well.
	address = regexp.MustCompile(`(?i)@\S*[\pL\d]|[\pL\d]\S*@|://\S|\bwww\.\S|\bmailto:\S|[\pL\d]{2}\.(` + domains + `|html?|php|aspx?)\b|[\pL\d]\.\pL{2,}/`)
	phone   = regexp.MustCompile(`(?i)\d([-./() ]{0,2}\d){6}|^(x|ext\.?)-?\d[-\d]{3,}$|^\d-\d{4}$`)
	// generic matches the runs of letters that say what kind of address this is, and
	// nothing of whose.
	generic = regexp.MustCompile(`(?i)^(https?|ftp|mailto|www|html?|php|aspx?|` + domains + `)$`)
	runs    = regexp.MustCompile(`[\pL\pM]+|\pN+`)
)

// Private reports whether a form holds an e-mail address, a URL or a phone number.
func Private(form string) bool {
	return strings.ContainsAny(form, "@.:0123456789") && (address.MatchString(form) || phone.MatchString(form))
}

// Disguise returns src with a stand-in for each private form and lemma. A stand-in has
// the form's shape and punctuation, and a serial number in place of its letters and
// digits, so rare forms stay rare and teach the guesser as before.
func Disguise(src corpus.Source) corpus.Source {
	d := disguiser{standIns: map[string]string{}}
	return func(visit func(corpus.Sentence) error) error {
		return src(func(s corpus.Sentence) error { return visit(d.sentence(s)) })
	}
}

type disguiser struct {
	mutex    sync.Mutex
	standIns map[string]string
}

func (d *disguiser) sentence(s corpus.Sentence) corpus.Sentence {
	s.Tokens, s.Written = slices.Clone(s.Tokens), slices.Clone(s.Written)
	for i := range s.Tokens {
		t := &s.Tokens[i]
		if Private(t.Form) {
			if t.Form = d.standIn(t.Form); t.Lemma != "" {
				t.Lemma = t.Form
			}
		} else if Private(t.Lemma) {
			t.Lemma = t.Form
		}
	}
	for i := range s.Written {
		if form := wordform.Normal(s.Written[i].Form); Private(form) {
			s.Written[i].Form = d.standIn(form)
		}
	}
	return s
}

// standIn numbers forms as they first appear. A hash of the form would give a phone
// number away to anyone who tried them all.
func (d *disguiser) standIn(form string) string {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	for serial := len(d.standIns); d.standIns[form] == "" || d.standIns[form] == form; serial++ {
		d.standIns[form] = respell(form, serial)
	}
	return d.standIns[form]
}

// respell writes serial, lowest place first, over the letters and digits of form. A form
// made of generic parts alone, such as www.info.com, loses those too.
func respell(form string, serial int) string {
	keepGeneric := slices.ContainsFunc(runs.FindAllString(form, -1), func(run string) bool { return !generic.MatchString(run) })
	next := func(alphabet string) rune {
		r := rune(alphabet[serial%len(alphabet)])
		serial /= len(alphabet)
		return r
	}
	return runs.ReplaceAllStringFunc(form, func(run string) string {
		if keepGeneric && generic.MatchString(run) {
			return run
		}
		return strings.Map(func(r rune) rune {
			switch {
			case unicode.IsNumber(r):
				return next("0123456789")
			case unicode.IsUpper(r):
				return next("XQZJVKW")
			}
			return next("xqzjvkw")
		}, run)
	})
}
