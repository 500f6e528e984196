// Package eval measures taggers against gold data, and compares them.
package eval

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/fstag/fstag/compile"
	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/format/analyser"
	"github.com/fstag/fstag/internal/format/conllu"
	"github.com/fstag/fstag/internal/format/spans"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/fstfile/wordform"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/internal/run/rulecheck"
	"github.com/fstag/fstag/runtime"
)

// Options are the settings of Evaluate. They must pass Check.
type Options struct {
	compile.Env
	// Format is that of the gold files, as fstc eval's --from names it. If it is
	// empty, each file's is detected.
	Format string
	// Column is where CoNLL-U has the gold tags: upos, xpos or upos+feats. If it
	// is empty, it is the one that the tagger was trained on.
	Column string
	// Columns and TagMap say how to read the gold data, as in compile.TrainOptions.
	Columns, TagMap string
	// Ambiguous is the path of the analyser's output for gold data in the apertium
	// or cg format, unit for unit.
	Ambiguous string
	// Raw gives the tagger the gold data's text to tokenize, and not its words.
	Raw bool
	// Against, if not nil, is a tagger to compare with, over Blocks blocks of
	// sentences.
	Against *runtime.Tagger
	Blocks  int

	// listing keeps every sentence as it was tagged.
	listing bool
}

// Check reports settings that are out of range. It opens no file.
func (o Options) Check() error {
	options := o.corpusOptions()
	_, stream := analyser.FindFormat(o.Format)
	switch _, err := corpus.ParseColumns(o.Columns); {
	case err != nil:
		return err
	case o.Blocks < 2:
		return errors.New("`Blocks` must be at least 2")
	case stream:
		options.Format = ""
	case o.Ambiguous != "" && o.Format != "":
		return errors.New("`Ambiguous` needs `Format` apertium or `Format` cg")
	case o.Ambiguous == "":
		return options.Check()
	}
	return cmp.Or(o.checkStream(), options.Check())
}

func (o *Options) corpusOptions() corpus.Options {
	columns, _ := corpus.ParseColumns(o.Columns) // Check reports any fault.
	return corpus.Options{Format: o.Format, Column: o.Column, Columns: columns, Text: corpus.TextOptions(o.Encoding, o.FS, o.Notify)}
}

// Evaluate scores a tagger on the gold data in the given files, of which there is one at least.
func Evaluate(tagger *runtime.Tagger, gold []string, o Options) (*Report, error) {
	ours, other, err := o.tallies(tagger, gold)
	if err != nil {
		return nil, err
	}
	if other != nil {
		if ours.Against, err = compare(ours, other, o.Blocks); err != nil {
			return nil, err
		}
	}
	if o.Column == conllu.UPOSFeats {
		ours.Morphology = ours.morphology()
	} else if ours.columns != nil {
		ours.Morphology = ours.columns.joint.morphology()
	}
	return ours.finish(), nil
}

// tallies runs a tagger on the gold data, and then any other that the options have. It fills in o.Column.
func (o *Options) tallies(tagger *runtime.Tagger, paths []string) (ours, other *tally, err error) {
	file := (*engine.Tagger)(tagger).File()
	if file.CG != nil {
		return nil, nil, errors.New("a file with a Constraint Grammar cannot be scored; run the grammar on the analyser's output with fstrun, and score the tagger alone on that")
	}
	o.Column = cmp.Or(o.Column, file.Info.Column)
	gold, err := o.open(paths, file.Readings != nil && paths[0] == "-", false)
	if err == nil {
		ours, err = gold.score(tagger)
	}
	if err != nil {
		return nil, nil, err
	}
	if err := ours.mismatch(); err != nil {
		return nil, nil, fmt.Errorf("%s: %w", strings.Join(paths, ", "), err)
	}
	if ours.TrainingData = gold.learnedFrom(tagger); o.Against == nil {
		return ours, nil, nil
	}
	if other, err = gold.score(o.Against); err == nil {
		err = other.mismatch()
	}
	if err != nil {
		return nil, nil, fmt.Errorf("`Against`: %w", err)
	}
	other.TrainingData = gold.learnedFrom(o.Against)
	return ours, other, nil
}

