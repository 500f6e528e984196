package maxent

import (
	"cmp"
	"math"
	"slices"

	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// hint is what the dictionaries say of all the spellings of a lower-case form.
type hint struct {
	readings  []hintReading
	total     int32
	signature string
}

// hintReading is a dictionary's tag. It need not be one of the corpus's: then
// tag is Boundary, and training learns what the name goes with.
type hintReading struct {
	name  string
	tag   fstfile.Tag
	count int32
}

func newHints(tags *model.Tagset, lexicons ...*lexicon.Lexicon) map[string]hint {
	hints := map[string]hint{}
	for _, lex := range lexicons {
		if lex == nil {
			continue
		}
		for form, readings := range lex.Words {
			fold := wordform.Fold(form)
			h := hints[fold]
			for _, r := range readings {
				h.add(tags, r)
			}
			hints[fold] = h
		}
	}
	for fold, h := range hints {
		slices.SortFunc(h.readings, func(a, b hintReading) int { return cmp.Compare(a.name, b.name) })
		for _, r := range h.readings {
			h.signature += r.name + "\t"
		}
		hints[fold] = h
	}
	return hints
}

func (h *hint) add(tags *model.Tagset, r lexicon.Reading) {
	i := slices.IndexFunc(h.readings, func(have hintReading) bool { return have.name == r.Tag })
	if i < 0 {
		i = len(h.readings)
		h.readings = append(h.readings, hintReading{name: r.Tag})
		if tag, ok := tags.Find(r.Tag); ok {
			h.readings[i].tag = tag
		}
	}
	count := int32(min(max(r.Count, 1), math.MaxInt32>>10))
	h.readings[i].count += count
	h.total += count
}
