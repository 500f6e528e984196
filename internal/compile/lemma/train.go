package lemma

import (
	"cmp"
	"maps"
	"slices"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/wordcount"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// Train learns the lemmas of a corpus, and those that hints has for other words. text counts
// the words of an untagged text, which can show that a lemma exists. Either may be nil.
// Train returns nil if neither the corpus nor hints has a lemma under a tag of the corpus.
func Train(src corpus.Source, hints *lexicon.Lexicon, text wordcount.Counts) (*Model, error) {
	counts, tags, err := countLemmas(src)
	if err != nil {
		return nil, err
	}
	listed := listedLemmas(hints, func(tag string) bool { return tags[tag] })
	if len(counts) == 0 && len(listed) == 0 {
		return nil, nil
	}
	var all []known
	x := examples{}
	for w, byLemma := range counts {
		lemma := chooseLemma(byLemma, w.tag, hints.Readings(w.form))
		x.add(w, lemma)
		all = append(all, known{w, lemma})
	}
	for _, k := range listed {
		if counts[k.word] != nil {
			continue
		}
		// A dictionary's capitals are names, unlike most of those in text.
		if all = append(all, k); !hasCapital(k.form) {
			x.add(k.word, k.lemma)
		}
	}
	var rules []Rule
	if len(counts) == 0 {
		rules = listedRules(listed)
	} else {
		rules = x.rules()
	}
	rules = append(rules, compoundRules(rules, all)...)
	m := modelOf(rules, append(all, attestedLemmas(rules, all, text)...))
	m.Contexts, err = learnContexts(src, counts, NewTable(m))
	return m, err
}

func modelOf(rules []Rule, all []known) *Model {
	m := &Model{Rules: rules}
	t := NewTable(m)
	t.addExceptions(all)
	for w, lemma := range t.words {
		m.Words = append(m.Words, [3]string{w.form, w.tag, lemma})
	}
	slices.SortFunc(m.Words, func(a, b [3]string) int { return slices.Compare(a[:], b[:]) })
	return m
}

// lemmaCounts counts the lemmas of each word of a corpus.
type lemmaCounts map[word]map[string]int

func (c lemmaCounts) add(w word, lemma string) {
	if c[w] == nil {
		c[w] = map[string]int{}
	}
	c[w][lemma]++
}

// countLemmas returns the counts of a corpus, and its tags. A word with a capital that its
// lemma lacks also stands for its lower-case form.
func countLemmas(src corpus.Source) (lemmaCounts, map[string]bool, error) {
	counts, tags := lemmaCounts{}, map[string]bool{}
	err := src(func(s corpus.Sentence) error {
		for i, token := range s.Tokens {
			if token.Tag == "" {
				continue
			}
			tags[token.Tag] = true
			// Where a slip has cut a word in two, UD gives the first part the
			// lemma of the whole, and the second none.
			cut := i+1 < len(s.Tokens) && s.Tokens[i+1].Lemma == "" && len(token.Lemma) > len(token.Form)
			if token.Lemma == "" || cut || isPrivate(token.Form) || isPrivate(token.Lemma) {
				continue
			}
			counts.add(word{token.Form, token.Tag}, token.Lemma)
			if hasCapital(token.Form) && !hasCapital(token.Lemma) {
				counts.add(word{wordform.Fold(token.Form), token.Tag}, token.Lemma)
			}
		}
		return nil
	})
	return counts, tags, err
}

// chooseLemma returns a word's commonest lemma in the corpus. The readings of the hints
// settle a tie. They also overrule a single use, if they know its lemma as the rarer one.
func chooseLemma(counts map[string]int, tag string, readings []lexicon.Reading) string {
	// hinted is 0 for a lemma that the hints lack.
	hinted := map[string]int{}
	for _, r := range readings {
		if r.Tag == tag && r.Lemma != "" {
			hinted[r.Lemma] = 1 + r.Count
		}
	}
	best := slices.MaxFunc(slices.Sorted(maps.Keys(counts)), func(a, b string) int {
		return cmp.Or(cmp.Compare(counts[a], counts[b]), cmp.Compare(hinted[a], hinted[b]))
	})
	if counts[best] == 1 && hinted[best] > 0 {
		for _, r := range readings {
			if r.Tag == tag && hinted[r.Lemma] > 2*hinted[best] {
				best = r.Lemma
			}
		}
	}
	return best
}

// listedLemmas returns each word's lemma in a lexicon: the one with the highest
// count, or else the first.
func listedLemmas(lex *lexicon.Lexicon, wanted func(tag string) bool) []known {
	if lex == nil {
		return nil
	}
	all := make([]known, 0, len(lex.Words))
	var sorted []lexicon.Reading
	for form, readings := range lex.Words {
		sorted = append(sorted[:0], readings...)
		slices.SortStableFunc(sorted, func(a, b lexicon.Reading) int { return b.Count - a.Count })
		first := len(all)
		for _, r := range sorted {
			if r.Lemma != "" && wanted(r.Tag) && !slices.ContainsFunc(all[first:], func(k known) bool { return k.tag == r.Tag }) {
				// The copy lies in the order in which later passes read it, which
				// spares them a cache miss a word.
				both := form + r.Lemma
				all = append(all, known{word{both[:len(form)], r.Tag}, both[len(form):]})
			}
		}
	}
	return all
}

// listedRules learns from a dictionary alone. That shows no word at the start of
// a sentence, so each one in lower case counts with a capital too.
func listedRules(listed []known) []Rule {
	x := examples{}
	for _, k := range listed {
		if x.add(k.word, k.lemma); !hasCapital(k.form) {
			root := ending{tag: k.tag, capital: true}
			x[root] = append(x[root], example{k.form, edit{lower: true}})
		}
	}
	return x.rules()
}
