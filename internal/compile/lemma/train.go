package lemma

import (
	"cmp"
	"hash/crc32"
	"maps"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/compile/wordcount"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// Sources is what lemmas are learned from, in order of authority. Only Corpus is required.
type Sources struct {
	Corpus corpus.Source
	Hints  *lexicon.Lexicon
	// Labelled is text that another tagger labelled. It is read once. Its lemmas are trusted as
	// far as they agree with the corpus. Without lemmas, it still shows which words have which tags.
	Labelled corpus.Source
	// Text counts the words of an untagged text, which can show that a lemma exists.
	Text wordcount.Counts
}

// learner holds the words whose lemmas are settled so far.
type learner struct {
	Sources
	corpus, labelled *tally
	tags             *model.Tagset
	mark             mark
	// lemmas are spelt without the mark, and marked has those of the corpus as it spells them.
	lemmas, marked map[word]string
	// typical has the words that are examples for others.
	typical map[word]bool
	*guesser
}

// Train learns lemmas. It returns nil if no source has one under a tag of the corpus.
func Train(from Sources) (m *Model, err error) {
	s := &learner{Sources: from, lemmas: map[word]string{}, marked: map[word]string{}, typical: map[word]bool{}}
	if s.corpus, err = count(from.Corpus); err != nil {
		return nil, err
	}
	if s.labelled, err = count(from.Labelled); err != nil {
		return nil, err
	}
	if s.tags, err = model.NewTagset(slices.Sorted(maps.Keys(s.corpus.capitals))); err != nil {
		return nil, err
	}
	if s.settleGiven(); len(s.lemmas)+len(s.labelled.lemmas) == 0 {
		return nil, nil
	}
	s.learnGuesser()
	s.mendSlips()
	for w := range s.labelled.uses {
		// The rules know better than a teacher what follows a colon, or a hyphen that is a mark.
		ruled := strings.Contains(w.form, ":") || s.mark != "" && strings.Contains(w.form, "-") && !s.corpus.isNameTag(w.tag)
		if lemma := cmp.Or(wordform.Fold(s.lemmas[w.fold()]), s.believed[w.fold()]); lemma != "" && !ruled {
			s.settle(w, s.recase(w, lemma), true)
		}
	}
	m, marks := s.generalize()
	maps.Copy(s.lemmas, s.meantWords())
	t := newTable(m, s.tags)
	s.guessText(t)
	t.addExceptions(s.settled(marks))
	m.Words = t.words
	m.Contexts, err = learnContexts(from.Corpus, s.corpus.lemmas, t)
	return m, cmp.Or(err, t.err)
}

// settleGiven settles the words of the corpus, as its first treebank has them, and of the hints.
func (s *learner) settleGiven() {
	s.mark = markOf(s.corpus.first)
	words := sortedWords(s.corpus.lemmas)
	for _, w := range words {
		counts := s.corpus.first[w]
		if counts == nil && !isSign(w.form) {
			counts = s.corpus.lemmas[w]
		}
		lemma := cmp.Or(s.choose(w, counts), w.form)
		if s.corpus.isNameTag(w.tag) && !hasCapital(lemma) {
			lemma = withCapitalsOf(w.form, lemma)
		}
		spelling, firsts := s.mark.remove(w.form, lemma)
		if firsts == nil {
			lemma = spelling
		}
		if s.settle(w, spelling, true); s.marked[word{spelling, w.tag}] == "" || s.corpus.first[w] != nil {
			s.marked[word{spelling, w.tag}] = lemma
		}
	}
	for _, w := range words {
		// A word whose lemma lacks its capital also stands for its lower-case form.
		if !hasCapital(s.lemmas[w]) {
			s.settle(w.fold(), s.lemmas[w], true)
		}
	}
	listed := listedLemmas(s.Hints, s.tags)
	// A list that is shorter than the corpus's is one of exceptions, and would teach wrong rules.
	isDictionary := len(listed) > len(s.lemmas)
	for _, k := range listed {
		// A dictionary's capitals are names, and the words that no text has are often foreign.
		s.settle(k.word, s.choose(k.word, nil), isDictionary && !hasCapital(k.form) && (len(s.Text) == 0 || s.Text[k.form].All > 0))
	}
}

// settle gives a word its lemma, unless it has one.
func (s *learner) settle(w word, lemma string, typical bool) {
	if s.lemmas[w] != "" {
		return
	}
	if s.lemmas[w] = lemma; typical && !isSign(w.form) {
		s.typical[w] = true
	}
}

// settled returns the words with their lemmas, as spell has them.
func (s *learner) settled(marks *table) (all []known) {
	for w, lemma := range s.lemmas {
		all = append(all, known{w, s.spell(word{lemma, w.tag}, marks)})
	}
	return all
}

// spell marks the parts of a lemma, if there is a table for that.
func (s *learner) spell(lemma word, marks *table) string {
	if marks == nil {
		return lemma.form
	}
	return cmp.Or(s.marked[lemma], marks.lemma(lemma))
}

// generalize returns a model with no exceptions, and a table that marks compounds, or nil.
func (s *learner) generalize() (m *Model, marks *table) {
	m = &Model{Rules: withCapitals(s.paradigms, s.settled(nil))}
	t := newTable(m, s.tags)
	m.Rules = slices.Concat(m.Rules, s.headRules(t), s.colonRules())
	uses, strays, known := map[word]int{}, lemmaCounts{}, map[word]string{}
	for w := range s.typical {
		lemma := word{s.lemmas[w], w.tag}
		if uses[lemma] += fewUses*s.corpus.uses[w] + max(s.labelled.uses[w], s.Text[w.form].All); uses[lemma] > 1 {
			known[lemma] = cmp.Or(s.marked[lemma], lemma.form)
		}
		// Where a stem alternates, the rules will lead its other forms to the same wrong spelling.
		c := changeOf(w.form, lemma.form)
		for _, stray := range []string{t.lemma(w), change{prefix: c.prefix, ending: c.ending}.apply(w.form)} {
			if stray != "" && hasCapital(stray) == hasCapital(lemma.form) {
				strays.add(word{stray, w.tag}, lemma.form, s.paradigms[w.tag].lemmas[lemma.fold().form])
			}
		}
	}
	// A stray spelling that is no word stands for the lemma, and a guess that gave it is mended.
	mended := map[word]string{}
	for w := range strays {
		if lemma, _ := strays.commonest(w); s.marked[w] == "" && s.Text[w.form].All <= 1 && lemma != w.form && known[word{lemma, w.tag}] != "" {
			mended[w] = lemma
		}
	}
	for w := range s.typical {
		if s.sure[w.fold()] == "" {
			s.lemmas[w] = cmp.Or(mended[word{s.lemmas[w], w.tag}], s.lemmas[w])
		}
	}
	if s.mark != "" {
		s.split(known, uses)
		marks = newTable(&Model{Known: rows(known)}, s.tags)
	}
	for w, lemma := range mended {
		known[w] = s.spell(word{lemma, w.tag}, marks)
	}
	if s.mark == "" {
		openCompounds(known)
	}
	m.Known = rows(known)
	return m, marks
}

// choose returns a word's commonest lemma in the corpus. The hints settle a tie or overrule a
// single use, by their counts and by how often the texts have each lemma.
func (s *learner) choose(w word, counts map[string]int) string {
	weights, total := map[string]float64{}, 0.0
	for _, r := range s.Hints.Readings(w.form) {
		if r.Tag == w.tag && r.Lemma != "" {
			// The text has the form whichever lemma is right, so it is half the evidence for itself.
			seen := logCount(s.Text[r.Lemma].All) + 2*logCount(s.labelled.uses[word{r.Lemma, w.tag}])
			if r.Lemma == w.form {
				seen /= 2
			}
			weight := 1 + float64(r.Count) + seen
			weights[r.Lemma], total = weights[r.Lemma]+weight, total+weight
		}
	}
	// Together, the hints outweigh one use only if they know of its lemma too.
	hintUses := 0.5
	for lemma := range counts {
		if weights[lemma] > 0 {
			hintUses = 1.25
		}
	}
	for lemma := range weights {
		weights[lemma] *= hintUses / total
	}
	for lemma, n := range counts {
		weights[lemma] += float64(n)
	}
	if len(weights) == 0 || isSign(w.form) && counts[ranked(weights)[0]] == 1 {
		return w.form
	}
	return ranked(weights)[0]
}

// rows lists words with their lemmas, in order.
func rows(lemmas map[word]string) (all [][3]string) {
	for _, w := range sortedWords(lemmas) {
		all = append(all, [3]string{w.form, w.tag, lemmas[w]})
	}
	return all
}

// listedLemmas returns each word's lemma in a lexicon: the one with the highest
// count, or else the first.
func listedLemmas(lex *lexicon.Lexicon, tags *model.Tagset) []known {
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
			if _, ok := tags.Find(r.Tag); ok && r.Lemma != "" && !slices.ContainsFunc(all[first:], func(k known) bool { return k.tag == r.Tag }) {
				// The copy lies in the order in which later passes read it, which
				// spares them a cache miss a word.
				both := form + r.Lemma
				all = append(all, known{word{both[:len(form)], r.Tag}, both[len(form):]})
			}
		}
	}
	return all
}

// listedRules learns from a dictionary alone, and always from the same part of a large one.
// Rules from more would take most of the compiler's memory, and exceptions mend what they miss.
func listedRules(listed []known) []Rule {
	const enough = 500_000
	paradigms := map[string]*paradigm{}
	for _, k := range listed {
		if paradigms[k.tag] == nil {
			paradigms[k.tag] = newParadigm()
		}
		if crc32.ChecksumIEEE([]byte(k.form))%uint32(1+len(listed)/enough) == 0 {
			paradigms[k.tag].count(wordform.Fold(k.form), wordform.Fold(k.lemma), 1)
		}
	}
	return withCapitals(paradigms, listed)
}
