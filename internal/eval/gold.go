package eval

import (
	"errors"
	"path/filepath"
	"strings"

	"github.com/fstag/fstag/internal/compile/analysed"
	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/tagmap"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/runtime"
)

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
	e := (*engine.Tagger)(tagger)
	if g.stream != nil {
		return g.scoreStream(e)
	} else if e.File().Readings != nil {
		return nil, errors.New("this model was trained on an analyser's output: give it gold data `Format` apertium or `Format` cg")
	}
	s := newScorer(e)
	if s.listing = g.listing; g.Raw {
		return s.tally, s.tagText(g.words)
	}
	return s.tally, g.words(s.tagWords)
}

// scoreStream counts a unit right if its whole reading is.
func (g *goldData) scoreStream(e *engine.Tagger) (*tally, error) {
	t := newTally()
	t.Grammar, t.listing = newGrammar(e.File().Rules), g.listing
	return t, g.stream.Score(e, func(s *analysed.Scored) {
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
