package lemma

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode/utf8"
)

// change turns a form into a lemma. It cuts a prefix, replaces an ending, and may replace the
// last of some letters in the stem, as German "Züge" needs to give "Zug".
type change struct {
	prefix       string
	ending, stem replacement
}

// replacement turns some letters into others.
type replacement struct{ from, to string }

// stemReach is how many letters may stand between those that alternate and the ending.
const stemReach = 3

// changeOf returns the change that gives a lemma, with an alternation if that explains more.
func changeOf(form, lemma string) change {
	e := editOf(form, lemma)
	c := change{prefix: form[:e.front], ending: replacement{form[len(form)-e.back:], e.add}}
	if e.back == len(form) {
		return c
	}
	best, most := c, 0
	from, to := []rune(c.ending.from), []rune(c.ending.to)
	for _, cut := range [][2]int{{1, 1}, {1, 0}, {2, 1}, {2, 2}, {1, 2}} {
		i, j, n := cut[0], cut[1], 0
		for i+n < len(from) && j+n < len(to) && from[i+n] == to[j+n] {
			n++
		}
		if n > most {
			c.stem, c.ending = replacement{string(from[:i]), string(to[:j])}, replacement{string(from[i+n:]), string(to[j+n:])}
			if c.apply(form) == lemma {
				best, most = c, n
			}
		}
	}
	return best
}

// apply returns the lemma, or "" if the change does not fit the form.
func (c change) apply(form string) string {
	rest, hasPrefix := strings.CutPrefix(form, c.prefix)
	stem, hasEnding := strings.CutSuffix(rest, c.ending.from)
	at := strings.LastIndex(stem, c.stem.from)
	if !hasPrefix || !hasEnding || at < 0 || utf8.RuneCountInString(stem) < 2 {
		return ""
	}
	after := stem[at+len(c.stem.from):]
	if utf8.RuneCountInString(after) > stemReach {
		return ""
	}
	return stem[:at] + c.stem.to + after + c.ending.to
}

// longestEnding is the most letters of a form that say which change it takes.
const longestEnding = 7

// paradigm is what the words of one tag show.
type paradigm struct {
	// lemmas counts the forms of each lemma, and sure those that are not guessed.
	lemmas, sure map[string]int
	// forms counts the forms that have each ending, and changes what becomes of them.
	forms   map[string]int
	changes map[string]map[change]int
	// lemmaEndings counts the lemmas that have each ending.
	lemmaEndings map[string]int
	// stems counts the lemmas of forms whose stem alternates, by what they would be if it did not.
	stems lemmaCounts
	// regular holds the commonest changes of ending.
	regular []replacement
}

func newParadigm() *paradigm {
	return &paradigm{map[string]int{}, map[string]int{}, map[string]int{}, map[string]map[change]int{}, map[string]int{}, lemmaCounts{}, nil}
}

// endings returns the endings of a form, from the empty one to that of so many letters.
func endings(form string, letters int) []string {
	all := make([]string, min(letters, utf8.RuneCountInString(form))+1)
	for i := range all {
		all[i] = lastLetters(form, i)
	}
	return all
}

// telling is how many last letters show what a lemma looks like.
const telling = 4

// count adds a form with its lemma if n is 1, and takes it away if n is -1.
func (p *paradigm) count(form, lemma string, n int) {
	if lemma == "" {
		return
	}
	if p.lemmas[lemma] += n; p.lemmas[lemma] == max(n, 0) {
		for _, ending := range endings(lemma, telling) {
			p.lemmaEndings[ending] += n
		}
	}
	c := changeOf(form, lemma)
	if c.stem.from != "" {
		p.stems.add(word{form: change{prefix: c.prefix, ending: c.ending}.apply(form)}, lemma, n)
	}
	for _, ending := range endings(form, longestEnding) {
		if p.forms[ending] += n; len(c.ending.from) > len(ending) {
			continue
		}
		if p.changes[ending] == nil {
			p.changes[ending] = map[change]int{}
		}
		if p.changes[ending][c] += n; p.changes[ending][c] == 0 {
			delete(p.changes[ending], c)
		}
	}
}

func (p *paradigm) findRegular() {
	// A change is regular if one form in rarest takes it.
	const rarest = 200
	for ending, changes := range p.changes {
		for c, n := range changes {
			if c == (change{ending: replacement{ending, c.ending.to}}) && ending != c.ending.to && n > fewUses && n*rarest > p.forms[""] {
				p.regular = append(p.regular, c.ending)
			}
		}
	}
}

// chances returns the probability of each lemma that a change makes of a form, by the known
// forms that end as it does. Longer endings weigh more.
func (p *paradigm) chances(form string) map[string]float64 {
	// smoothing is how many forms the shorter endings count for. Shares are whole multiples
	// of unit, so that their sum does not depend on its order.
	const smoothing, unit = 4, 1.0 / (1 << 20)
	chances, left := map[string]float64{}, 1.0
	for _, ending := range slices.Backward(endings(form, longestEnding)) {
		share := left / (float64(p.forms[ending]) + smoothing)
		if left = share * smoothing; share*float64(p.forms[ending]) < 100*unit {
			continue
		}
		for c, n := range p.changes[ending] {
			if lemma := c.apply(form); lemma != "" {
				chances[lemma] += math.Ceil(share*float64(n)/unit) * unit
			}
		}
	}
	return chances
}

// ranked returns the keys of some weights, the greatest first.
func ranked(weights map[string]float64) []string {
	return slices.SortedFunc(maps.Keys(weights), func(a, b string) int {
		return cmp.Or(cmp.Compare(weights[b], weights[a]), strings.Compare(a, b))
	})
}
