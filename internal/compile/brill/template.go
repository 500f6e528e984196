package brill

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
