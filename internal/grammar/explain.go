package grammar

import "slices"

// Explanation says what the rules did to a sentence. Its rules are places in
// schema.Rules.Rules, in rising order.
type Explanation struct {
	// Choice is the path that Choose gives.
	Choice []int
	// Broken lists the rules that it breaks.
	Broken []int
	// Overruled lists, for each word that was changed, the rules that its
	// proposed alternative would break on that path.
	Overruled [][]int
	// Removed lists, for each alternative of each word that does not survive,
	// the rules that each remove it alone. Where it takes several together, it
	// lists those that the best path through the alternative breaks.
	Removed [][][]int
}

// Explain applies the rules to one sentence, given the path proposed for it.
func (m *Matcher) Explain(words []Word, proposed []int) Explanation {
	e := Explanation{
		Choice:    slices.Clone(proposed),
		Overruled: make([][]int, len(words)),
		Removed:   make([][][]int, len(words)),
	}
	if len(words) == 0 {
		return e
	}
	m.Choose(words, e.Choice)
	keep := m.Surviving(nil, words, e.Choice)
	d := &m.detour
	d.open(m, words)
	e.Broken = d.broken(nil, e.Choice)

	removed := make([][]int, len(keep))
	d.eachObeyed(e.Choice, func(rule int, useful []bool) {
		for k := range keep {
			if !keep[k] && !useful[k] {
				removed[k] = append(removed[k], rule)
			}
		}
	})
	for i := range words {
		first, end := d.first[i], d.first[i+1]
		e.Removed[i] = removed[first:end]
		for k := first; k < end; k++ {
			if !keep[k] && removed[k] == nil {
				removed[k] = e.beyondBroken(d.brokenThrough(e.Choice, i, k-first))
			}
		}
		if proposed[i] != e.Choice[i] {
			e.Overruled[i] = e.beyondBroken(d.broken(nil, with(e.Choice, i, proposed[i])))
		}
	}
	return e
}

// beyondBroken returns a copy of rules, less those that are broken in any case.
func (e *Explanation) beyondBroken(rules []int) []int {
	return slices.DeleteFunc(slices.Clone(rules), func(r int) bool { return slices.Contains(e.Broken, r) })
}

// brokenThrough returns the rules that the best path through an alternative breaks.
func (d *detour) brokenThrough(choice []int, word, alternative int) []int {
	allowed := d.allowed[d.first[word]:d.first[word+1]]
	clear(allowed)
	allowed[alternative] = true
	broken, _ := d.compromise(with(choice, word, alternative))
	for k := range allowed {
		allowed[k] = true
	}
	return broken
}

func with(choice []int, word, alternative int) []int {
	changed := slices.Clone(choice)
	changed[word] = alternative
	return changed
}
