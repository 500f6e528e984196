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

// columnTally counts for a tagger that has columns beyond its tags.
type columnTally struct {
	upos, xpos, feats, allTags, lemmas int
	// joint takes the UPOS and the features of a word as one tag.
	joint *tally
}

// add counts a gold sentence. given has what each word got, with no tag where it was not found.
func (c *columnTally) add(gold corpus.Sentence, given []runtime.Detail) {
	count := func(counter *int, right bool) bool {
		if right {
			*counter++
		}
		return right
	}
	joint := &sentence{make([]word, len(given)), gold.File, gold.Line}
	for i, d := range given {
		g := gold.Tokens[i]
		if joint.words[i] = (word{form: g.Form, gold: conllu.JoinTag(g.Tag, g.Feats)}); d.Tag == "" {
			continue
		}
		joint.words[i].given = conllu.JoinTag(d.Tag, d.Feats)
		upos, xpos := count(&c.upos, d.Tag == g.Tag), count(&c.xpos, d.XPOS == g.XPOS)
		feats := count(&c.feats, slices.Equal(universal(d.Feats), universal(g.Feats)))
		count(&c.allTags, upos && xpos && feats)
		count(&c.lemmas, g.Lemma == "" || d.Lemma == g.Lemma)
	}
	c.joint.add(joint)
}

// scores gives the measures, when the tagger has found so many words.
func (c *columnTally) scores(found int) []ColumnScore {
	score := func(name string, correct int) ColumnScore {
		return ColumnScore{name, measure(correct, found, c.joint.Tokens)}
	}
	return []ColumnScore{score("UPOS", c.upos), score("XPOS", c.xpos), score("UFeats", c.feats), score("AllTags", c.allTags), score("Lemmas", c.lemmas)}
}

func columnSection(scores []ColumnScore) section {
	s := section{Title: "Columns", Note: "These are the measures of Universal Dependencies' eval.py.", Columns: columns(1, "", "precision", "recall", "F1")}
	for _, score := range scores {
		s.add(score.cells(score.Column)...)
	}
	return s
}
