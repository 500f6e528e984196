package lemma

import (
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
	for _, cut := range [][2]int{{1, 1}, {1, 0}, {2, 1}} {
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
const longestEnding = 6

// paradigm is what the known words show of one tag.
type paradigm struct {
	lemmas map[string]bool
	// inflected holds the lemma of each lower-case form that is not its own.
	inflected map[string]string
	// forms counts the forms that have each ending, and changes what becomes of them.
	forms   map[string]int
	changes map[string]map[change]int
	// lemmaEndings counts the lemmas that have each ending, and branches the letters before it.
	lemmaEndings, branches map[string]int
}

func newParadigm() *paradigm {
	return &paradigm{
		lemmas: map[string]bool{}, inflected: map[string]string{}, forms: map[string]int{},
		changes: map[string]map[change]int{}, lemmaEndings: map[string]int{}, branches: map[string]int{},
	}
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
const telling = 3

func (p *paradigm) addLemma(lemma string) {
	if p.lemmas[lemma] {
		return
	}
	p.lemmas[lemma] = true
	all := endings(lemma, telling)
	for i, ending := range all {
		if p.lemmaEndings[ending]++; i > 0 && p.lemmaEndings[ending] == 1 {
			p.branches[all[i-1]]++
		}
	}
}

func (p *paradigm) addForm(form, lemma string) {
	if form != lemma && !hasCapital(form) {
		p.inflected[form] = lemma
	}
	c := changeOf(form, lemma)
	for _, ending := range endings(form, longestEnding) {
		if p.forms[ending]++; len(c.ending.from) > len(ending) {
			continue
		}
		if p.changes[ending] == nil {
			p.changes[ending] = map[change]int{}
		}
		p.changes[ending][c]++
	}
}

// isUnlike reports whether a word ends as the tag's lemmas do not, although there are enough
// of them to tell.
func (p *paradigm) isUnlike(lemma string) bool {
	// An ending is unlike if its chance, as Witten and Bell estimate it, is under one in this.
	const odds = 15
	all := endings(lemma, telling)
	for i, shorter := range all[:len(all)-1] {
		if n := p.lemmaEndings[all[i+1]]; n <= 1 && (n+p.branches[shorter])*odds < p.lemmaEndings[shorter] {
			return true
		}
	}
	return false
}

// isRegular reports whether a change is one of the tag's few common ones.
func (p *paradigm) isRegular(c change) bool {
	const rarest = 10
	return p.changes[c.ending.from][c]*rarest > len(p.inflected)
}

// isProductive reports whether more words take a change than a family of irregular ones has.
func (p *paradigm) isProductive(c change) bool {
	const largestFamily = 15
	return p.changes[c.ending.from][c] > largestFamily
}

// chances returns the probability of each lemma that a change makes of a form, by the known
// forms that end as it does. Longer endings weigh more.
func (p *paradigm) chances(form string) map[string]float64 {
	// smoothing is how many forms the shorter endings count for.
	const smoothing = 4
	byChange, left := map[change]float64{}, 1.0
	all := endings(form, longestEnding)
	for i := len(all) - 1; i >= 0; i-- {
		share := left / (float64(p.forms[all[i]]) + smoothing)
		for c, n := range p.changes[all[i]] {
			byChange[c] += share * float64(n)
		}
		left = share * smoothing
	}
	chances := map[string]float64{}
	for c, chance := range byChange {
		if lemma := c.apply(form); lemma != "" {
			chances[lemma] = max(chances[lemma], chance)
		}
	}
	return chances
}
