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

var (
	// generic matches the runs of letters that say what kind of address this is, and
	// nothing of whose.
	generic = regexp.MustCompile(`(?i)^(https?|ftp|mailto|www|html?|php|aspx?|` + domains + `)$`)
	runs    = regexp.MustCompile(`[\pL\pM]+|\pN+`)
	// inflected matches a number with an ending or a unit, as in 1870s, 1990'da and 250ml.
	inflected = regexp.MustCompile(`^[\pN\pP]+[\p{Ll}\p{Lo}\pM]+$`)
)

// Disguise returns src with a stand-in for each private form and lemma. A stand-in has
// the form's shape and punctuation, and a serial number in place of its letters and
// digits, so rare forms stay rare and teach the guesser as before.
func (f *Filter) Disguise(src corpus.Source) corpus.Source {
	d := disguiser{Filter: f, standIns: map[string]string{}}
	return func(visit func(corpus.Sentence) error) error {
		return src(func(s corpus.Sentence) error { return visit(d.sentence(s)) })
	}
}

type disguiser struct {
	*Filter
	mutex    sync.Mutex
	standIns map[string]string
}

func (d *disguiser) sentence(s corpus.Sentence) corpus.Sentence {
	s.Tokens, s.Written = slices.Clone(s.Tokens), slices.Clone(s.Written)
	for i, t := range s.Tokens {
		if d.Private(t.Form) {
			if s.Tokens[i] = (corpus.Token{Form: d.standIn(t.Form), Tag: t.Tag, XPOS: t.XPOS, Feats: t.Feats}); t.Lemma != "" {
				s.Tokens[i].Lemma = s.Tokens[i].Form
			}
		} else if t.Lemma != t.Form && d.Private(t.Lemma) {
			s.Tokens[i].Lemma = ""
		}
	}
	for i := range s.Written {
		if form := wordform.Normal(s.Written[i].Form); d.Private(form) {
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

// respell writes serial, lowest place first, over the letters and digits of form. A number keeps
// its ending. A form made of generic parts alone, such as www.info.com, loses those too.
func respell(form string, serial int) string {
	keepGeneric := slices.ContainsFunc(runs.FindAllString(form, -1), func(run string) bool { return !generic.MatchString(run) })
	keepEnding := inflected.MatchString(form) && !isAddress(form)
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
			case keepEnding:
				return r
			case unicode.IsUpper(r):
				return next("XQZJVKW")
			}
			return next("xqzjvkw")
		}, run)
	})
}
