package eval

import (
	"errors"
	"path/filepath"
	"strings"

	"github.com/fstag/fstag/internal/compile/analysed"
	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/tagmap"
	"github.com/fstag/fstag/internal/format/analyser"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/runtime"
)

// goldData scores a tagger on some gold data.
type goldData func(*runtime.Tagger) (*tally, error)

// checkFormat is corpus.Options.Check, with the formats of streams.
func (o *Options) checkFormat() error {
	options := o.corpusOptions(o.Column)
	_, stream := analyser.FindFormat(o.Format)
	switch _, err := corpus.ParseColumns(o.Columns); {
	case err != nil:
		return err
	case (stream || o.Ambiguous != "") && o.Columns+o.TagMap != "":
		return errTableStream
	case o.Raw && (stream || o.Ambiguous != ""):
		return errRawStream
	case stream:
		options.Format = ""
	case o.Ambiguous != "" && o.Format != "":
		return errors.New("`Ambiguous` needs `Format` apertium or `Format` cg")
	}
	return options.Check()
}

var (
	errRawStream   = errors.New("`Raw` does not apply to an analyser's output")
	errTableStream = errors.New("`Columns` and `TagMap` do not apply to an analyser's output")
)

// read returns gold data of plain words. besideDictionary is as for tagmap.Map.ForCorpus.
func (o *Options) read(files []corpus.File, column string, besideDictionary bool) (corpus.Source, error) {
	options := o.corpusOptions(column)
	tags, err := tagmap.Open(o.TagMap, options.Text)
	options.Rename = tags.ForCorpus(besideDictionary)
	return corpus.Read(files, options), err
}

// openStream returns nil unless the files are a tagged Apertium or CG stream.
// implied says that something besides the options calls for one.
func (o *Options) openStream(files []corpus.File, implied bool) *analysed.Corpus {
	text := o.corpusOptions("").Text
	format, ok := analysed.Detect(o.Format, files[0], implied || o.Ambiguous != "", text)
	if !ok {
		return nil
	}
	if o.Ambiguous == "" && o.Notify != nil {
		o.Notify("with no `Ambiguous`, a word is offered only the readings that it has somewhere in the gold data, which flatters the tagger")
	}
	return analysed.NewTagged(format, files, o.Ambiguous, text)
}

// open returns the gold data in the given files, as suits the tagger in hand.
func (o *Options) open(files []corpus.File, column string, streamImplied bool) (goldData, error) {
	stream := o.openStream(files, streamImplied)
	switch {
	case stream == nil:
		src, err := o.read(files, column, false)
		return func(t *runtime.Tagger) (*tally, error) {
			if (*engine.Tagger)(t).File().Readings != nil {
				return nil, errors.New("this model was trained on an analyser's output: give it gold data `Format` apertium or `Format` cg")
			}
			return o.score(t, src)
		}, err
	case o.Columns+o.TagMap != "":
		return nil, errTableStream
	case o.Raw:
		return nil, errRawStream
	}
	return func(t *runtime.Tagger) (*tally, error) { return o.scoreStream(t, stream) }, nil
}

// scoreStream counts a unit right if its whole reading is.
func (o *Options) scoreStream(tagger *runtime.Tagger, gold *analysed.Corpus) (*tally, error) {
	e, t := (*engine.Tagger)(tagger), newTally()
	t.Grammar, t.listing = newGrammar(e.File().Rules), o.listing
	return t, gold.Score(e, func(s *analysed.Scored) {
		tagged, right := &sentence{file: s.File, line: s.Line}, make([]int, len(s.Outcomes))
		for i, o := range s.Outcomes {
			tagged.words = append(tagged.words, word{
				form: o.Surface, gold: o.Gold, given: o.Given, known: o.Known, ambiguous: o.Ambiguous, foreign: o.Foreign, possible: o.Possible,
			})
			if right[i] = o.Right; !o.Known {
				right[i] = untagged
			}
		}
		if t.add(tagged); t.Grammar != nil {
			t.Grammar.add(tagged, s.Matcher, s.Words, s.Proposed, right)
		}
	})
}

// openParts returns the sentences of a corpus for cross-validation, and a
// function that gives the marked ones as gold data.
func (o *CrossOptions) openParts(paths []string) ([]corpus.Sentence, func(tested []bool) goldData, error) {
	reading := Options{Env: o.Train.Env, Format: o.Train.Format, Ambiguous: o.Train.Ambiguous, Columns: o.Train.Columns, TagMap: o.Train.TagMap}
	files := corpus.Find(paths, reading.corpusOptions("").Text)
	if stream := reading.openStream(files, o.Train.TSX != ""); stream != nil {
		if o.Raw {
			return nil, nil, errRawStream
		}
		if o.Train.Unsupervised {
			return nil, nil, errors.New("cross-validation on an analyser's output needs a supervised method")
		}
		sentences, err := stream.Sentences()
		return sentences, func(tested []bool) goldData {
			part := *stream
			part.Skip = func(sentence int) bool { return sentence >= len(tested) || !tested[sentence] }
			return func(t *runtime.Tagger) (*tally, error) { return reading.scoreStream(t, &part) }
		}, err
	}
	src, err := reading.read(files, o.Train.TagColumn(), o.Train.Lexicon+o.Train.Hints != "")
	if err != nil {
		return nil, nil, err
	}
	sentences, err := src.All()
	return sentences, func(tested []bool) goldData {
		var part []corpus.Sentence
		for i, s := range sentences {
			if tested[i] {
				part = append(part, s)
			}
		}
		return func(t *runtime.Tagger) (*tally, error) {
			return (&Options{Raw: o.Raw}).score(t, corpus.FromSentences(part))
		}
	}, err
}

// learnedFrom returns the base names of the gold files whose text is among a tagger's sources.
func (o *Options) learnedFrom(tagger *runtime.Tagger, files []corpus.File) (names []string) {
	sources := strings.Join((*engine.Tagger)(tagger).File().Info.Sources, "\n")
	known := func(files ...corpus.File) bool {
		digest := corpus.Digest(files, o.corpusOptions("").Text)
		return digest != "" && strings.Contains(sources, digest[:corpus.ShortDigest])
	}
	whole := len(files) > 1 && known(files...)
	for _, file := range files {
		if whole || known(file) {
			names = append(names, filepath.Base(file.Name))
		}
	}
	return names
}
