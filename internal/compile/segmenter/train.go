package segmenter

import (
	"slices"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
)

// minListedWords is how many of the treebank's rare words a word list must have, for training
// to learn its worth. The words of a shorter list are trusted.
const minListedWords = 100

// scoreTrainer learns the tables of a segmenter or a joiner.
type scoreTrainer struct {
	survey  survey
	numbers fst.Numbering[feature, featureID]
	weights []placeWeights
	// joined says which two kinds of unit are ever side by side in a word.
	joined [tokenfile.MaxUnitKinds][tokenfile.MaxUnitKinds]bool
	// weighsLexicon and weighsHints say whether each is long enough to learn its worth.
	weighsLexicon, weighsHints bool
}

func trainScores(r reader, sentences []corpus.Sentence, tags tagClasses, clues Clues) (*Scores, error) {
	t := scoreTrainer{survey: survey{}}
	runs := make([][]run, len(sentences))
	for i, s := range sentences {
		runs[i] = r.runs(slices.Collect(writtenTokens(s)))
		for k := range runs[i] {
			t.survey.enterRun(&runs[i][k])
		}
	}
	eachListed(r, clues.Lexicon, func(word *run) { t.survey.enter(word, 1, word.len()-1).listed = true })
	eachListed(r, clues.Hints, func(word *run) { t.survey.enter(word, 1, word.len()-1).hinted = true })
	if err := t.survey.addText(r, clues.Text); err != nil {
		return nil, err
	}
	for _, sentence := range runs {
		t.survey.count(sentence, tags, 1)
	}
	t.weighsLexicon = t.survey.countRare(func(e *evidence) bool { return e.listed }) >= minListedWords
	t.weighsHints = t.survey.countRare(func(e *evidence) bool { return e.hinted }) >= minListedWords

	// Each sentence is described by the counts of the others, so it has unknown words as new text will.
	var examples []example
	for _, sentence := range runs {
		t.survey.count(sentence, tags, -1)
		for k := range sentence {
			examples = append(examples, t.describe(&sentence[k]))
		}
		t.survey.count(sentence, tags, 1)
	}
	var f field
	t.weights = fit(len(t.numbers.Keys), len(examples), func(d *descent, i int) { f.learn(d, examples[i]) })
	return t.scores(r.kinds(), len(tags)+1), nil
}

// countRare counts the words of several units that the treebank has once, and that pass a test.
func (s survey) countRare(test func(*evidence) bool) (n int) {
	for _, e := range s {
		if e.words == 1 && e.units > 1 && test(e) {
			n++
		}
	}
	return n
}

// describe finds the features of a run.
func (t *scoreTrainer) describe(r *run) example {
	units, classes := make(example, r.len()), make([]uint8, r.len())
	add := func(i int, f feature) {
		if 0 < i && i < len(units)-1 {
			units[i].features = append(units[i].features, t.numbers.Number(f))
		}
	}
	t.survey.each(r, func(first, end int, known *evidence) {
		key, e := r.key(first, end), *known
		isSeen := e.words > 0 || !e.listed && !e.hinted || !isHidden(key)
		e.listed, e.hinted = e.listed && isSeen && t.weighsLexicon, e.hinted && isSeen && t.weighsHints
		e.windowFeatures(key, func(slot uint8, f feature) { add(first-1+int(slot), f) })
		word := exampleWord{first: first - 1, isGold: r.isWord(first, end)}
		addToWord := func(f feature) { word.features = append(word.features, t.numbers.Number(f)) }
		if e.units == 1 {
			classes[first], addToWord = e.classes.usual(), func(f feature) { add(first, f) }
		}
		if e.wordFeatures(addToWord); e.listed {
			addToWord(listedFeature(int(e.units), e.words > 0))
		}
		if len(word.features) > 0 && first > 0 {
			units[end-1].words = append(units[end-1].words, word)
		}
	})
	for i := 1; i < len(units)-1; i++ {
		if units[i].place = r.place(i); !r.endsWord[i-1] {
			t.joined[r.kinds[i-1]][r.kinds[i]] = true
		}
		for _, f := range kindFeatures(r.kinds[i-1], r.kinds[i], r.kinds[i+1]) {
			add(i, f)
		}
		add(i, featureOf(classPairTemplate, classes[i], classes[i+1], 0))
		add(i, featureOf(classPairTemplate, classes[i-1], classes[i], 1))
	}
	return units[1 : len(units)-1]
}