// scorer runs one tagger on gold sentences.
type scorer struct {
	*tally
	tagger *engine.Tagger
	tags   map[string]fstfile.Tag
	// matcher is nil unless the tally has a Grammar.
	matcher *rulecheck.Matcher
}

func newScorer(tagger *engine.Tagger) *scorer {
	s := &scorer{tally: newTally(), tagger: tagger, tags: map[string]fstfile.Tag{}}
	for tag, name := range tagger.File().Tags {
		s.tags[name] = fstfile.Tag(tag)
	}
	if spans.IsTagset(tagger.File().Tags) {
		s.Spans = &Spans{Types: map[string]SpanScore{}}
	}
	if len(tagger.File().Outputs) > 0 {
		s.columns = &columnTally{joint: newTally()}
	}
	if rules := tagger.File().Rules; rules != nil {
		s.Grammar, s.matcher = newGrammar(rules), rulecheck.New(rules)
	}
	return s
}

// compare counts a gold sentence. given has what each word got, with no tag where it was not found.
func (s *scorer) compare(gold corpus.Sentence, given []runtime.Detail) *sentence {
	tagged := &sentence{make([]word, len(gold.Tokens)), gold.File, gold.Line}
	for i, token := range gold.Tokens {
		w := s.tagger.Look(token.Spelling())
		tagged.words[i] = word{
			form: token.Form, gold: token.Tag, given: given[i].Tag, foreign: s.tags[token.Tag] == fstfile.Boundary,
			known: !w.Guessed, ambiguous: len(s.tagger.Possible(w)) > 1,
		}
		for _, tag := range s.tagger.Possible(w) {
			tagged.words[i].possible = append(tagged.words[i].possible, s.tagger.File().Tags[tag])
		}
		if s.tagger.File().Lemmas != nil {
			tagged.words[i].goldLemma, tagged.words[i].givenLemma = wordform.Normal(token.Lemma), wordform.Normal(given[i].Lemma)
		}
	}
	if s.add(tagged); s.columns != nil {
		s.columns.add(gold, given)
	}
	return tagged
}

// tagWords scores one sentence, given its words.
func (s *scorer) tagWords(gold corpus.Sentence) error {
	forms := make([]string, len(gold.Tokens))
	for i, token := range gold.Tokens {
		forms[i] = token.Spelling()
	}
	details, err := (*runtime.Tagger)(s.tagger).Details(forms)
	if err != nil {
		return err
	}
	tagged := s.compare(gold, details)
	s.found += len(details)
	for i, d := range details {
		if s.tagger.File().Confidence != nil {
			if s.byConfidence == nil {
				s.byConfidence = new(byConfidence)
			}
			s.byConfidence[int(math.Round(d.Confidence*sections.Certain))].add(d.Tag == tagged.words[i].gold)
		}
	}
	// The tagger cuts an overlong sentence in the same places.
	for start := 0; s.Grammar != nil && start < len(forms); start += fstfile.MaxSentence {
		end := min(start+fstfile.MaxSentence, len(forms))
		piece, right := &sentence{tagged.words[start:end], tagged.file, tagged.line}, make([]int, end-start)
		for i, w := range piece.words {
			right[i] = slices.Index(w.possible, w.gold)
		}
		words, proposed := s.propose(forms[start:end])
		s.Grammar.add(piece, s.matcher, words, proposed, right)
	}
	return nil
}

// propose returns a sentence as the rules see it, and the path that the machine proposes.
func (s *scorer) propose(forms []string) (words []rulecheck.Word, proposed []int) {
	if s.matcher.Full() {
		s.matcher.Reset()
	}
	trace := s.tagger.Trace(forms)
	for i, w := range trace.Words {
		words = append(words, s.matcher.Word(s.tagger.AppendForm(nil, []byte(forms[i])), s.tagger.Possible(w)))
	}
	return words, s.matcher.Choices(nil, words, trace.Tags)
}
