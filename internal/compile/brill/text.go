package brill

import (
	"slices"

	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// sample is a sentence with its right tags and those that it bears so far.
type sample struct {
	words      []word
	tags, gold []fstfile.Tag
}

// value is a word's number in one view. Outside a sentence it is 0, which is
// the Boundary tag and no spelling.
type value int32

// text is the training corpus as flat arrays, with reach empty places around
// each sentence so that no template needs a check of bounds.
type text struct {
	values   [viewCount][]value
	gold     []fstfile.Tag
	possible [][]fstfile.Tag
	// spellings gives the text of each value of a word or an affix.
	spellings *fst.Numbering[string, int]
}

func newText(samples []sample) *text {
	t := &text{spellings: fst.NewNumbering[int]("")}
	t.pad()
	for _, s := range samples {
		for i := range s.words {
			t.add(&s.words[i], s.tags[i], s.gold[i])
		}
		t.pad()
	}
	return t
}

func (t *text) pad() {
	for range reach {
		for v := range t.values {
			t.values[v] = append(t.values[v], 0)
		}
		t.gold = append(t.gold, fstfile.Boundary)
		t.possible = append(t.possible, nil)
	}
}

func (t *text) add(w *word, tag, gold fstfile.Tag) {
	letters := []rune(w.fold)
	for v, view := range views {
		var x int
		switch {
		case view.feature == tagFeature:
			x = int(tag)
		case view.feature == shapeFeature:
			x = int(w.shape) + 1
		case view.feature == wordFeature:
			x = t.spellings.Number(w.fold)
		case view.letters > len(letters):
		case view.feature == suffixFeature:
			x = t.spellings.Number(string(letters[len(letters)-view.letters:]))
		default:
			x = t.spellings.Number(string(letters[:view.letters]))
		}
		t.values[v] = append(t.values[v], value(x))
	}
	t.gold = append(t.gold, gold)
	t.possible = append(t.possible, w.possible)
}

func (t *text) tag(at int) fstfile.Tag { return fstfile.Tag(t.values[tagView][at]) }

func (t *text) setTag(at int, tag fstfile.Tag) { t.values[tagView][at] = value(tag) }

func (t *text) allows(at int, tag fstfile.Tag) bool { return slices.Contains(t.possible[at], tag) }

// trigger is a rule but for the tag that it writes.
type trigger struct {
	template uint16
	from     fstfile.Tag
	values   [maxSlots]value
}

// triggers visits, once each, the triggers that hold at a word.
func (t *text) triggers(at int, visit func(trigger)) {
	for i, template := range templates {
		t.fill(trigger{template: uint16(i), from: t.tag(at)}, template, 0, at, visit)
	}
}

// fill gives the slots from the nth on each value that they take at a word.
func (t *text) fill(tr trigger, template []slot, n, at int, visit func(trigger)) {
	if n == len(template) {
		visit(tr)
		return
	}
	s := template[n]
	window := t.values[s.view][at+s.first : at+s.last+1]
	for i, x := range window {
		if (x != 0 || s.view == tagView) && !slices.Contains(window[:i], x) {
			tr.values[n] = x
			t.fill(tr, template, n+1, at, visit)
		}
	}
}

// holds reports whether the conditions of a trigger hold at a word.
func (t *text) holds(tr *trigger, at int) bool {
	for n, s := range templates[tr.template] {
		if !slices.Contains(t.values[s.view][at+s.first:at+s.last+1], tr.values[n]) {
			return false
		}
	}
	return true
}

// rule spells a trigger out.
func (t *text) rule(tr trigger, to fstfile.Tag) rule {
	r := rule{from: tr.from, to: to}
	for n, s := range templates[tr.template] {
		c := condition{test{feature: views[s.view].feature}, s.span}
		switch x := tr.values[n]; c.feature {
		case tagFeature:
			c.tag = fstfile.Tag(x)
		case shapeFeature:
			c.shape = wordform.Shape(x - 1)
		default:
			c.text = t.spellings.Keys[x]
		}
		r.when = append(r.when, c)
	}
	return r
}
