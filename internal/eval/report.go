package eval

import (
	"math"

	"github.com/fstag/fstag/internal/fstfile/sections"
)

// Report holds every measure of one tagger on one gold standard. Shares run from
// 0 to 1, and a share of nothing is 0.
type Report struct {
	// Spans is nil unless the tags are labels of spans, such as B-PER.
	Spans *Spans `json:"spans,omitempty"`
	// Accuracy is the share of Tokens, the gold words, that are Correct.
	Accuracy float64 `json:"accuracy"`
	Tokens   int     `json:"tokens"`
	Correct  int     `json:"correct"`
	// Known words are in the tagger's lexicon, and Unknown ones are guessed.
	// Ambiguous words, of either kind, have several possible tags.
	Known     Score `json:"known"`
	Unknown   Score `json:"unknown"`
	Ambiguous Score `json:"ambiguous"`
	// Sentences are correct if all their words are.
	Sentences Score `json:"sentences"`
	// Lemmas is nil unless both the tagger and the gold standard have lemmas.
	Lemmas *Score `json:"lemmas,omitempty"`
	// Foreign counts the words whose gold tag the tagger does not have.
	Foreign int `json:"foreign"`
	// TrainingData names the gold files that the tagger learned from.
	TrainingData []string `json:"training_data,omitempty"`

	// Tags scores each tag that is right for some word or given to one, by name.
	Tags []TagScore `json:"tags"`
	// Mean averages over Tags, and WeightedMean weights each by its gold words.
	Mean         Measures `json:"mean"`
	WeightedMean Measures `json:"weighted_mean"`
	// Confusions lists every kind of error, the commonest first.
	Confusions []Confusion `json:"confusions"`
	Matrix     Matrix      `json:"matrix"`

	// Calibration is nil unless the tagger has a confidence, and was given the gold words.
	Calibration *Calibration `json:"calibration,omitempty"`
	// Columns is nil unless the tagger has XPOS or features beside its tags.
	Columns []ColumnScore `json:"columns,omitempty"`
	// Morphology is nil unless the tagger has such columns, or its tags are upos+feats.
	Morphology *Morphology `json:"morphology,omitempty"`
	// Grammar is nil unless the tagger has rules.
	Grammar *Grammar `json:"grammar,omitempty"`
	// Raw and Against are nil unless the options ask for them.
	Raw     *Raw        `json:"raw,omitempty"`
	Against *Comparison `json:"against,omitempty"`
}

// Score counts the right answers among some.
type Score struct {
	Accuracy float64 `json:"accuracy"`
	Total    int     `json:"total"`
	Correct  int     `json:"correct"`
}

func (s *Score) add(correct bool) {
	s.Total++
	if correct {
		s.Correct++
	}
	s.Accuracy = share(s.Correct, s.Total)
}

func newScore(correct, total int) Score { return Score{share(correct, total), total, correct} }

func share(part, whole int) float64 { return float64(part) / float64(max(whole, 1)) }

// Measures holds precision, recall and their harmonic mean.
type Measures struct {
	Precision float64 `json:"precision"`
	Recall    float64 `json:"recall"`
	F1        float64 `json:"f1"`
}

func measure(both, given, gold int) Measures {
	return Measures{share(both, given), share(both, gold), share(2*both, given+gold)}
}

func (m *Measures) add(other Measures, weight float64) {
	m.Precision += weight * other.Precision
	m.Recall += weight * other.Recall
	m.F1 += weight * other.F1
}

// TagScore measures one tag.
type TagScore struct {
	Tag string `json:"tag"`
	Measures
	// Gold counts the words for which the tag is right.
	Gold           int `json:"gold"`
	TruePositives  int `json:"true_positives"`
	FalsePositives int `json:"false_positives"`
	FalseNegatives int `json:"false_negatives"`
	TrueNegatives  int `json:"true_negatives"`
}

