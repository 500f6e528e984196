package main

import (
	"github.com/fstag/fstag/internal/format/lexfile"
	"github.com/fstag/fstag/internal/format/textio"
)

// readVerbs returns the lemmas of the verbs in a lexicon.
func readVerbs(path string) (map[string]bool, error) {
	r, err := textio.Open(path, textio.Options{})
	if err != nil {
		return nil, err
	}
	defer func() { _ = r.Close() }()
	verbs := map[string]bool{}
	return verbs, lexfile.Read(r, func(e lexfile.Entry) error {
		if e.Tag == "VERB" && e.Form == e.Lemma {
			verbs[e.Lemma] = true
		}
		return nil
	})
}
