package compile

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/compile/analysed"
	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/maxent"
	"github.com/fstag/fstag/internal/compile/tsx"
	"github.com/fstag/fstag/internal/format/analyser"
	"github.com/fstag/fstag/internal/format/conllu"
	"github.com/fstag/fstag/internal/fstfile/cgfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
)

// checkCorpus checks the options that say how to read the corpora.
func (o *TrainOptions) checkCorpus() error {
	if o.Format != "" && !slices.Contains(Formats(), o.Format) {
		return fmt.Errorf("unknown corpus format %q; use one of %s", o.Format, strings.Join(Formats(), ", "))
	}
	if !slices.Contains([]string{conllu.UPOS, conllu.XPOS, conllu.UPOSFeats, allColumns}, o.Column) {
		return fmt.Errorf("unknown tag column %q; use upos, xpos, upos+feats or all", o.Column)
	}
	options := o.corpusOptions()
	_, stream := analyser.FindFormat(o.Format)
	if stream {
		options.Format = ""
	}
	_, err := corpus.ParseColumns(o.Columns)
	if o.Column == allColumns {
		err = cmp.Or(err, maxent.Options(o.Maxent).Check())
	}
	return cmp.Or(err, options.Check(), o.checkAnalysed(stream))
}

// checkAnalysed reports options that are at odds with each other. stream says
// whether the corpus is known to be an analyser's output.
func (o *TrainOptions) checkAnalysed(stream bool) error {
	own := o.TSX != "" || o.Ambiguous != ""
	switch {
	case own && !stream && o.Format != "":
		return errors.New("`TSX` and `Ambiguous` need `Format` apertium or `Format` cg")
	case o.Column == allColumns && (own || stream || o.Unsupervised):
		return errors.New("`Column` all needs a corpus of tagged words, and does not go with `Unsupervised` or an analyser's output")
	case o.Ambiguous != "" && o.Unsupervised:
		return errors.New("`Ambiguous` goes with a tagged corpus; with `Unsupervised`, the analyser's output is the corpus")
	case (own || stream) && (o.Lexicon != "" || o.Hints != "" || len(o.Text) > 0 || o.Tokenizer != "" || o.HMM.Init != "" || o.Brill.HeldOut != ""):
		return errors.New("`Lexicon`, `Hints`, `Text`, `Tokenizer`, `HMM.Init` and `Brill.HeldOut` do not apply to an analyser's output, which has its own words and readings")
	case (own || stream) && (o.Columns != "" || o.TagMap != "" || len(o.Words.Unknown) > 0):
		return errors.New("`Columns`, `TagMap` and `Words.Unknown` do not apply to an analyser's output, whose tags `TSX` defines")
	}
	return nil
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
	t.input.Corpus, t.input.Lexicon, t.input.Complete, t.model.readings = prepared.Corpus, prepared.Lexicon, true, prepared.Model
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

// sameReadings reports whether a file treats an analyser's readings as m does.
func (m *Model) sameReadings(f *sections.File) bool {
	if m.readings == nil || f.Readings == nil {
		return m.readings == nil && f.Readings == nil
	}
	// Their JSON forms do not tell an empty list from none.
	own, errOwn := json.Marshal(m.readings.Readings)
	other, errOther := json.Marshal(f.Readings)
	return errOwn == nil && errOther == nil && bytes.Equal(own, other)
}
