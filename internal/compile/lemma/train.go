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

// Sources is what lemmas are learned from, in order of authority. Only Corpus is required.
type Sources struct {
	Corpus corpus.Source
	Hints  *lexicon.Lexicon
	// Labelled is text that another tagger labelled. It is read once. Its lemmas count for
	// the words that the corpus and the hints lack, unless they look like no lemma of their
	// tag. Without lemmas, it still shows which words have which tags.
	Labelled corpus.Source
	// Text counts the words of an untagged text, which can show that a lemma exists.
	Text wordcount.Counts
}

// learner holds the words whose lemmas are settled so far.
type learner struct {
	Sources
	corpus, labelled *tally
	lemmas           map[word]string
	paradigms        map[string]*paradigm
	examples         examples
}

// Train learns lemmas. It returns nil if no source has one under a tag of the corpus.
func Train(from Sources) (m *Model, err error) {
	s := &learner{Sources: from, lemmas: map[word]string{}, paradigms: map[string]*paradigm{}, examples: examples{}}
	if s.corpus, err = count(from.Corpus); err != nil {
		return nil, err
	}
	if s.labelled, err = count(from.Labelled); err != nil {
		return nil, err
	}
	counts := s.corpus.withCase(s.corpus.lemmas)
	for w, byLemma := range counts {
		if s.settle(w, s.choose(w, byLemma), true); !s.corpus.isNameTag(w.tag) {
			s.examples.addCapitalized(w)
		}
	}
	taught := s.taughtWords()
	listed := listedLemmas(s.Hints, s.hasTag)
	// A list that is shorter than the corpus's is one of exceptions, and would teach wrong rules.
	isDictionary := len(listed) > len(counts)
	for _, k := range listed {
		// A dictionary's capitals are names, and the words that no text has are often foreign.
		s.settle(k.word, s.choose(k.word, nil), isDictionary && !hasCapital(k.form) && (len(s.Text) == 0 || s.Text[k.form].All > 0))
	}
	for _, k := range taught {
		s.settle(k.word, k.lemma, true)
	}
	if len(s.lemmas) == 0 {
		return nil, nil
	}
	rules := s.examples.rules()
	if len(counts)+len(taught) == 0 {
		rules = listedRules(listed)
	}
	maps.Copy(s.lemmas, s.overruled(NewTable(&Model{Rules: rules})))
	rules = append(rules, compoundRules(rules, s.settled())...)
	for _, k := range s.meantWords() {
		s.lemmas[k.word] = k.lemma
	}
	maps.Copy(s.lemmas, s.attestedLemmas(NewTable(&Model{Rules: rules})))
	m = modelOf(rules, s.settled())
	m.Contexts, err = learnContexts(from.Corpus, counts, NewTable(m))
	return m, err
}

// overruled returns better lemmas for the rare words that are their own, although they are
// a regular form of a commoner word, or such a word with a capital.
func (s *learner) overruled(t *Table) map[word]string {
	better := map[word]string{}
	for w, lemma := range s.lemmas {
		if lemma != w.form || s.corpus.uses[w] > fewUses {
			continue
		}
		p, other := s.paradigm(w.tag), t.Lemma(w.form, w.tag)
		fits := p.isRegular(changeOf(w.form, other))
		if hasCapital(w.form) {
			other, fits = wordform.Fold(w.form), !s.corpus.isNameTag(w.tag) && wordform.ShapeOf([]byte(w.form)) == wordform.Title
		}
		if fits && p.lemmas[other] && s.Text[other].All > s.Text[lemma].All {
			better[w] = other
		}
	}
	return better
}

func (s *learner) hasTag(tag string) bool {
	_, ok := s.corpus.capitals[tag]
	return ok
}

func (s *learner) paradigm(tag string) *paradigm {
	if s.paradigms[tag] == nil {
		s.paradigms[tag] = newParadigm()
	}
	return s.paradigms[tag]
}

// settle gives a word its lemma, unless it has one. A typical word is an example for others.
func (s *learner) settle(w word, lemma string, typical bool) {
	if s.lemmas[w] != "" {
		return
	}
	s.lemmas[w] = lemma
	p := s.paradigm(w.tag)
	if p.addLemma(lemma); !typical || isSign(w.form) {
		return
	}
	if s.examples.add(w, lemma); !hasCapital(w.form) || s.corpus.isNameTag(w.tag) {
		p.addForm(w.form, lemma)
	}
}

// taughtWords returns the words of the labelled text whose lemmas look like those settled so far.
func (s *learner) taughtWords() []known {
	var taught []known
	counts := s.corpus.withCase(s.labelled.lemmas)
	for w := range counts {
		if lemma, _ := counts.commonest(w); s.hasTag(w.tag) && !isSign(w.form) && !s.paradigm(w.tag).isUnlike(lemma) {
			taught = append(taught, known{w, lemma})
		}
	}
	return taught
}

// choose returns a word's commonest lemma in the corpus. The hints settle a tie. They also
// overrule a single use, if they know its lemma as the rarer one.
func (s *learner) choose(w word, counts map[string]int) string {
	hinted := s.hinted(w)
	byHints := func(a, b string) int { return cmp.Compare(hinted[a], hinted[b]) }
	listed := ""
	if len(hinted) > 0 {
		listed = slices.MaxFunc(slices.Sorted(maps.Keys(hinted)), byHints)
	}
	if len(counts) == 0 {
		return listed
	}
	best := slices.MaxFunc(slices.Sorted(maps.Keys(counts)), func(a, b string) int {
		return cmp.Or(cmp.Compare(counts[a], counts[b]), byHints(a, b))
	})
	switch {
	case isSign(w.form) && counts[best] == 1:
		return w.form
	case counts[best] == 1 && hinted[best] > 0 && hinted[listed] > 2*hinted[best]:
		return listed
	}
	return best
}

// hinted weighs the lemmas that the hints give a word by their counts. Where those are small,
// the lemma that the text has most often wins.
func (s *learner) hinted(w word) map[string]float64 {
	// textUses is how many uses in the hints the whole text counts for.
	const textUses = 10
	// A use under the same tag in the labelled text counts for this many in the plain text.
	const labelledUses = 1000
	weights, seen, total := map[string]float64{}, map[string]int{}, 1
	for _, r := range s.Hints.Readings(w.form) {
		if r.Tag == w.tag && r.Lemma != "" {
			seen[r.Lemma] = s.Text[r.Lemma].All + labelledUses*s.labelled.uses[word{r.Lemma, w.tag}]
			weights[r.Lemma], total = float64(1+r.Count), total+seen[r.Lemma]
		}
	}
	for lemma := range weights {
		// The text has the form whichever lemma is right, so it can only speak against that.
		if lemma != w.form {
			weights[lemma] += textUses * float64(seen[lemma]) / float64(total)
		} else if 2*seen[lemma]+1 < total {
			weights[lemma] = 1
		}
	}
	return weights
}

func (s *learner) settled() (all []known) {
	for w, lemma := range s.lemmas {
		all = append(all, known{w, lemma})
	}
	return all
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
		x.add(k.word, k.lemma)
		x.addCapitalized(k.word)
	}
	return x.rules()
}
