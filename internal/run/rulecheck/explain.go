package rulecheck

import "slices"

// Explanation says what the rules did to a sentence. Its rules are places in
// fstfile.Rules.Rules, in rising order.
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
	// lists such rules, of which none can be spared.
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
	d := &m.softSearch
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
				removed[k] = d.jointlyRemoving(&e, i, k-first)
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

// jointlyRemoving returns rules, none of them broken in any case, that together
// leave no path through an alternative. It gathers the rules that reject one
// such path after another, and then drops those that prove needless.
func (d *softSearch) jointlyRemoving(e *Explanation, word, alternative int) []int {
	allowed := d.allowed[d.first[word]:d.first[word+1]]
	clear(allowed)
	allowed[alternative] = true
	defer func() {
		for k := range allowed {
			allowed[k] = true
		}
	}()

	var rules []int
	path := with(e.Choice, word, alternative)
	for found := true; found; found = d.obey(rules, path) {
		broken := e.beyondBroken(d.broken(nil, path))
		if len(broken) == 0 {
			break // The beam has dropped the path, or the file's automata disagree.
		}
		rules = append(rules, broken...)
	}
	for i := len(rules) - 1; i >= 0 && len(rules) > 1; i-- {
		if fewer := slices.Delete(slices.Clone(rules), i, i+1); !d.obey(fewer, path) {
			rules = fewer
		}
	}
	slices.Sort(rules)
	return rules
}

// obey changes path to the nearest allowed one that obeys some rules, if it finds one.
func (d *softSearch) obey(rules, path []int) bool {
	d.restart()
	d.activate(rules)
	found, _ := d.search(proposal{choice: slices.Clone(path)}, path, 0)
	return found && !slices.ContainsFunc(d.broken(nil, path), func(r int) bool { return slices.Contains(rules, r) })
}

func with(choice []int, word, alternative int) []int {
	changed := slices.Clone(choice)
	changed[word] = alternative
	return changed
}
