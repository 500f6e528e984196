// Package analysed turns an analyser's output into an ordinary corpus and a
// binding lexicon, from which any method trains, and learns the rest of what
// tagging such a stream needs.
package analysed

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/compile/tsx"
	"github.com/fstag/fstag/internal/format/analyser"
	"github.com/fstag/fstag/internal/fstfile/cgfile"
	"github.com/fstag/fstag/internal/run/readings"
)

// Model is what a model file holds about streams, beside its method.
type Model struct {
	cgfile.Readings
	// Features lists the single tags that readings are known to have.
	Features []string `json:"features"`
	// Constraints are the TSX's forbid and enforce sections, a rule each.
	Constraints []string `json:"constraints,omitempty"`
}

// Training is what a method needs to train on a stream.
type Training struct {
	Model   *Model
	Tags    *model.Tagset
	Corpus  corpus.Source
	Lexicon *lexicon.Lexicon
}

// Prepare surveys a corpus. Reading it fails from when the context is done.
func Prepare(ctx context.Context, c *Corpus, definition *tsx.Definition) (*Training, error) {
	c.stopped = ctx.Err
	m := &Model{Readings: cgfile.Readings{Labels: definition.Labels, Discard: definition.Discard, Prefer: definition.Prefer}}
	tags, err := m.chooseTags(c)
	if err != nil {
		return nil, err
	}
	names := tags.Names()
	if err := m.survey(c, names, definition); err != nil {
		return nil, err
	}
	m.Constraints = definition.Rules(slices.DeleteFunc(slices.Clone(names[1:]), func(tag string) bool { return tag == cgfile.UnknownTag }))
	return &Training{m, tags, sentences(c, &m.Readings, names), bind(m.Classes)}, nil
}

// chooseTags derives tags for the readings with no label, and returns all the tags.
func (m *Model) chooseTags(c *Corpus) (*model.Tagset, error) {
	counts, err := takeCensus(c, readings.NewLabels(m.Labels))
	if err != nil {
		return nil, err
	}
	if len(counts.labels)+len(counts.unlabelled) == 0 {
		return nil, fmt.Errorf("%s: no reading has a tag", cmp.Or(c.Offered, c.Gold).name)
	}
	m.Derived, m.Priors = counts.derive(), counts.offers.priors()
	m.Features = features(counts.own, m.Labels)
	names := append(slices.Collect(maps.Keys(counts.labels)), cgfile.UnknownTag)
	for _, label := range m.Labels {
		names = append(names, label.Tag)
	}
	for _, d := range m.Derived {
		names = append(names, d.Tag)
	}
	return model.NewTagset(names)
}

// survey fills in all that depends on the units' tags.
func (m *Model) survey(c *Corpus, names []string, definition *tsx.Definition) error {
	tagset := readings.NewTagset(&m.Readings, names)
	words, rivalry, novelty := newVocabulary(names), newContests(), newOpenness()
	var w readings.Word
	err := c.examples(func(e example) {
		tagset.Analyse(e.Unit, &w)
		words.add(e.Surface, w.Set)
		novelty.add(e, &w, names)
		if c.Gold != nil {
			rivalry.add(e, &w)
		}
	})
	m.Classes, m.Weights, m.Open = words.classes(), rivalry.weights(), novelty.open(definition)
	return err
}

// sentences gives the corpus as the methods see it.
func sentences(c *Corpus, part *cgfile.Readings, names []string) corpus.Source {
	tagset := readings.NewTagset(part, names)
	return func(visit func(corpus.Sentence) error) error {
		var w readings.Word
		return c.each(func(samples []sample) error {
			sentence := corpus.Sentence{File: samples[0].file, Line: samples[0].Line, Tokens: make([]corpus.Token, len(samples))}
			for i, s := range samples {
				e := align(s)
				tagset.Analyse(e.Unit, &w)
				if sentence.Tokens[i].Form = string(tagset.AppendForm(nil, &w)); e.right >= 0 {
					sentence.Tokens[i].Tag = names[rightTag(e, &w)]
				}
			}
			return visit(sentence)
		})
	}
}

// features lists the single tags of the corpus's readings and of the labels.
func features(own tally, labels []cgfile.Label) []string {
	all := slices.Collect(maps.Keys(own))
	for _, label := range labels {
		for _, item := range slices.Concat(label.Parts...) {
			all = append(all, item.Tags)
		}
	}
	found := map[string]bool{}
	for _, tags := range all {
		for _, tag := range analyser.SplitTags([]byte(tags)) {
			found[string(tag)] = true
		}
	}
	delete(found, "*")
	delete(found, "")
	return slices.Sorted(maps.Keys(found))
}
