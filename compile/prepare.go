package compile

import (
	"errors"
	"maps"
	"slices"
	"sync"

	"github.com/fstag/fstag/internal/compile/analysed"
	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/lemma"
	"github.com/fstag/fstag/internal/compile/privacy"
	"github.com/fstag/fstag/internal/compile/tokenizer"
	"github.com/fstag/fstag/internal/compile/tsx"
	"github.com/fstag/fstag/internal/compile/wordcount"
	"github.com/fstag/fstag/internal/format/analyser"
	"github.com/fstag/fstag/internal/fstfile/cgfile"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
)

// prepare makes the method's corpus of the given files. Only this step tells plain words
// from an analyser's readings.
func (t *trainer) prepare(files []corpus.File) (err error) {
	o := &t.options
	if len(files) == 0 {
		return t.prepareWords(nil)
	}
	if format, ok := analysed.Detect(o.Format, files[0], o.TSX != "" || o.Ambiguous != "", o.text()); ok {
		if len(o.Labelled) > 0 {
			return errors.New("`Labelled` needs a corpus of plain words, and this one has an analyser's readings")
		}
		return t.prepareReadings(format, files)
	}
	return t.prepareWords(files)
}

// prepareWords opens a corpus of plain words, and learns how its text is split and what its
// words' lemmas are. An analyser has done both for its own output.
func (t *trainer) prepareWords(files []corpus.File) (err error) {
	o, in, m := &t.options, &t.input, &t.model
	reading := o.corpusOptions()
	if o.Unsupervised {
		if o.Lexicon == "" && o.HMM.Init == "" {
			return ErrNoLexicon
		}
		lines := m.saved.Tokenizer
		if lines == nil {
			if lines, err = withClitics(tokenizer.Default(), in.Lexicon); err != nil {
				return err
			}
		}
		splitter, _, err := tokenizer.Build(orDefault(lines), nil, in.Lexicon)
		if err != nil {
			return err
		}
		reading.Tokenizer = &splitter
	}
	in.Corpus = skipping(corpus.Read(files, reading).Until(in.Context), o.Skip)
	if err := t.openLabelled(reading, len(files) == 0); err != nil {
		return err
	}
	filter, err := privacy.NewFilter(in.Corpus, in.Lexicon, in.Hints)
	if err != nil {
		return err
	}
	in.Corpus, in.Private = filter.Disguise(in.Corpus), filter.Private
	if in.Labelled != nil {
		in.Labelled = filter.Disguise(in.Labelled)
	}
	if err := t.learnTokenizer(); err != nil {
		return err
	}
	if in.Unknown, err = o.Words.unknownTags(m.saved.Tokenizer); err != nil {
		return err
	}
	if len(o.Text) > 0 {
		splitter, _, err := tokenizer.Build(orDefault(m.saved.Tokenizer), m.saved.Segmentation, in.Lexicon)
		if err != nil {
			return err
		}
		in.Text = o.openText(o.Text, &splitter).Until(in.Context)
		if in.TextCounts, err = wordcount.Count(in.Text); err != nil {
			return err
		}
		maps.DeleteFunc(in.TextCounts, func(form string, _ wordcount.Usage) bool { return filter.Private(form) })
		m.saved.Vocabulary = commonestWords(in.TextCounts)
	}
	if o.Unsupervised {
		return nil
	}
	m.saved.Lemmas, err = lemma.Train(lemma.Sources{Corpus: in.Corpus, Hints: in.Hints, Labelled: in.Labelled, Text: in.TextCounts})
	return err
}

// prepareReadings makes a corpus and a binding lexicon of an analyser's output, or of
// tagged text in its format.
func (t *trainer) prepareReadings(format analyser.Format, files []corpus.File) (err error) {
	o, definition := &t.options, &tsx.Definition{}
	if err := o.checkAnalysed(true); err != nil {
		return err
	}
	if o.TSX != "" {
		if definition, err = tsx.Read(o.TSX, o.text()); err != nil {
			return err
		}
	}
	stream := analysed.NewTagged(format, files, o.Ambiguous, o.text())
	if o.Unsupervised {
		stream = &analysed.Corpus{Offered: analysed.NewFiles(format, files, o.text())}
	}
	stream.Skip = o.Skip
	prepared, err := analysed.Prepare(t.input.Context, stream, definition)
	if err != nil {
		return err
	}
	t.input.Corpus, t.input.Lexicon, t.input.Complete, t.model.saved.Readings = prepared.Corpus, prepared.Lexicon, true, prepared.Model
	if !o.Unsupervised {
		return nil
	}
	g, err := t.grammarFor(prepared.Tags.Names())
	if g != nil {
		// To the rules, an unknown word may have any open tag.
		t.input.Forbidden = func(tags ...string) bool { return !slices.Contains(tags, cgfile.UnknownTag) && g.Forbidden(tags...) }
	}
	return err
}

