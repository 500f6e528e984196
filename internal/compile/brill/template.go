package brill

import (
	"slices"

	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// view is one way of describing every word of the training text by a number.
type view struct {
	feature feature
	// letters is the length of an affix.
	letters int
}

// The views, as indexes into views.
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

var views = func() (all [viewCount]view) {
	all[wordView].feature = wordFeature
	all[shapeView].feature = shapeFeature
	for n := range maxAffix {
		all[suffixView+n] = view{suffixFeature, n + 1}
		all[prefixView+n] = view{prefixFeature, n + 1}
	}
	return all
}()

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
