package eval

import (
	"cmp"
	"maps"
	"slices"
	"strings"
)

const (
	// maxExamples are kept of each confusion, and of each rule's harm.
	maxExamples = 3
	// exampleReach is how many words an example shows on each side.
	exampleReach = 4
)

// word is one gold word, and what a tagger made of it.
type word struct {
	form, gold, given string
	known, ambiguous  bool
	// foreign is set if the tagger does not have the gold tag.
	foreign bool
	// goldLemma is empty unless there are lemmas to compare.
	goldLemma, givenLemma string
	// possible lists the tags that it could have had, and rules those that overruled the machine's.
	possible, rules []string
}

// sentence is a gold sentence as tagged.
type sentence struct {
	words []word
	file  string
	line  int
}

// withExample adds word i of s to a list of examples, unless that is full or
// shows the same word already.
func (s *sentence) withExample(examples []Example, i int) []Example {
	if len(examples) == maxExamples || slices.ContainsFunc(examples, func(e Example) bool { return e.Word == s.words[i].form }) {
		return examples
	}
	return append(examples, s.example(i))
}

func (s *sentence) example(i int) Example {
	join := func(words []word) string {
		forms := make([]string, len(words))
		for j := range words {
			forms[j] = words[j].form
		}
		return strings.Join(forms, " ")
	}
	before, after := s.words[max(i-exampleReach, 0):i], s.words[i+1:min(i+1+exampleReach, len(s.words))]
	return Example{s.file, s.line, join(before), strings.Clone(s.words[i].form), join(after)}
}

type tagPair struct{ gold, given string }

// tally gathers the counts of a Report, sentence by sentence.
type tally struct {
	Report
	cells map[tagPair]*Confusion
	// foreignTags counts the words of each gold tag that the tagger lacks.
	foreignTags map[string]int
	// bySentence holds each sentence's score, for comparing two taggers.
	bySentence []Score
	// sentences is nil unless listing is set.
	sentences []*sentence
	listing   bool
	// byConfidence is nil until a word has a confidence.
	byConfidence *byConfidence
	// columns is nil unless the tagger has further columns. found counts the words that it tagged.
	columns *columnTally
	found   int
}

func newTally() *tally {
	return &tally{cells: map[tagPair]*Confusion{}, foreignTags: map[string]int{}}
}

func (t *tally) add(s *sentence) {
	var score Score
	for i, w := range s.words {
		correct := w.gold == w.given
		score.add(correct)
		t.addWord(w, correct)
		cell := t.cell(tagPair{w.gold, w.given})
		if cell.Count++; !correct {
			cell.Examples = s.withExample(cell.Examples, i)
		}
	}
	t.Tokens, t.Correct = t.Tokens+score.Total, t.Correct+score.Correct
	t.Sentences.add(score.Correct == score.Total)
	if t.Spans != nil {
		t.Spans.add(s.words)
	}
	if t.bySentence = append(t.bySentence, score); t.listing {
		t.sentences = append(t.sentences, s)
	}
}

func (t *tally) cell(pair tagPair) *Confusion {
	if t.cells[pair] == nil {
		t.cells[pair] = &Confusion{Gold: pair.gold, Given: pair.given}
	}
	return t.cells[pair]
}

// sortedCells returns the cells, the commonest first.
func (t *tally) sortedCells() []*Confusion {
	return slices.SortedFunc(maps.Values(t.cells), func(a, b *Confusion) int {
		return cmp.Or(b.Count-a.Count, strings.Compare(a.Gold, b.Gold), strings.Compare(a.Given, b.Given))
	})
}

func (t *tally) addWord(w word, correct bool) {
	if w.known {
		t.Known.add(correct)
	} else {
		t.Unknown.add(correct)
	}
	if w.ambiguous {
		t.Ambiguous.add(correct)
	}
	if w.foreign {
		t.Foreign++
		t.foreignTags[w.gold]++
	}
	if w.goldLemma != "" {
		if t.Lemmas == nil {
			t.Lemmas = new(Score)
		}
		t.Lemmas.add(w.goldLemma == w.givenLemma)
	}
}

// finish works out all that follows from the counts.
func (t *tally) finish() *Report {
	r := t.Report
	r.Accuracy = share(r.Correct, r.Tokens)
	if t.byConfidence != nil {
		r.Calibration = t.byConfidence.calibration()
	}
	if t.columns != nil {
		r.Columns = t.columns.scores(t.found)
	}
	if r.Grammar != nil {
		r.Grammar.finish()
	}
	r.Matrix = Matrix{map[string]map[string]int{}, map[string]map[string]float64{}}
	r.Confusions = []Confusion{}
	for _, cell := range t.sortedCells() {
		pair := tagPair{cell.Gold, cell.Given}
		setCell(r.Matrix.Counts, pair, cell.Count)
		if pair.gold != pair.given {
			cell.Share = share(cell.Count, r.Tokens-r.Correct)
			setCell(r.Matrix.Shares, pair, cell.Share)
			r.Confusions = append(r.Confusions, *cell)
		}
	}
	r.Tags = t.tagScores()
	for _, s := range r.Tags {
		r.Mean.add(s.Measures, share(1, len(r.Tags)))
		r.WeightedMean.add(s.Measures, share(s.Gold, r.Tokens))
	}
	return &r
}

func setCell[T any](matrix map[string]map[string]T, at tagPair, value T) {
	if matrix[at.gold] == nil {
		matrix[at.gold] = map[string]T{}
	}
	matrix[at.gold][at.given] = value
}

func (t *tally) tagScores() []TagScore {
	gold, given, both := map[string]int{}, map[string]int{}, map[string]int{}
	for pair, cell := range t.cells {
		gold[pair.gold] += cell.Count
		if pair.given != "" {
			given[pair.given] += cell.Count
		}
		if pair.gold == pair.given {
			both[pair.gold] = cell.Count
		}
	}
	names := slices.AppendSeq(slices.Collect(maps.Keys(gold)), maps.Keys(given))
	slices.Sort(names)
	var scores []TagScore
	for _, tag := range slices.Compact(names) {
		scores = append(scores, TagScore{
			Tag: tag, Measures: measure(both[tag], given[tag], gold[tag]), Gold: gold[tag],
			TruePositives: both[tag], FalsePositives: given[tag] - both[tag], FalseNegatives: gold[tag] - both[tag],
			TrueNegatives: t.Tokens - gold[tag] - given[tag] + both[tag],
		})
	}
	return scores
}
