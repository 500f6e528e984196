package maxent

import (
	"strings"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fstfile"
)

// sentence is a sentence of the corpus or of labelled text, prepared for training.
type sentence struct {
	items    []item
	labelled bool
}

// item is a word of a sentence.
type item struct {
	form string
	label
	// An ignored word still stands as context, but is neither counted nor trained on.
	ignored bool
}

// label is the right tag of a word, and a teacher's second choice with its probability in percent.
type label struct {
	tag, second fstfile.Tag
	doubt       uint8
}

// readSentences reads a source, which may be nil. Tags outside the tagset are an error.
func readSentences(src corpus.Source, tags *model.Tagset, labelled bool) (all []sentence, err error) {
	if src == nil {
		return nil, nil
	}
	var first corpus.Sentence
	foreign := map[string]bool{}
	err = src(func(s corpus.Sentence) error {
		items := make([]item, len(s.Tokens))
		for i, t := range s.Tokens {
			tag, ok := tags.Find(t.Tag)
			if !ok {
				if foreign[t.Tag] = true; first.Tokens == nil {
					first = s
				}
			}
			items[i] = item{form: t.Form, label: label{tag: tag}}
			if second, ok := tags.Find(t.Second); ok && t.Doubt > 0 {
				items[i].second, items[i].doubt = second, uint8(100*t.Doubt)
			}
		}
		all = append(all, sentence{items, labelled})
		return nil
	})
	if err != nil || len(foreign) == 0 {
		return all, err
	}
	const mostShown = 20
	names := sortedKeys(foreign)
	if len(names) > mostShown {
		names = append(names[:mostShown], "...")
	}
	return nil, first.Errorf("the labelled text has tags that the corpus lacks, the first of them in this sentence: %s; rename them with `TagMap`", strings.Join(names, " "))
}

// A word of the corpus counts for corpusWeight labelled ones, where there are both.
const corpusWeight = 2

// countForms counts the tags of each form.
func countForms(sentences []sentence, corpusWeight float64) map[string]tagCounts {
	forms := map[string]tagCounts{}
	for _, s := range sentences {
		weight := corpusWeight
		if s.labelled {
			weight = 1
		}
		for _, t := range s.items {
			if !t.ignored {
				forms[t.form] = forms[t.form].Add(t.tag, weight)
			}
		}
	}
	return forms
}

// overrule ignores the labels that follow another convention than the corpus: those that the
// corpus never gives to a form, though at the teacher's rate it often would have.
func overrule(labelled []sentence, taught, corpus map[string]tagCounts) {
	const often = 5
	for _, s := range labelled {
		for i, t := range s.items {
			if own := corpus[t.form]; own != nil && own.Of(t.tag) == 0 {
				rate := taught[t.form].Of(t.tag) / taught[t.form].Sum()
				s.items[i].ignored = rate*own.Sum() >= often
			}
		}
	}
}
