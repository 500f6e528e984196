package lemma

import (
	"maps"
	"slices"

	"github.com/fstag/fstag/compile/internal/corpus"
	"github.com/fstag/fstag/compile/internal/lexicon"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// Train learns the lemmas of a corpus, and those that hints has for other words.
// It returns nil if neither has a lemma under a tag of the corpus.
func Train(src corpus.Source, hints *lexicon.Lexicon) (*Model, error) {
	lemmas, tags, err := commonestLemmas(src)
	if err != nil {
		return nil, err
	}
	listed := listedLemmas(hints, func(tag string) bool { return tags[tag] })
	if len(lemmas) == 0 {
		if len(listed) == 0 {
			return nil, nil
		}
		return modelOf(listedRules(listed), listed), nil
	}
	x := examples{}
	var all []known
	for w, lemma := range lemmas {
		x.add(w, lemma)
		all = append(all, known{w, lemma})
	}
	for _, k := range listed {
		if _, seen := lemmas[k.word]; seen {
			continue
		}
		// A dictionary's capitals are names, unlike most of those in text.
		if all = append(all, k); !hasCapital(k.form) {
			x.add(k.word, k.lemma)
		}
	}
	return modelOf(x.rules(), all), nil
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

// commonestLemmas returns each word's lemma in a corpus, and the corpus's tags.
// A word with a capital that its lemma lacks also stands for its lower-case form.
func commonestLemmas(src corpus.Source) (map[word]string, map[string]bool, error) {
	counts, tags := map[corpus.Token]int{}, map[string]bool{}
	err := src(func(s corpus.Sentence) error {
		for i, token := range s.Tokens {
			if token.Tag == "" {
				continue
			}
			// Where a slip has cut a word in two, UD gives the first part the
			// lemma of the whole, and the second none.
			cut := i+1 < len(s.Tokens) && s.Tokens[i+1].Lemma == "" && len(token.Lemma) > len(token.Form)
			if tags[token.Tag] = true; token.Lemma != "" && !cut {
				counts[token]++
			}
		}
		return nil
	})
	for token, n := range maps.Clone(counts) {
		if isPrivate(token.Form) || isPrivate(token.Lemma) {
			delete(counts, token)
		} else if hasCapital(token.Form) && !hasCapital(token.Lemma) {
			token.Form = wordform.Fold(token.Form)
			counts[token] += n
		}
	}
	lemmas, most := map[word]string{}, map[word]int{}
	for token, n := range counts {
		if w := (word{token.Form, token.Tag}); n > most[w] || n == most[w] && token.Lemma < lemmas[w] {
			lemmas[w], most[w] = token.Lemma, n
		}
	}
	return lemmas, tags, err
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
