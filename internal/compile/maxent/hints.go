package maxent

import (
	"cmp"
	"math"
	"slices"

	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// hint is what the dictionaries say of all the spellings of a lower-case form.
type hint struct {
	readings  []hintReading
	total     float64
	signature string
}

// hintReading is a dictionary's tag. It need not be one of the corpus's: then
// training learns what the name goes with.
type hintReading struct {
	name  string
	count float64
}

func newHints(lexicons ...*lexicon.Lexicon) map[string]hint {
	hints := map[string]hint{}
	for _, lex := range lexicons {
		for form, readings := range cmp.Or(lex, &lexicon.Lexicon{}).Words {
			fold := wordform.Fold(form)
			hints[fold] = hints[fold].plus(readings)
		}
	}
	return hints
}

// plus adds readings to h, and keeps them in the order of their names.
func (h hint) plus(readings []lexicon.Reading) hint {
	for _, r := range readings {
		i, found := slices.BinarySearchFunc(h.readings, r.Tag, func(have hintReading, name string) int { return cmp.Compare(have.name, name) })
		if !found {
			h.readings = slices.Insert(h.readings, i, hintReading{name: r.Tag})
		}
		count := float64(min(max(r.Count, 1), math.MaxInt32>>10))
		h.readings[i].count += count
		h.total += count
	}
	h.signature = ""
	for _, r := range h.readings {
		h.signature += r.name + "\t"
	}
	return h
}
