package eval

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/compile/wordclass"
)

const (
	// maxExamples are kept of each confusion, and of each rule's harm.
	maxExamples = 3
	// exampleReach is how many words an example shows on each side.
	exampleReach = 4
)

// word is one gold word, and what a tagger made of it. given is empty if it was not found.
type word struct {
	form, gold, given string
	known, ambiguous  bool
	// foreign is set if the tagger does not have the gold tag.
	foreign bool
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

// tally gathers the counts of a Report, sentence by sentence.
type tally struct {
	Report
	// cells counts the tags, and joint takes the UPOS and the features of a word as one tag.
	cells, joint, spans cells
	// foreignTags counts the words of each gold tag that the tagger lacks.
	foreignTags map[string]int
	// bySentence holds each sentence's score, for comparing two taggers.
	bySentence []Score
	// sentences is nil unless listing is set.
	sentences    []*sentence
	listing      bool
	byConfidence byConfidence
	// columns counts the right values of each, and found the words that the tagger gave any.
	columns [len(columnNames)]int
	found   int
}

func newTally() *tally {
	return &tally{cells: cells{}, joint: cells{}, spans: cells{}, foreignTags: map[string]int{}}
}

func (t *tally) add(s *sentence) {
	var score Score
	for i, w := range s.words {
		correct, kind := w.gold == w.given, &t.Unknown
		if w.known {
			kind = &t.Known
		}
		score.add(correct)
		kind.add(correct)
		if w.ambiguous {
			t.Ambiguous.add(correct)
		}
		if w.foreign {
			t.Foreign++
			t.foreignTags[w.gold]++
		}
		t.cells.addWord(w.gold, w.given, s, i)
	}
	t.Tokens, t.Correct = t.Tokens+score.Total, t.Correct+score.Correct
	t.Sentences.add(score.Correct == score.Total)
	if t.bySentence = append(t.bySentence, score); t.listing {
		t.sentences = append(t.sentences, s)
	}
}

// finish works out all that follows from the counts.
func (t *tally) finish() *Report {
	r := t.Report
	r.Accuracy, r.Calibration = share(r.Correct, r.Tokens), t.byConfidence.calibration()
	r.Tags, r.Matrix, r.Confusions = t.cells.tagScores(), t.cells.matrix(), t.cells.confusions(r.Tokens-r.Correct)
	for _, s := range r.Tags {
		r.Mean.add(s.Measures, share(1, len(r.Tags)))
		r.WeightedMean.add(s.Measures, share(s.Gold, r.Tokens))
	}
	if len(t.joint) > 0 {
		for k, name := range columnNames {
			r.Columns = append(r.Columns, ColumnScore{name, measure(t.columns[k], t.found, t.Tokens)})
		}
		r.Morphology = t.joint.morphology()
	}
	if r.Spans != nil {
		r.Spans.Counts = t.spans.count("")
		for _, kind := range t.spans.values() {
			r.Spans.Types[kind[1:]] = t.spans.count(kind)
		}
	}
	if r.Grammar != nil {
		r.Grammar.finish()
	}
	return &r
}

// A model trained on little text lacks the tags of a few words in a hundred,
// while two tagsets for one language differ on a sixth or more. Under
// ampleWords, a few rare tags can make up that much, so it takes over half.
const (
	foreignShare = 0.15
	ampleWords   = 200
)

// mismatch reports gold data whose score would say nothing about the tagger.
func (t *tally) mismatch() error {
	limit := 0.5
	if t.Tokens >= ampleWords {
		limit = foreignShare
	}
	if share(t.Foreign, t.Tokens) > limit {
		return otherTagset(fmt.Sprintf("%d of its %d words have tags that the model lacks", t.Foreign, t.Tokens), t.foreignTags)
	}
	// The gold tags may also be a small part of a finer tagset.
	used, unused, count := map[string]bool{"": true}, map[string]int{}, 0
	for pair := range t.cells {
		used[pair.gold] = true
	}
	for pair, cell := range t.cells {
		if !used[pair.given] {
			unused[pair.given] += cell.Count
			count += cell.Count
		}
	}
	if t.Tokens >= ampleWords && 2*count > t.Tokens {
		return otherTagset(fmt.Sprintf("the model gives %d of its %d words tags that it never uses", count, t.Tokens), unused)
	}
	return nil
}

// otherTagset gives a reason, with the commonest of the tags that it speaks of.
func otherTagset(reason string, counts map[string]int) error {
	return fmt.Errorf("the gold data is in another tagset than the model: %s, such as %s; if another column of CoNLL-U has the model's tags, name it with `Column`",
		reason, strings.Join(wordclass.Commonest(counts, 5), " "))
}

type tagPair struct{ gold, given string }

// cells counts pairs of a gold value and a given one: tags, the values of a feature, or the types
// of spans. An empty value stands for none.
type cells map[tagPair]*Confusion

func (c cells) add(gold, given string, count int) *Confusion {
	pair := tagPair{gold, given}
	if c[pair] == nil {
		c[pair] = &Confusion{Gold: gold, Given: given}
	}
	c[pair].Count += count
	return c[pair]
}

// addWord counts word i of a sentence, and keeps it as an example if it is wrong.
func (c cells) addWord(gold, given string, s *sentence, i int) {
	if cell := c.add(gold, given, 1); gold != given {
		cell.Examples = s.withExample(cell.Examples, i)
	}
}

// sorted returns the cells, the commonest first.
func (c cells) sorted() []*Confusion {
	return slices.SortedFunc(maps.Values(c), func(a, b *Confusion) int {
		return cmp.Or(b.Count-a.Count, strings.Compare(a.Gold, b.Gold), strings.Compare(a.Given, b.Given))
	})
}

// values lists those that are on either side, in order.
func (c cells) values() []string {
	var all []string
	for pair := range c {
		all = append(all, pair.gold, pair.given)
	}
	slices.Sort(all)
	return slices.DeleteFunc(slices.Compact(all), func(value string) bool { return value == "" })
}

// count measures one value or, for "", all of them.
func (c cells) count(value string) (n Counts) {
	counts := func(v string) bool { return v != "" && cmp.Or(value, v) == v }
	for pair, cell := range c {
		if counts(pair.given) {
			n.Given += cell.Count
		}
		if counts(pair.gold) {
			if n.Gold += cell.Count; pair.gold == pair.given {
				n.Correct += cell.Count
			}
		}
	}
	n.Measures = measure(n.Correct, n.Given, n.Gold)
	return n
}

func (c cells) tagScores() (scores []TagScore) {
	words := c.count("").Gold
	for _, tag := range c.values() {
		n := c.count(tag)
		scores = append(scores, TagScore{tag, n.Measures, n.Gold, n.Correct, n.Given - n.Correct, n.Gold - n.Correct, words - n.Gold - n.Given + n.Correct})
	}
	return scores
}

// confusions lists the errors, with their shares of so many.
func (c cells) confusions(errors int) []Confusion {
	all := []Confusion{}
	for _, cell := range c.sorted() {
		if cell.Share = share(cell.Count, errors); cell.Gold != cell.Given {
			all = append(all, *cell)
		}
	}
	return all
}

func (c cells) matrix() Matrix {
	m, all := Matrix{map[string]map[string]int{}, map[string]map[string]float64{}}, c.count("")
	for pair, cell := range c {
		if setCell(m.Counts, pair, cell.Count); pair.gold != pair.given {
			setCell(m.Shares, pair, share(cell.Count, all.Gold-all.Correct))
		}
	}
	return m
}

func setCell[T any](matrix map[string]map[string]T, at tagPair, value T) {
	if matrix[at.gold] == nil {
		matrix[at.gold] = map[string]T{}
	}
	matrix[at.gold][at.given] = value
}