// standInWords of labelled text are about as many as a large treebank has.
const standInWords = 200_000

// openLabelled gives the input its labelled text, if the options name any. It is read as the
// corpora are, though Format and Columns describe it only if it is alone.
func (t *trainer) openLabelled(reading corpus.Options, alone bool) error {
	o, in := &t.options, &t.input
	if len(o.Labelled) == 0 {
		return nil
	}
	if !alone {
		reading.Format, reading.Columns = "", nil
	}
	labelled := corpus.Files(o.Labelled, reading).Until(in.Context)
	if alone {
		standIn, rest, err := splitLabelled(labelled)
		if err != nil {
			return err
		}
		in.Corpus, labelled = skipping(standIn, o.Skip), rest
	}
	in.Labelled = counting(labelled, func(_, words int) { t.model.summary.Labelled = words })
	return nil
}

// splitLabelled takes from labelled text the sentences that will stand in for a corpus: those at
// its start, and the first to have each tag.
func splitLabelled(labelled corpus.Source) (standIn, rest corpus.Source, err error) {
	var sentences []corpus.Sentence
	taken, tags := map[int]bool{}, map[string]bool{}
	number, words := 0, 0
	err = labelled(func(s corpus.Sentence) error {
		before := len(tags)
		for _, t := range s.Tokens {
			tags[t.Tag] = true
		}
		if words < standInWords || len(tags) > before {
			sentences, taken[number] = append(sentences, s), true
		}
		number, words = number+1, words+len(s.Tokens)
		return nil
	})
	return corpus.FromSentences(sentences), skipping(labelled, func(sentence int) bool { return taken[sentence] }), err
}

// counting returns a source that reports its size when it has first been read to its end.
func counting(src corpus.Source, report func(sentences, words int)) corpus.Source {
	var once sync.Once
	return func(visit func(corpus.Sentence) error) error {
		sentences, words := 0, 0
		err := src(func(s corpus.Sentence) error {
			sentences, words = sentences+1, words+len(s.Tokens)
			return visit(s)
		})
		if err == nil {
			once.Do(func() { report(sentences, words) })
		}
		return err
	}
}

// skipping leaves out the sentences that skip picks, unless it is nil.
func skipping(src corpus.Source, skip func(sentence int) bool) corpus.Source {
	if skip == nil {
		return src
	}
	return func(visit func(corpus.Sentence) error) error {
		number := -1
		return src(func(s corpus.Sentence) error {
			if number++; skip(number) {
				return nil
			}
			return visit(s)
		})
	}
}

// learnTokenizer gives the model the tables that its corpus needs, and a tokenizer file unless
// it has a whole one.
func (t *trainer) learnTokenizer() error {
	o, m := &t.options, &t.model
	in := tokenizer.Input{Corpus: t.input.Corpus, Untagged: o.Unsupervised, Lines: m.saved.Tokenizer, Lexicon: t.input.Lexicon, Hints: t.input.Hints}
	// Standard input can be read only once, and that is for the method.
	if paths := slices.DeleteFunc(slices.Clone(o.Text), func(path string) bool { return path == "-" }); len(paths) > 0 {
		in.Text = func(patterns *tokenfile.Tokenizer) corpus.Source {
			return o.openText(paths, patterns).Until(t.input.Context)
		}
	}
	lines, tables, err := tokenizer.Learn(in)
	if err == nil && !slices.Equal(lines, m.saved.Tokenizer) {
		m.saved.Tokenizer, err = withClitics(lines, t.input.Lexicon)
	}
	m.saved.Segmentation = tables
	return err
}
