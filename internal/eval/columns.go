package eval

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/format/conllu"
	"github.com/fstag/fstag/runtime"
)

// ColumnScore measures one column of CoNLL-U, or several together.
type ColumnScore struct {
	// Column has the name that Universal Dependencies' eval.py gives it.
	Column string `json:"column"`
	Measures
}

// universalFeatures are those that eval.py compares.
var universalFeatures = strings.Fields(`PronType NumType Poss Reflex Foreign Abbr Gender Animacy Number Case Definite Degree
	VerbForm Mood Tense Aspect Voice Evident Polarity Person Polite`)

// universal returns the universal features in a FEATS field, in order.
func universal(feats string) []string {
	return slices.DeleteFunc(slices.Sorted(strings.SplitSeq(feats, "|")), func(feature string) bool {
		name, _, _ := strings.Cut(feature, "=")
		return !slices.Contains(universalFeatures, name)
	})
}

var columnNames = [...]string{"UPOS", "XPOS", "UFeats", "AllTags", "Lemmas"}

// addColumns counts the further columns of word i of a sentence.
func (t *tally) addColumns(g corpus.Token, d runtime.Detail, s *sentence, i int) {
	if d.Tag == "" {
		t.joint.addWord(conllu.JoinTag(g.Tag, g.Feats), "", s, i)
		return
	}
	t.joint.addWord(conllu.JoinTag(g.Tag, g.Feats), conllu.JoinTag(d.Tag, d.Feats), s, i)
	upos, xpos, feats := d.Tag == g.Tag, d.XPOS == g.XPOS, slices.Equal(universal(d.Feats), universal(g.Feats))
	for k, right := range [len(columnNames)]bool{upos, xpos, feats, upos && xpos && feats, g.Lemma == "" || d.Lemma == g.Lemma} {
		if right {
			t.columns[k]++
		}
	}
}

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
	Counts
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

// morphology takes whole tags apart.
func (c cells) morphology() *Morphology {
	byFeature, sameFeatures := map[string]cells{uposFeature: {}}, 0
	for _, cell := range c.sorted() {
		gold, given := featuresOf(cell.Gold), featuresOf(cell.Given)
		names := maps.Clone(gold)
		maps.Copy(names, given)
		for name := range names {
			if byFeature[name] == nil {
				byFeature[name] = cells{}
			}
			if part := byFeature[name].add(gold[name], given[name], cell.Count); gold[name] != given[name] && len(part.Examples) < maxExamples {
				part.Examples = append(part.Examples, cell.Examples[0])
			}
		}
		if gold[uposFeature] = given[uposFeature]; maps.Equal(gold, given) {
			sameFeatures += cell.Count
		}
	}
	whole, upos := c.count(""), byFeature[uposFeature]
	m := &Morphology{
		UPOS: newScore(upos.count("").Correct, whole.Gold), AllFeatures: newScore(sameFeatures, whole.Gold),
		Tags: upos.tagScores(), Matrix: upos.matrix(), Features: []FeatureScore{}, Confusions: []FeatureConfusion{},
	}
	for _, name := range slices.Sorted(maps.Keys(byFeature)) {
		for _, confusion := range byFeature[name].confusions(whole.Gold - whole.Correct) {
			m.Confusions = append(m.Confusions, FeatureConfusion{name, confusion})
		}
		if name != uposFeature {
			m.Features = append(m.Features, FeatureScore{name, byFeature[name].count("")})
		}
	}
	slices.SortStableFunc(m.Features, func(a, b FeatureScore) int { return b.Gold - a.Gold })
	slices.SortStableFunc(m.Confusions, func(a, b FeatureConfusion) int { return b.Count - a.Count })
	return m
}
