package inspect

import (
	"cmp"
	"errors"
	"strings"

	"github.com/fstag/fstag/internal/compile/build"
	"github.com/fstag/fstag/internal/format/conllu"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/run/engine"
)

// ColumnValue is what a further column says of a word.
type ColumnValue struct {
	Name  string `json:"name"`
	Value string `json:"value"`
	// Alone is the value that the word has under its tag with no other word around it.
	Alone string `json:"alone"`
}

// addColumns gives the words of a sentence their further columns, which follow from their final tags.
func (s *Sentence) addColumns(t *engine.Tagger) {
	keys, tags := make([][]byte, len(s.Words)), make([]fstfile.Tag, len(s.Words))
	for i, w := range s.Words {
		keys[i] = keyOf(t, w.Text)
		tags[i], _ = t.FindTag(w.Tag)
	}
	for _, o := range t.File().Outputs {
		for i, symbol := range fstfile.RunAll(o.Stages, o.TapesFor(keys, tags)) {
			alone := fstfile.RunAll(o.Stages, o.TapesFor(keys[i:i+1], tags[i:i+1]))[0]
			for _, c := range o.Columns {
				s.Words[i].Columns = append(s.Words[i].Columns, ColumnValue{c.Name, c.Values[symbol], c.Values[alone]})
			}
		}
	}
}

func keyOf(t *engine.Tagger, word string) []byte {
	return t.File().Lexicon.Key(t.AppendForm(nil, []byte(word)))
}

// measureOutputs measures the parts of each output.
func measureOutputs(f *sections.File, add func(name, role string, size Size)) {
	for i, o := range f.Outputs {
		measureTagger(&o.Lexicon, &o.Guesser, o.Stages, func(name, role string, size Size) { add(build.OutputPrefix(i)+name, role, size) })
	}
}

// openColumns takes the first output for a tagger whose tags are its bundles, so that its stages
// are drawn as any others are.
func openColumns(s *sample, options DrawOptions) (*picture, error) {
	f := s.tagger.File()
	if len(f.Outputs) == 0 {
		return nil, errors.New("the tagger has no columns beyond its tag; train it with `Column` all")
	}
	o, view := &f.Outputs[0], &sections.File{Info: sections.Info{Bigrams: f.Info.Bigrams}}
	view.Lexicon.Tapes, view.Stages = o.Lexicon.Tapes+1, o.Stages
	for symbol := range o.Stages[len(o.Stages)-1].Outputs {
		view.Tags = append(view.Tags, bundleName(o, symbol))
	}
	return openStage(&sample{tagger: engine.New(view), given: s.given, base: s}, options)
}

// bundleName spells what a symbol stands for as a tag with features.
func bundleName(o *fstfile.Output, symbol int) string {
	tag, feats := conllu.Empty, ""
	for _, c := range o.Columns {
		if c.Name == fstfile.FeatsColumn {
			feats = c.Values[symbol]
		} else {
			tag = cmp.Or(strings.ReplaceAll(c.Values[symbol], "|", "."), tag)
		}
	}
	return conllu.JoinTag(tag, feats)
}

// follow runs the output's stages on a passage of the base sample.
func (s *sample) follow(p passage) passage {
	o, words := &s.base.tagger.File().Outputs[0], make([]engine.Word, len(p.tokens))
	for i, t := range p.tokens {
		if t.text != "" {
			words[i].Word = fstfile.LookUp(&o.Lexicon, &o.Guesser, keyOf(s.base.tagger, t.text))
			words[i].Symbols[o.Lexicon.Tapes] = fstfile.Symbol(p.Tags[i])
		}
	}
	return passage{p.tokens, s.tagger.TraceWords(words)}
}
