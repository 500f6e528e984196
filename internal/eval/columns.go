package eval

import (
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

// columnTally counts for a tagger that has columns beyond its tags.
type columnTally struct {
	correct [len(columnNames)]int
	// joint takes the UPOS and the features of a word as one tag.
	joint *tally
}

// add counts a gold sentence. given has what each word got, with no tag where it was not found.
func (c *columnTally) add(gold corpus.Sentence, given []runtime.Detail) {
	joint := &sentence{make([]word, len(given)), gold.File, gold.Line}
	for i, d := range given {
		g := gold.Tokens[i]
		if joint.words[i] = (word{form: g.Form, gold: conllu.JoinTag(g.Tag, g.Feats)}); d.Tag == "" {
			continue
		}
		joint.words[i].given = conllu.JoinTag(d.Tag, d.Feats)
		upos, xpos, feats := d.Tag == g.Tag, d.XPOS == g.XPOS, slices.Equal(universal(d.Feats), universal(g.Feats))
		for k, right := range [len(columnNames)]bool{upos, xpos, feats, upos && xpos && feats, g.Lemma == "" || d.Lemma == g.Lemma} {
			if right {
				c.correct[k]++
			}
		}
	}
	c.joint.add(joint)
}

// scores gives the measures, when the tagger has found so many words.
func (c *columnTally) scores(found int) (all []ColumnScore) {
	for k, name := range columnNames {
		all = append(all, ColumnScore{name, measure(c.correct[k], found, c.joint.Tokens)})
	}
	return all
}

func columnSection(scores []ColumnScore) section {
	s := measureSection("Columns", "")
	s.Note = "These are the measures of Universal Dependencies' eval.py."
	for _, score := range scores {
		s.addMeasures(score.Column, score.Measures)
	}
	return s
}