// kindFeatures returns those of a unit, given the kinds in its window.
func kindFeatures(before, this, after tokenfile.UnitKind) [4]feature {
	const anyKind = uint8(tokenfile.MaxUnitKinds)
	a, b, c := uint8(before), uint8(this), uint8(after)
	return [...]feature{
		featureOf(kindsTemplate, a, b, c), featureOf(kindsTemplate, a, b, anyKind),
		featureOf(kindsTemplate, anyKind, b, c), featureOf(kindsTemplate, anyKind, b, anyKind),
	}
}

// add adds the weights of a feature, which has none if training never met it.
func (t *scoreTrainer) add(sum *placeWeights, f feature) {
	if id, ok := t.numbers.Numbers[f]; ok {
		for p, w := range t.weights[id] {
			sum[p] += w
		}
	}
}

func (t *scoreTrainer) sum(features ...feature) (sum placeWeights) {
	for _, f := range features {
		t.add(&sum, f)
	}
	return sum
}

// scores sums the weights into tables.
func (t *scoreTrainer) scores(kinds, classes int) *Scores {
	s := &Scores{Windows: map[string]window{}, Classes: map[string]uint8{}, Words: map[string]int16{}, Guesses: map[string]int16{}}
	s.ByKinds = tabulateKinds(kinds, func(before, this, after tokenfile.UnitKind) weightSet {
		features := kindFeatures(before, this, after)
		sum := t.sum(features[:]...)
		// Kinds of unit that no word of the treebank has side by side had better stay apart.
		if !t.joined[before][this] {
			sum[tokenfile.FirstPlace] += trust / 2
			sum[tokenfile.AlonePlace] += trust / 2
		}
		return quantizeSet(sum)
	})
	for pair := range classes * classes {
		for side := range uint8(2) {
			s.ByClasses = append(s.ByClasses, quantizeSet(t.sum(featureOf(classPairTemplate, uint8(pair/classes), uint8(pair%classes), side))))
		}
	}
	for key, e := range t.survey {
		t.addKey(s, key, e)
	}
	if t.weighsLexicon {
		s.Listed = new(listedWeights)
		for known, isKnown := range []bool{false, true} {
			s.Listed.Alone[known] = quantizeSet(t.sum(listedFeature(1, isKnown)))
			for i := range s.Listed.Bonuses[known] {
				s.Listed.Bonuses[known][i] = quantize(t.sum(listedFeature(i+2, isKnown))[0])
			}
		}
	}
	return s
}

// addKey adds what the tables say of one key.
func (t *scoreTrainer) addKey(s *Scores, key string, e *evidence) {
	var slots [windowUnits]placeWeights
	var word placeWeights
	e.windowFeatures(key, func(slot uint8, f feature) { t.add(&slots[slot], f) })
	if e.units == 1 {
		e.wordFeatures(func(f feature) { t.add(&slots[1], f) })
		if class := e.classes.usual(); class != 0 {
			s.Classes[key] = class
		}
	} else {
		e.wordFeatures(func(f feature) { t.add(&word, f) })
	}
	if e.hinted && !t.weighsHints {
		word[0] += trust / 2 * float64(e.units-1)
	}
	if bonus := quantize(word[0]); e.words > 0 {
		s.Words[key] = bonus
	} else if bonus > 0 {
		s.Guesses[key] = bonus
	}
	var w window
	for slot := range slots {
		set := quantizeSet(slots[slot])
		copy(w[slot*len(set):], set[:])
	}
	// Keys that weigh little would be most of a table, and would add no accuracy.
	if slices.Max(w[:]) > 3*scale/8 {
		s.Windows[key] = w
	}
}
