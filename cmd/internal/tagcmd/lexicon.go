package tagcmd

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/format/lexfile"
	"github.com/fstag/fstag/internal/format/textio"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/run/engine"
)

// maxTagsShown is enough for all of the Penn tags, and keeps a message short.
const maxTagsShown = 50

// readOverrides reads a user's lexicon. A word's tags go by their counts, and
// then by their order in the file.
func readOverrides(t *engine.Tagger, path string, o textio.Options) (map[string]engine.Override, error) {
	r, err := textio.Open(path, o)
	if err != nil {
		return nil, err
	}
	names := t.File().Tags
	tags := make(map[string]fstfile.Tag, len(names))
	for tag := 1; tag < len(names); tag++ {
		tags[names[tag]] = fstfile.Tag(tag)
	}
	var entries []lexfile.Entry
	err = lexfile.Read(r, func(e lexfile.Entry) error {
		if _, ok := tags[e.Tag]; !ok {
			return unknownTag(e.Tag, names[1:])
		}
		entries = append(entries, e)
		return nil
	})
	if err := errors.Join(err, r.Close()); err != nil {
		return nil, err
	}
	slices.SortStableFunc(entries, func(a, b lexfile.Entry) int { return cmp.Compare(b.Count, a.Count) })
	words := map[string]engine.Override{}
	for _, e := range entries {
		if w, tag := words[e.Form], tags[e.Tag]; !slices.Contains(w.Tags, tag) {
			w.Tags, w.Lemmas = append(w.Tags, tag), append(w.Lemmas, e.Lemma)
			words[e.Form] = w
		}
	}
	return words, nil
}

func unknownTag(tag string, names []string) error {
	if len(names) > maxTagsShown {
		return fmt.Errorf("the model has no tag %q; `fstc info` lists its %d tags", tag, len(names))
	}
	return fmt.Errorf("the model has no tag %q; it has %s", tag, strings.Join(names, " "))
}
