package runtime

import (
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/run/engine"
)

// ErrNeedsReadings is the error for giving words to a model that was trained on an
// analyser's output. Such a model tags only the apertium and cg formats of package stream.
var ErrNeedsReadings = engine.ErrNeedsReadings

// Info describes a model.
type Info struct {
	// Name is "en" or "en-penn" for an embedded model, and the file's name, less its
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
}

// Info describes the model.
func (t *Tagger) Info() Info {
	f := t.engine().File()
	return Info{
		Name: t.engine().Name(), Method: f.Info.Method, Column: f.Info.Column, Licence: f.Info.Licence,
		Sources: slices.Clone(f.Info.Sources), NeedsReadings: f.NeedsReadings(), HasConfidence: f.Confidence != nil,
	}
}

// Detail is all that a model says of one word in its sentence.
type Detail struct {
	Tag string
	// Tags lists every tag that the lexicon and the rules leave, the chosen one first.
	Tags []string
	// Lemma is the word itself if the model has no lemmas.
	Lemma string
	// Guessed is set if no lexicon lists the word.
	Guessed bool
	// Confidence is the probability that Tag is right, or 0 if the model has none.
	Confidence float64
}

// Details tags one sentence as Tag does, and says more of each word. For a sentence of raw
// text, give it Forms(sentence).
func (t *Tagger) Details(words []string) ([]Detail, error) {
	f := t.engine().File()
	if f.NeedsReadings() {
		return nil, ErrNeedsReadings
	}
	w := t.engine().Borrow()
	defer t.engine().Release(w)
	details := make([]Detail, 0, len(words))
	for piece := range slices.Chunk(words, MaxSentence) {
		ids, tags := w.Sentence(piece)
		var confidence []fstfile.Symbol
		if f.Confidence != nil {
			confidence = w.Confidence(ids)
		}
		w.Remaining(ids, tags, func(i int, left []fstfile.Tag) {
			d := Detail{Tag: f.Tags[tags[i]], Lemma: string(w.AppendLemma(nil, ids, tags, i)), Guessed: w.Guessed(ids[i])}
			for _, tag := range left {
				d.Tags = append(d.Tags, f.Tags[tag])
			}
			if confidence != nil {
				d.Confidence = float64(confidence[i]) / sections.Certain
			}
			details = append(details, d)
		})
	}
	return details, nil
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
