package brill

import (
	"slices"

	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
)

// The views. Each is one way of describing every word of the training text by a number. There
// is one for each length of affix.
const (
	tagView = iota
	wordView
	shapeView
	suffixView
	prefixView = suffixView + maxAffix
	viewCount  = prefixView + maxAffix
)

// maxAffix is the length of the longest affix that is learned, as in Brill's
// rules for unknown words.
const maxAffix = 4

// slot is a condition whose value is left open.
type slot struct {
	view int
	span
}

// maxSlots is the length of the longest template.
const maxSlots = 3

// templates lists the forms of rule that are learned. Of two rules with the
// same gain the earlier form wins, so those that make small machines are first.
var templates = func() [][]slot {
	at := func(view, place int) slot { return slot{view, span{place, place}} }
	self := at(wordView, 0)
	all := [][]slot{{}, {at(shapeView, 0)}, {self}}
	for view := suffixView; view < viewCount; view++ {
		all = append(all, []slot{at(view, 0)})
	}
	for _, side := range []int{-1, 1} {
		tag, word := at(tagView, side), at(wordView, side)
		all = append(all, []slot{tag}, []slot{word}, []slot{at(shapeView, side)},
			[]slot{self, tag}, []slot{self, word}, []slot{word, tag},
			[]slot{at(shapeView, 0), tag}, []slot{at(shapeView, 0), at(shapeView, side)})
		for view := suffixView; view < suffixView+3; view++ {
			all = append(all, []slot{at(view, 0), tag})
		}
	}
	all = append(all, []slot{self, at(tagView, -1), at(tagView, 1)})
	for _, view := range []int{tagView, wordView} {
		all = append(all,
			[]slot{at(view, -1), at(view, 1)},
			[]slot{at(view, -2)}, []slot{at(view, 2)},
			[]slot{at(view, -2), at(view, -1)}, []slot{at(view, 1), at(view, 2)},
			[]slot{self, at(view, -2)}, []slot{self, at(view, 2)},
			[]slot{{view, span{-2, -1}}}, []slot{{view, span{1, 2}}},
			[]slot{{view, span{-3, -1}}}, []slot{{view, span{1, 3}}})
	}
	return all
}()

// cost counts what a template makes a machine remember besides the tags of a
// word's two neighbours: each other word's spelling, and each place further off.
func cost(template []slot) (n int) {
	for _, s := range template {
		far := max(-s.first, s.last)
		if n += max(far-1, 0); far > 0 && s.view != tagView {
			n++
		}
	}
	return n
}

// sample is a sentence with its right tags and those that it bears so far.
type sample struct {
	words      []word
	tags, gold []fstfile.Tag
}

// value is a word's tag or, in any other view, the number of the test that it passes. Outside a
// sentence it is 0, which is the Boundary tag and no spelling.
type value int32

// text is the training corpus as flat arrays, with reach empty places around
// each sentence so that no template needs a check of bounds.
type text struct {
	values   [viewCount][]value
	gold     []fstfile.Tag
	possible [][]fstfile.Tag
	// spellings numbers the tests of spelling.
	spellings *fst.Numbering[test, value]
}

func newText(samples []sample) *text {
	t := &text{spellings: fst.NewNumbering[value](test{})}
	for _, s := range slices.Concat([]sample{{}}, samples) {
		for i, w := range s.words {
			t.add(t.describe(w, s.tags[i]), s.gold[i], w.possible)
		}
		for range reach {
			t.add([viewCount]value{}, fstfile.Boundary, nil)
		}
	}
	return t
}

func (t *text) describe(w word, tag fstfile.Tag) (values [viewCount]value) {
	values[tagView] = value(tag)
	values[wordView] = t.spellings.Number(test{feature: wordFeature, text: w.fold})
	values[shapeView] = t.spellings.Number(test{feature: shapeFeature, shape: w.shape})
	letters := []rune(w.fold)
	for n := range min(maxAffix, len(letters)) {
		values[suffixView+n] = t.spellings.Number(test{feature: suffixFeature, text: string(letters[len(letters)-1-n:])})
		values[prefixView+n] = t.spellings.Number(test{feature: prefixFeature, text: string(letters[:n+1])})
	}
	return values
}

func (t *text) add(values [viewCount]value, gold fstfile.Tag, possible []fstfile.Tag) {
	for view, x := range values {
		t.values[view] = append(t.values[view], x)
	}
	t.gold, t.possible = append(t.gold, gold), append(t.possible, possible)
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
		c := condition{test{tag: fstfile.Tag(tr.values[n])}, s.span}
		if s.view != tagView {
			c.test = t.spellings.Keys[tr.values[n]]
		}
		r.when = append(r.when, c)
	}
	return r
}
