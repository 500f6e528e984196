package maxent

import (
	"slices"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/test/methodtest"
	"github.com/fstag/fstag/internal/test/testenv"
)

// varied returns n sentences of each pattern, in which * stands for a word that is new each time.
func varied(n int, patterns ...string) []corpus.Sentence {
	var lines []string
	words := 0
	for range n {
		for _, pattern := range patterns {
			for strings.Contains(pattern, "*") {
				pattern, words = strings.Replace(pattern, "*", spelled(words)+"/W", 1), words+1
			}
			lines = append(lines, pattern)
		}
	}
	return methodtest.Sentences(lines...)
}

// spelled returns a different word for each number.
func spelled(n int) string {
	return "w" + string([]rune{'a' + rune(n/676%26), 'a' + rune(n/26%26), 'a' + rune(n%26)})
}

func taught(own, labelled []corpus.Sentence) model.Input {
	in := methodtest.Input(own)
	in.Labelled = corpus.FromSentences(labelled)
	return in
}

func TestLabelsTeachWhatTheCorpusLacksAndNoMore(t *testing.T) {
	own := varied(30, "* not/PART *", "* fast/ADV *", "* the/DET *")
	labelled := append(varied(200, "* not/ADV *", "* soon/ADV *", "* the/DET *"), varied(2, "* * the/ADV * *")...)
	m := train(t, taught(own, labelled), MinSize)
	if got := methodtest.Accuracy(m, varied(5, "* not/PART *", "* soon/ADV *")); got != 1 {
		t.Errorf("the accuracy is %v", got)
	}
	if len(m.seen["the"]) != 1 {
		t.Errorf("a slip gave the word the tags %v", m.seen["the"])
	}
}

func TestForeignLabelsAreNamed(t *testing.T) {
	_, err := Train(taught(varied(3, "* a/DET"), varied(3, "* a/DT b/NN")), Options{MinSize})
	if err == nil || !strings.Contains(err.Error(), ": DT NN;") {
		t.Errorf("got %v", err)
	}
}

func TestSecondChoicesCount(t *testing.T) {
	// By its first choices the teacher prefers A, but it doubts those, and is sure of B.
	labelled := slices.Concat(varied(120, "* x/A *"), varied(100, "* * x/B *")[50:], varied(50, "* x/B * *"))
	for _, s := range labelled[:120] {
		s.Tokens[1].Second, s.Tokens[1].Doubt = "B", 0.45
	}
	for _, s := range labelled {
		s.Tokens[0].Form += "z"
	}
	m := train(t, taught(varied(30, "* a/A *", "* b/B *"), labelled), MinSize)
	if got := m.tags.Names()[m.centres().states[m.look("x").centre].belief[0].tag]; got != "B" {
		t.Errorf("got %s", got)
	}
}

func TestSizeBoundsTheLexicon(t *testing.T) {
	testenv.Slow(t)
	// Nearly all the labelled words are W, as the guesser expects. The last in order is not.
	labelled := append(varied(8500, "* a/A *"), methodtest.Sentences("wzzzz/A a/A waaa/W")...)
	m := train(t, taught(varied(30, "* a/A *"), labelled), MinSize)
	bound := budget{scale: scaleOf(MinSize)}.of(listedWords)
	if _, listed := m.words["wzzzz"]; !listed || len(m.words) > bound+100 {
		t.Errorf("the lexicon has %d words, for a bound of %d, and has the odd one: %v", len(m.words), bound, listed)
	}
}
