package eval

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/fstag/fstag/internal/format/conllu"
)

// Morphology scores the parts of upos+feats tags separately.
type Morphology struct {
	// UPOS scores the part of speech alone, and AllFeatures the rest of the tag as a whole.
	UPOS        Score `json:"upos"`
	AllFeatures Score `json:"all_features"`
	// Tags and Matrix are as in Report, for the part of speech alone.
	Tags   []TagScore `json:"tags"`
	Matrix Matrix     `json:"matrix"`
	// Features scores each feature, the commonest in the gold data first.
	Features []FeatureScore `json:"features"`
	// Confusions lists every kind of error in one part of a tag, the commonest first.
	Confusions []FeatureConfusion `json:"confusions"`
}

// FeatureScore measures one feature, such as Case.
type FeatureScore struct {
	Feature string `json:"feature"`
	Measures
	// Gold and Given count the words that have the feature, and Correct those that have
	// the same value on both sides.
	Gold    int `json:"gold"`
	Given   int `json:"given"`
	Correct int `json:"correct"`
}

// FeatureConfusion counts the words that were given one value of a feature for another.
// A value is empty where a tag lacks the feature, and Share is of all the wrong words.
type FeatureConfusion struct {
	// Feature is "UPOS" for the part of speech.
	Feature string `json:"feature"`
	Confusion
}

const uposFeature = "UPOS"

// featuresOf returns the values of a tag's features, and its part of speech among them.
func featuresOf(tag string) map[string]string {
	values := map[string]string{}
	if tag == "" {
		return values
	}
	upos, feats := conllu.SplitTag(tag)
	if values[uposFeature] = upos; feats == conllu.Empty {
		return values
	}
	for feature := range strings.SplitSeq(feats, "|") {
		name, value, _ := strings.Cut(feature, "=")
		values[name] = cmp.Or(value, name)
	}
	return values
}

// morphology takes the tally's whole tags apart.
func (t *tally) morphology() *Morphology {
	// The tally of each feature counts its values as if they were tags.
	tallies, sameFeatures := map[string]*tally{uposFeature: newTally()}, 0
	for _, cell := range t.sortedCells() {
		gold, given := featuresOf(cell.Gold), featuresOf(cell.Given)
		names := maps.Clone(gold)
		maps.Copy(names, given)
		for name := range names {
			if tallies[name] == nil {
				tallies[name] = newTally()
			}
			tallies[name].merge(tagPair{gold[name], given[name]}, cell)
		}
		delete(gold, uposFeature)
		delete(given, uposFeature)
		if cell.Given != "" && maps.Equal(gold, given) {
			sameFeatures += cell.Count
		}
	}
	upos := tallies[uposFeature].finish()
	m := &Morphology{
		UPOS: Score{upos.Accuracy, upos.Tokens, upos.Correct}, AllFeatures: Score{share(sameFeatures, t.Tokens), t.Tokens, sameFeatures},
		Tags: upos.Tags, Matrix: upos.Matrix, Features: []FeatureScore{}, Confusions: []FeatureConfusion{},
	}
	for _, name := range slices.Sorted(maps.Keys(tallies)) {
		m.addFeature(name, tallies[name], t.Tokens-t.Correct)
	}
	slices.SortStableFunc(m.Features, func(a, b FeatureScore) int { return b.Gold - a.Gold })
	slices.SortStableFunc(m.Confusions, func(a, b FeatureConfusion) int { return b.Count - a.Count })
	return m
}

// merge counts the words of a cell of another tally under pair.
func (t *tally) merge(pair tagPair, other *Confusion) {
	cell := t.cell(pair)
	cell.Count, t.Tokens = cell.Count+other.Count, t.Tokens+other.Count
	if pair.gold == pair.given {
		t.Correct += other.Count
	} else if len(cell.Examples) < maxExamples {
		cell.Examples = append(cell.Examples, other.Examples[0])
	}
}

func (m *Morphology) addFeature(name string, values *tally, wrongWords int) {
	score := FeatureScore{Feature: name, Correct: values.Correct}
	for _, cell := range values.sortedCells() {
		if cell.Gold != "" {
			score.Gold += cell.Count
		}
		if cell.Given != "" {
			score.Given += cell.Count
		}
		if cell.Gold != cell.Given {
			cell.Share = share(cell.Count, wrongWords)
			m.Confusions = append(m.Confusions, FeatureConfusion{name, *cell})
		}
	}
	if score.Measures = measure(score.Correct, score.Given, score.Gold); name != uposFeature {
		m.Features = append(m.Features, score)
	}
}

func (m *Morphology) featureSection() section {
	s := measureSection("Features", "feature", "gold", "given")
	for _, f := range m.Features {
		s.addMeasures(f.Feature, f.Measures, f.Gold, f.Given)
	}
	return s
}

// confusionSections returns a table of at most top confusions, or none if m is nil.
func (m *Morphology) confusionSections(top int) []section {
	if m == nil {
		return nil
	}
	confusions := section{Title: "Confusions by feature", Searchable: true, Columns: columns(3, "feature", "gold", "given", "count")}
	confusions.Note = strings.TrimSpace(commonestNote(top, len(m.Confusions)) + " A word counts once for each wrong feature.")
	for _, c := range m.Confusions[:min(top, len(m.Confusions))] {
		given := cmp.Or(c.Given, "(none)")
		if c.Feature == uposFeature {
			given = label(c.Given)
		}
		confusions.Rows = append(confusions.Rows, row{[]string{c.Feature, cmp.Or(c.Gold, "(none)"), given, strconv.Itoa(c.Count)}, c.Examples})
	}
	return []section{confusions}
}
