package engine

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/fstag/fstag/internal/intern"
	"github.com/fstag/fstag/internal/schema"
	"github.com/fstag/fstag/internal/testmodel"
)

// checkBatch compares one run over all the sentences with a trace of each.
func checkBatch(t *testing.T, tagger *Tagger, w *Worker, sentences [][]string) (cleared bool) {
	t.Helper()
	var want []schema.Tag
	for _, words := range sentences {
		want = append(append(want, tagger.Trace(words).Tags...), schema.Boundary)
	}
	cleared = w.Reserve(len(want))
	var ids []ID
	for _, words := range sentences {
		for _, word := range words {
			ids = append(ids, w.Word([]byte(word)))
		}
		ids = append(ids, Boundary)
	}
	for _, n := range []int{len(ids), len(ids) - 1} {
		if got := w.Run(ids[:n]); !slices.Equal(got, want[:n]) {
			t.Fatalf("%q:\ngot  %v\nwant %v", sentences, got, want[:n])
		}
	}
	return cleared
}

func TestWorkerAgreesWithTrace(t *testing.T) {
	for seed := range uint64(150) {
		r := rand.New(rand.NewPCG(seed, 0))
		tagger := New(testmodel.New(t, r))
		w := tagger.NewWorker(intern.MinIDs)
		for range 4 {
			sentences := make([][]string, 1+r.IntN(1+r.IntN(60)))
			for i := range sentences {
				if r.IntN(8) > 0 {
					sentences[i] = testmodel.Sentence(r, 1+r.IntN(40))
				}
			}
			checkBatch(t, tagger, w, sentences)
		}
	}
}

func TestLongestSentencesAcrossClearingOfTheCache(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 0))
	tagger := New(testmodel.New(t, r))
	w := tagger.NewWorker(intern.MinIDs)
	cleared := false
	for round := range 3 {
		words := make([]string, MaxSentence)
		for i := range words {
			words[i] = strconv.Itoa(round*MaxSentence+i) + testmodel.Word(r)
		}
		cleared = checkBatch(t, tagger, w, [][]string{words}) || cleared
	}
	if !cleared {
		t.Error("the cache was never cleared")
	}
}

func TestNewlineAndEmptyAreWords(t *testing.T) {
	tagger := New(testmodel.New(t, rand.New(rand.NewPCG(1, 0))))
	words := []string{"a", "\n", "", "\x00", "\xff", "b"}
	if got, want := tagger.Tag(words), tagger.Trace(words).Tags; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestDecoderSeesNormalizedSentences(t *testing.T) {
	var seen []string
	tagger := New(testmodel.New(t, rand.New(rand.NewPCG(1, 0)))).WithDecoder(func(forms []string) []schema.Tag {
		seen = forms
		return []schema.Tag{4, 3, 2}
	})
	got := tagger.Tag([]string{"e\u0301", "’s", "e\u0301"})
	if !slices.Equal(got, []schema.Tag{4, 3, 2}) || !slices.Equal(seen, []string{"é", "'s", "é"}) {
		t.Errorf("got %v from %q", got, seen)
	}
}

func TestOverriddenWordsTakeOnlyTheirTags(t *testing.T) {
	for seed := range uint64(30) {
		r := rand.New(rand.NewPCG(seed, 1))
		plain := New(testmodel.New(t, r))
		// The first is a set of the file, the second holds one, the third none.
		words := map[string]Override{"a": {Tags: []schema.Tag{1, 2}}, "b": {Tags: []schema.Tag{3, 1}}, "c": {Tags: []schema.Tag{3}}}
		tagger := plain.WithOverrides(words)
		sentence := testmodel.Sentence(r, 400)
		for i, tag := range tagger.Tag(sentence) {
			if o, ok := words[sentence[i]]; ok && !slices.Contains(o.Tags, tag) {
				t.Fatalf("%q has tag %d, outside %v", sentence[i], tag, o.Tags)
			}
		}
		a, b, c := tagger.Look("a"), tagger.Look("b"), tagger.Look("c")
		if a.Guessed || a.Symbols[schema.SetTape] != 2 || b.Symbols[schema.SetTape] != 1 || c.Symbols != plain.Look("c").Symbols {
			t.Errorf("seed %d: the words borrowed %v, %v and %v", seed, a, b, c)
		}
	}
}