// Confusion counts the words of one gold tag that were given one other. Given is
// empty for words that the tokenizer did not find in raw text.
type Confusion struct {
	Gold  string `json:"gold"`
	Given string `json:"given"`
	Count int    `json:"count"`
	// Share is of all errors.
	Share    float64   `json:"share"`
	Examples []Example `json:"examples"`
}

// Example shows a word with a few of those around it.
type Example struct {
	// File and Line locate the start of its sentence.
	File   string `json:"file"`
	Line   int    `json:"line"`
	Before string `json:"before"`
	Word   string `json:"word"`
	After  string `json:"after"`
}

// Matrix is the confusion matrix, by gold tag and then by given tag. It leaves
// out the cells that are 0.
type Matrix struct {
	Counts map[string]map[string]int `json:"counts"`
	// Shares are of all errors, so the diagonal has none.
	Shares map[string]map[string]float64 `json:"shares"`
}

// Raw scores the way from raw text, as the CoNLL 2018 shared task does.
type Raw struct {
	Words     Measures `json:"words"`
	Sentences Measures `json:"sentences"`
	// Tags counts a word only if it is both found and rightly tagged.
	Tags Measures `json:"tags"`
}

// Counts measures a feature, or spans. Correct counts those that are the same on both sides.
type Counts struct {
	Measures
	Gold    int `json:"gold"`
	Given   int `json:"given"`
	Correct int `json:"correct"`
}

// Spans measures the spans that labels mark, as conlleval and seqeval do. A span is correct if
// its type and both its ends are.
type Spans struct {
	Counts
	Types map[string]Counts `json:"types"`
}

// Calibration compares the confidence of tags with how often they are right.
type Calibration struct {
	// Bands groups the words by confidence, from the least sure. It omits empty bands.
	Bands []Band `json:"bands"`
	// Error is the expected calibration error: the gap between a band's mean confidence and
	// its accuracy, averaged over the words.
	Error float64 `json:"error"`
	// LeastSureTenth is the share of the errors that fall in the least sure tenth of the words.
	LeastSureTenth float64 `json:"least_sure_tenth"`
}

// Band scores the words whose confidence is From or more, up to the next band's.
type Band struct {
	From float64 `json:"from"`
	// Confidence is the words' mean.
	Confidence float64 `json:"confidence"`
	Score
}

// bandEdges are in thousandths. Most words are nearly certain, so the upper bands are narrow.
var bandEdges = [...]int{0, 500, 700, 800, 900, 950, 990, sections.Certain + 1}

// byConfidence scores the words of each confidence, in thousandths.
type byConfidence [sections.Certain + 1]Score

// calibration returns nil if no word has a confidence.
func (all *byConfidence) calibration() *Calibration {
	c, words, errors := new(Calibration), 0, 0
	for i, from := range bandEdges[:len(bandEdges)-1] {
		band, sum := Band{From: share(from, sections.Certain)}, 0
		for confidence := from; confidence < bandEdges[i+1]; confidence++ {
			s := all[confidence]
			band.Total, band.Correct, sum = band.Total+s.Total, band.Correct+s.Correct, sum+confidence*s.Total
		}
		if band.Total == 0 {
			continue
		}
		band.Confidence, band.Accuracy = share(sum, band.Total)/sections.Certain, share(band.Correct, band.Total)
		c.Bands = append(c.Bands, band)
		c.Error += math.Abs(band.Confidence-band.Accuracy) * float64(band.Total)
		words, errors = words+band.Total, errors+band.Total-band.Correct
	}
	if words == 0 {
		return nil
	}
	c.Error /= float64(words)
	// The words of the confidence at which the tenth ends count in proportion.
	left := float64(words) / 10
	for _, s := range all {
		taken := min(left, float64(s.Total))
		c.LeastSureTenth += taken * share(s.Total-s.Correct, s.Total) / float64(max(errors, 1))
		left -= taken
	}
	return c
}
