package stream

import (
	"cmp"
	"io"
	"slices"

	"github.com/fstag/fstag/internal/format/lexfile"
	"github.com/fstag/fstag/internal/format/textio"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/runtime"
)

// ReadLexicon reads a lexicon file, as fstrun's --lexicon does, for t.WithLexicon. A word's
// entries come in the order of their counts, and then in that of the file. The name serves
// for messages. Of the options, only Encoding and Notify apply.
func ReadLexicon(src io.Reader, name string, t *runtime.Tagger, o Options) ([]runtime.Entry, error) {
	// Trying each entry as it is read lets an error name its line.
	trial, err := (*engine.Tagger)(t).NewOverrides()
	if err != nil {
		return nil, err
	}
	var read []lexfile.Entry
	err = lexfile.Read(textio.NewReader(src, name, textio.Options{Encoding: o.Encoding, Notify: o.Notify}), func(e lexfile.Entry) error {
		read = append(read, e)
		return trial.CheckTag(e.Tag)
	})
	if err != nil {
		return nil, err
	}
	slices.SortStableFunc(read, func(a, b lexfile.Entry) int { return cmp.Compare(b.Count, a.Count) })
	entries := make([]runtime.Entry, len(read))
	for i, e := range read {
		entries[i] = runtime.Entry{Word: e.Form, Tag: e.Tag, Lemma: e.Lemma}
	}
	return entries, nil
}
