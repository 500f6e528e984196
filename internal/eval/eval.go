// Package eval measures taggers against gold data, and compares them.
package eval

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/fstag/fstag/compile"
	"github.com/fstag/fstag/internal/compile/analysed"
	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/tagmap"
	"github.com/fstag/fstag/internal/format/analyser"
	"github.com/fstag/fstag/internal/format/conllu"
	"github.com/fstag/fstag/internal/run/engine"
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
		ours.Morphology = ours.cells.morphology()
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

// goldData is a corpus to score on. It has either a stream or plain words.
type goldData struct {
	Options
	files  []corpus.File
	stream *analysed.Corpus
	words  corpus.Source
}

// checkStream reports settings that an analyser's output cannot have.
func (o *Options) checkStream() error {
	if o.Columns+o.TagMap != "" {
		return errors.New("`Columns` and `TagMap` do not apply to an analyser's output")
	} else if o.Raw {
		return errors.New("`Raw` does not apply to an analyser's output")
	}
	return nil
}

// open finds the gold data at some paths. streamImplied says that something besides the options
// calls for an Apertium or CG stream, and besideDictionary is as for tagmap.Map.ForCorpus.
func (o Options) open(paths []string, streamImplied, besideDictionary bool) (*goldData, error) {
	options := o.corpusOptions()
	g := &goldData{Options: o, files: corpus.Find(paths, options.Text)}
	format, isStream := analysed.Detect(o.Format, g.files[0], streamImplied || o.Ambiguous != "", options.Text)
	if !isStream {
		tags, err := tagmap.Open(o.TagMap, options.Text)
		options.Rename = tags.ForCorpus(besideDictionary)
		g.words = corpus.Read(g.files, options)
		return g, err
	}
	if o.Ambiguous == "" && o.Notify != nil {
		o.Notify("with no `Ambiguous`, a word is offered only the readings that it has somewhere in the gold data, which flatters the tagger")
	}
	g.stream = analysed.NewTagged(format, g.files, o.Ambiguous, options.Text)
	return g, o.checkStream()
}

func (g *goldData) sentences() ([]corpus.Sentence, error) {
	if g.stream != nil {
		return g.stream.Sentences()
	}
	return g.words.All()
}

// part returns the marked ones of all its sentences.
func (g goldData) part(all []corpus.Sentence, tested []bool) *goldData {
	if g.stream != nil {
		g.stream = new(*g.stream)
		g.stream.Skip = func(sentence int) bool { return sentence >= len(tested) || !tested[sentence] }
		return &g
	}
	var part []corpus.Sentence
	for i, s := range all {
		if tested[i] {
			part = append(part, s)
		}
	}
	g.words = corpus.FromSentences(part)
	return &g
}

// score runs a tagger on the gold data.
func (g *goldData) score(tagger *runtime.Tagger) (*tally, error) {
	s := newScorer((*engine.Tagger)(tagger))
	switch s.listing = g.listing; {
	case g.stream != nil:
		return s.tally, g.stream.Score(s.tagger, s.addUnits)
	case s.tagger.File().Readings != nil:
		return nil, errors.New("this model was trained on an analyser's output: give it gold data `Format` apertium or `Format` cg")
	case g.Raw:
		return s.tally, s.tagText(g.words)
	}
	return s.tally, g.words(s.tagWords)
}

// learnedFrom returns the base names of the gold files whose text is among a tagger's sources.
func (g *goldData) learnedFrom(tagger *runtime.Tagger) (names []string) {
	sources := strings.Join((*engine.Tagger)(tagger).File().Info.Sources, "\n")
	known := func(files ...corpus.File) bool {
		digest := corpus.Digest(files, g.corpusOptions().Text)
		return digest != "" && strings.Contains(sources, digest[:corpus.ShortDigest])
	}
	whole := len(g.files) > 1 && known(g.files...)
	for _, file := range g.files {
		if whole || known(file) {
			names = append(names, filepath.Base(file.Name))
		}
	}
	return names
}
