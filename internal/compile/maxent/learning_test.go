package maxent

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/wordcount"
	"github.com/fstag/fstag/internal/test/methodtest"
	"github.com/fstag/fstag/internal/test/testenv"
)

// farAgreement returns sentences whose last word's tag depends on their first word alone,
// which is beyond any window.
func farAgreement(n int) []corpus.Sentence {
	random := rand.New(rand.NewPCG(1, 1))
	lines := make([]string, n)
	for i := range lines {
		ends := [][2]string{{"if/IF", "x/A"}, {"so/SO", "x/B"}}[random.IntN(2)]
		lines[i] = ends[0]
		for range 4 + random.IntN(4) {
			lines[i] += fmt.Sprintf(" w%d/W", random.IntN(200))
		}
		lines[i] += " " + ends[1]
	}
	return methodtest.Sentences(lines...)
}

func TestMemoryReachesBeyondTheWindow(t *testing.T) {
	testenv.Slow(t)
	text := farAgreement(1000)
	m := train(t, methodtest.Input(text[:800]), MinSize)
	if got := methodtest.Accuracy(m, text[800:]); got != 1 || len(m.bits) == 0 {
		t.Errorf("the accuracy is %v, with the memory %q", got, m.describeMemory())
	}
	random := rand.New(rand.NewPCG(2, 2))
	jumbled := make([][]string, 500)
	for i := range jumbled {
		for range 1 + random.IntN(9) {
			jumbled[i] = append(jumbled[i], []string{"if", "If", "so", "SO", "x", "w1", "new", "New", "7"}[random.IntN(9)])
		}
	}
	methodtest.CheckExact(t, m, jumbled)
	methodtest.CheckSaved(t, m, Decode, jumbled)
}

func TestPlainTextTellsUnknownWordsApart(t *testing.T) {
	testenv.Slow(t)
	// In the corpus each word stands alone. Only its company in the text shows its tag.
	var tagged, untagged []string
	for i := range 400 {
		word, kind := fmt.Sprintf("w%dw", i), i*i/7%2
		tagged = append(tagged, word+"/"+"XY"[kind:kind+1])
		for range 4 {
			untagged = append(untagged, []string{"the " + word + " is", "to " + word + " it"}[kind])
		}
	}
	text := methodtest.Sentences(tagged...)
	in := methodtest.Input(text[:300])
	without := methodtest.Accuracy(train(t, in, MinSize), text[300:])
	in.Text = corpus.FromSentences(methodtest.Sentences(untagged...))
	var err error
	if in.TextCounts, err = wordcount.Count(in.Text); err != nil {
		t.Fatal(err)
	}
	if with := methodtest.Accuracy(train(t, in, MinSize), text[300:]); with != 1 || without > 0.9 {
		t.Errorf("the accuracy is %v with the text, and %v without", with, without)
	}
}

func TestTinyCorpusGetsItsOwnTagsBack(t *testing.T) {
	text := methodtest.Sentences("The/DT dog/NN barks/VBZ ./.", "A/DT cat/NN sleeps/VBZ ./.", "The/DT cats/NNS see/VBP a/DT dog/NN ./.")
	if got := methodtest.Accuracy(train(t, methodtest.Input(text), DefaultSize), text); got != 1 {
		t.Errorf("got %v", got)
	}
}

func TestCopiesDoNoHarm(t *testing.T) {
	testenv.Slow(t)
	open := func(name string) []corpus.Sentence {
		all, err := corpus.Files([]string{testenv.Corpus(t, name)}, corpus.Options{}).All()
		if err != nil {
			t.Fatal(err)
		}
		return all
	}
	once, gold := open("fr_sequoia-ud-dev.conllu"), open("fr_sequoia-ud-train.conllu")
	// A near-copy lacks its sentence's last word.
	near := slices.Clone(once)
	for _, s := range once {
		near = append(near, corpus.Sentence{Tokens: s.Tokens[:max(len(s.Tokens)-1, 1)]})
	}
	score := func(text []corpus.Sentence) float64 {
		return 100 * methodtest.Accuracy(train(t, methodtest.Input(text), 3), gold)
	}
	want := score(once)
	for name, text := range map[string][]corpus.Sentence{"whole": slices.Concat(once, once), "partial": slices.Concat(once, once[:300]), "near": near} {
		got := score(text)
		// Any change of the corpus moves the score by a few tenths.
		if t.Logf("%s copies: %.2f, against %.2f", name, got, want); got < want-0.5 {
			t.Errorf("%s copies do harm", name)
		}
	}
}

func TestTrainingStopsWithItsContext(t *testing.T) {
	in := methodtest.Input(farAgreement(50))
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	in.Context, in.Progress = ctx, func(string, int, int) { cancel() }
	if _, err := Train(in, Options{MinSize}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestUnseenMarksTakeTheTagsOfTheirLike(t *testing.T) {
	text := varied(40, "* of/OF * ./STOP", "* “/OPEN * ”/CLOSE ./STOP", "* -/DASH *")
	m := train(t, methodtest.Input(text), MinSize)
	if got := methodtest.Accuracy(m, varied(1, "* «/OPEN * »/CLOSE ./STOP", "* „/OPEN * —/DASH * 。/STOP")); got != 1 {
		t.Errorf("the accuracy is %v", got)
	}
	if tag := m.tags.Names()[m.Tag([]string{"waaa", "¶", "waab", "."})[1]]; tag == "OF" || tag == "W" {
		t.Errorf("a mark with no like is %s", tag)
	}
}
