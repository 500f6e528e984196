package runtime

import (
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/internal/run/pipeline"
)

// ErrNeedsReadings is the error for giving words to a model that was trained on an
// analyser's output. Such a model tags only the apertium and cg formats of package stream.
var ErrNeedsReadings = fstfile.ErrNeedsReadings

// Info describes a model.
type Info struct {
	// Name is the code of a ready model, such as "en", and the file's name, less its
	// folder, for one from Open. It is empty for one from Load.
	Name string
	// Method is the training method, such as "maxent".
	Method string
	// Column is where the tags belong in CoNLL-U: "upos", "xpos" or "upos+feats".
	Column string
	// Licence holds the model's credits and terms.
	Licence string
	// Sources names the inputs and settings that the model was made from.
	Sources []string
	// NeedsReadings is set if the model tags only an analyser's output. Tag and TagText
	// then give no useful tags, and Details returns ErrNeedsReadings.
	NeedsReadings bool
	// HasConfidence is set if the model can say how sure it is of a tag.
	HasConfidence bool
	// HasXPOS and HasFeats are set if the model gives those columns beside its tags.
	HasXPOS, HasFeats bool
}

// Info describes the model.
func (t *Tagger) Info() Info {
	f := t.engine().File()
	return Info{
		Name: t.engine().Name(), Method: f.Info.Method, Column: f.Info.Column, Licence: f.Info.Licence,
		Sources: slices.Clone(f.Info.Sources), NeedsReadings: f.NeedsReadings(), HasConfidence: f.Confidence != nil,
		HasXPOS: f.Column(fstfile.XPOSColumn) != nil, HasFeats: f.Column(fstfile.FeatsColumn) != nil,
	}
}

// Detail is all that a model says of one word in its sentence.
type Detail struct {
	Tag string
	// XPOS and Feats are as in CoNLL-U, but empty where that has "_", or if the model lacks them.
	XPOS, Feats string
	// Tags lists every tag that the lexicon and the rules leave, the chosen one first.
	Tags []string
	// Lemma is the word itself if the model has no lemmas.
	Lemma string
	// Guessed is set if no lexicon lists the word.
	Guessed bool
	// Confidence is the probability that Tag is right, or 0 if the model has none.
	Confidence float64
}

// Feature returns the value of one feature, such as "Plur" for "Number", or "" if the word
// lacks it.
func (d Detail) Feature(name string) string {
	for pair := range strings.SplitSeq(d.Feats, "|") {
		if key, value, _ := strings.Cut(pair, "="); key == name {
			return value
		}
	}
	return ""
}

// WordDetail is a word of raw text, with all that a model says of it.
type WordDetail struct {
	Text string
	// Start and End are the byte offsets of its token. The words of a multiword token, such
	// as French "du", share them.
	Start, End int64
	Detail
}

var everyColumn = engine.Request{Confidence: true, Guessed: true, Remaining: true, Outputs: true}

// Details tags one sentence as Tag does, and says more of each word.
func (t *Tagger) Details(words []string) ([]Detail, error) {
	f := t.engine().File()
	if f.NeedsReadings() {
		return nil, ErrNeedsReadings
	}
	w := t.engine().Borrow()
	defer t.engine().Release(w)
	details := make([]Detail, 0, len(words))
	for piece := range slices.Chunk(words, MaxSentence) {
		columns := w.Sentence(piece, everyColumn)
		for i, word := range piece {
			details = append(details, Detail{})
			details[len(details)-1].fill(columns, i, word, f.Tags)
		}
	}
	return details, nil
}

// TextDetails splits and tags running text as TagText does, and says more of each word.
func (t *Tagger) TextDetails(text string) ([][]WordDetail, error) {
	f := t.engine().File()
	if f.NeedsReadings() {
		return nil, ErrNeedsReadings
	}
	var sentences [][]WordDetail
	t.cut(text, func(piece string, offset int64) {
		pipeline.TagText(t.engine(), piece, everyColumn, func(b *pipeline.Batch) {
			for start, end := range engine.Sentences(b.IDs) {
				words := make([]WordDetail, end-start)
				for i := start; i < end; i++ {
					word, from, to := &words[i-start], b.Starts[i], b.Ends[i]
					word.Text, word.Start, word.End = asString(b.Word(i), piece[from:to]), offset+int64(from), offset+int64(to)
					word.fill(b.Columns, i, word.Text, f.Tags)
				}
				sentences = append(sentences, words)
			}
		})
	})
	return sentences, nil
}

// asString returns text as a string, which needs no memory if the likely one is the same.
func asString(text []byte, likely string) string {
	if string(text) == likely {
		return likely
	}
	return string(text)
}

// fill sets the details of word i.
func (d *Detail) fill(c *engine.Columns, i int, word string, names []string) {
	d.Tag, d.XPOS, d.Feats, d.Lemma, d.Guessed = names[c.Tags[i]], c.XPOS.At(i), c.Feats.At(i), asString(c.Lemmas.At(i), word), c.Guessed[i]
	d.Tags = make([]string, len(c.Remaining.At(i)))
	for k, tag := range c.Remaining.At(i) {
		d.Tags[k] = names[tag]
	}
	if c.Confidence != nil {
		d.Confidence = float64(c.Confidence[i]) / sections.Certain
	}
}

// Forms returns the words of a sentence of raw text: the text of each token, or the words
// that it stands for.
func Forms(sentence []Token) []string {
	forms := make([]string, 0, len(sentence))
	for _, token := range sentence {
		if token.Words == nil {
			forms = append(forms, token.Text)
		}
		for _, word := range token.Words {
			forms = append(forms, word.Text)
		}
	}
	return forms
}
