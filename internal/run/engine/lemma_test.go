package engine

import (
	"os"
	"strings"
	"testing"
)

// FuzzLemmaCache holds the cache equal to its plain twin, across evictions.
func FuzzLemmaCache(f *testing.F) {
	data, err := os.ReadFile("../../../runtime/english/en.fst")
	if err != nil {
		f.Fatal(err)
	}
	tagger, err := LoadEmbedded("en", data)
	if err != nil {
		f.Fatal(err)
	}
	f.Add("She 's gone . She 's going . He ’S eaten . He ’S here . They 'd left . They 'd leave .")
	f.Add("The leaves fall as he leaves . We saw a saw , and pseudopseudohypoparathyroidisms .")
	f.Fuzz(func(t *testing.T, text string) {
		words := strings.Fields(text)
		words = words[:min(len(words), 200)]
		w := tagger.NewWorker()
		// Each round starts a word later, and after an eviction the words have other IDs.
		for round := range min(len(words), 4) {
			if round%2 == 0 {
				w.Evict(nil)
			}
			var ids []ID
			for _, word := range words[round:] {
				ids = append(ids, w.Table.Find([]byte(word)))
			}
			columns := w.Fill(ids, Request{})
			for i := range ids {
				got := columns.Lemmas.At(i)
				if want, _ := w.appendLemma(nil, ids[i:], columns.Tags[i:]); string(got) != string(want) {
					t.Fatalf("%q has the lemma %q, and %q with no cache", words[round+i], got, want)
				}
			}
		}
	})
}
