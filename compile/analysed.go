package compile

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/fstag/fstag/compile/internal/analysed"
	"github.com/fstag/fstag/compile/internal/tsx"
	"github.com/fstag/fstag/internal/format/analyser"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/rules"
)

// tsxSource is what messages call the rules that come from a TSX file.
const tsxSource = "the TSX's constraints"

// checkCorpus checks the options that say how to read the corpora.
func (o *TrainOptions) checkCorpus() error {
	if o.Format != "" && !slices.Contains(Formats(), o.Format) {
		return fmt.Errorf("unknown corpus format %q; use one of %s", o.Format, strings.Join(Formats(), ", "))
	}
	options := o.corpusOptions()
	options.Format = ""
	_, stream := analyser.FindFormat(o.Format)
	return cmp.Or(options.Check(), o.checkAnalysed(stream))
}

// checkAnalysed reports options that are at odds with each other. stream says
// whether the corpus is known to be an analyser's output.
func (o *TrainOptions) checkAnalysed(stream bool) error {
	own := o.TSX != "" || o.Ambiguous != ""
	switch {
	case own && !stream && o.Format != "":
		return errors.New("--tsx and --ambiguous need --from apertium or --from cg")
	case o.Ambiguous != "" && o.Unsupervised:
		return errors.New("--ambiguous goes with a tagged corpus; with --unsupervised, the analyser's output is the corpus")
	case (own || stream) && (o.Lexicon != "" || o.Hints != "" || len(o.Text) > 0 || o.Tokenizer != "" || o.HMM.Init != "" || o.Brill.HeldOut != "" || o.Private):
		return errors.New("--lexicon, --hints, --text, --tokenizer, --init, --held-out and --private do not apply to an analyser's output, which has its own words and readings")
	}
	return nil
}

// openAnalysed returns the corpus in the given files if they are an analyser's
// output, or tagged text in its format. Otherwise it returns nil.
func (t *trainer) openAnalysed(paths []string) (*analysed.Corpus, error) {
	o := &t.options
	format, ok := analysed.Detect(o.Format, paths[0], o.TSX != "" || o.Ambiguous != "", o.text())
	if !ok {
		return nil, nil
	}
	if err := o.checkAnalysed(true); err != nil {
		return nil, err
	}
	if o.Unsupervised {
		return &analysed.Corpus{Offered: analysed.NewFiles(format, paths, o.text())}, nil
	}
	return analysed.NewTagged(format, paths, o.Ambiguous, o.text()), nil
}

// trainAnalysed is train for an analyser's output.
func (t *trainer) trainAnalysed(c *analysed.Corpus) (*Model, error) {
	o, definition := &t.options, &tsx.Definition{}
	var err error
	if o.TSX != "" {
		if definition, err = tsx.Read(o.TSX, o.text()); err != nil {
			return nil, err
		}
	}
	c.Skip = o.Skip
	prepared, err := analysed.Prepare(c, definition)
	if err != nil {
		return nil, err
	}
	in, m := t.input, t.blank
	in.Corpus, in.Lexicon, in.Complete, m.readings = prepared.Corpus, prepared.Lexicon, true, prepared.Model
	m.provenance = slices.Concat(o.sources("analyser's output", o.Ambiguous), o.sources("tagset", o.TSX), m.provenance)
	if o.Unsupervised {
		g, err := o.streamGrammar(m.readings, prepared.Tags.Names(), o.Rules, 0)
		if err != nil {
			return nil, err
		}
		if g != nil {
			// To the rules, an unknown word may have any open tag.
			in.Forbidden = func(tags ...string) bool { return !slices.Contains(tags, fstfile.UnknownTag) && g.Forbidden(tags...) }
		}
	}
	trained, err := t.method.train(in, o)
	if err != nil {
		return nil, err
	}
	if err := m.readings.Check(trained.Tagset().Names()); err != nil {
		return nil, fmt.Errorf("training dropped a tag that the analyser offers: %w", err)
	}
	if m.common, err = commonWords(in.Corpus); err != nil {
		return nil, err
	}
	return &m, m.adopt(trained)
}

// streamGrammar compiles a stream model's constraints with the rules in the
// given files. It returns nil if there are neither.
func (e Env) streamGrammar(m *analysed.Model, tags, paths []string, budget int) (*rules.Grammar, error) {
	o := rules.Options{Tags: tags, Features: m.Features, Budget: budget}
	if len(m.Constraints) > 0 {
		return e.grammar(paths, o, rules.Source{Name: tsxSource, Text: strings.Join(m.Constraints, "\n")})
	}
	if len(paths) > 0 {
		return e.grammar(paths, o)
	}
	return nil, nil
}

// streamRules is rulesPart for a model of an analyser's output.
func (o Options) streamRules(m *Model) (*rules.Grammar, error) {
	g, err := o.streamGrammar(m.readings, m.method.Tagset().Names(), o.Rules, o.RuleStates)
	if g == nil {
		return nil, err
	}
	for _, warning := range g.Warnings() {
		// A TSX may say a thing twice, and nobody wrote the text that a warning shows.
		if warning.File != tsxSource {
			o.notef("%v", warning)
		}
	}
	return g, nil
}

// sameReadings reports whether a file treats an analyser's readings as m does.
func (m *Model) sameReadings(f *fstfile.File) bool {
	if m.readings == nil || f.Readings == nil {
		return m.readings == nil && f.Readings == nil
	}
	// Their JSON forms do not tell an empty list from none.
	own, errOwn := json.Marshal(m.readings.Readings)
	other, errOther := json.Marshal(f.Readings)
	return errOwn == nil && errOther == nil && bytes.Equal(own, other)
}
