package inspect_test

import (
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/fstag/fstag/compile"
	"github.com/fstag/fstag/internal/inspect"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/internal/test/testenv"
	"github.com/fstag/fstag/internal/test/testmodel"
	"github.com/fstag/fstag/runtime"
)

func draw(t *testing.T, tagger *runtime.Tagger, o inspect.DrawOptions) string {
	t.Helper()
	var picture strings.Builder
	check(t, inspect.Draw(&picture, tagger, o))
	return picture.String()
}

// distinct repeats a sentence with another last word each time, since copies count once.
func distinct(sentence string, times int) (text string) {
	for i := range times {
		text += fmt.Sprintf("%s z%c%c/X\n", sentence, 'a'+i/26, 'a'+i%26)
	}
	return text
}

// counted is a corpus in which "the" starts three sentences in four, and "can" is a noun
// after it and else an auxiliary.
var counted = distinct("the/D can/N go/V", 30) + distinct("we/P can/A go/V", 10)

func trainOn(t *testing.T, method, text string) *runtime.Tagger {
	t.Helper()
	path := filepath.Join(t.TempDir(), "corpus.txt")
	check(t, os.WriteFile(path, []byte(text), 0o600))
	m, err := compile.Train([]string{path}, compile.TrainOptions{Method: method})
	check(t, err)
	return build(t, m, compile.Options{})
}

// percentIn returns the number that a pattern's group finds in a picture.
func percentIn(t *testing.T, picture, pattern string) float64 {
	t.Helper()
	match := regexp.MustCompile(pattern).FindStringSubmatch(picture)
	if match == nil {
		t.Fatalf("there is no %s in:\n%s", pattern, picture)
	}
	share, _ := strconv.ParseFloat(match[1], 64)
	return share
}

func TestSharesFollowTheCorpus(t *testing.T) {
	testenv.Slow(t)
	picture := draw(t, trainOn(t, "hmm", counted), inspect.DrawOptions{})
	if share := percentIn(t, picture, `\te0_\d+ \[label="(\d+)%  the\b`); math.Abs(share-75) > 2 {
		t.Errorf("%v%% of sentences start with \"the\"", share)
	}
	for _, name := range []string{"sentence start", "after D", "after P"} {
		if !strings.Contains(picture, `[label="`+name+`\n`) {
			t.Errorf("no state is called %q:\n%s", name, picture)
		}
	}
}

func TestSharesFollowAGivenText(t *testing.T) {
	testenv.Slow(t)
	text := "the can go\n\n" + strings.Repeat("we can go\n\n", 9)
	picture := draw(t, trainOn(t, "hmm", counted), inspect.DrawOptions{Text: text})
	if share := percentIn(t, picture, `\te0_\d+ \[label="(\d+)%  we\b`); share != 90 {
		t.Errorf("%v%% of sentences start with \"we\"", share)
	}
}

func TestANeighbourMovesTheBelief(t *testing.T) {
	testenv.Slow(t)
	for _, method := range []string{"window", "hmm", "maxent"} {
		e, err := inspect.Explain(trainOn(t, method, counted), "we can go", inspect.ExplainOptions{})
		check(t, err)
		beliefs := e.Sentences[0].Words[1].Beliefs
		alone, last := beliefs[0].Tags[0], beliefs[len(beliefs)-1].Tags[0]
		if alone.Tag != "N" || math.Abs(alone.Share-0.75) > 0.06 || last != (inspect.TagShare{Tag: "A", Share: 1}) {
			t.Errorf("%s: %+v", method, beliefs)
		}
	}
}

func TestCommonWordsComeFirst(t *testing.T) {
	testenv.Slow(t)
	text := distinct("bookworm/N books/N books/N", 5)
	for i := range 40 {
		text += fmt.Sprintf("booka%c/N\n", 'a'+i%26)
	}
	picture := draw(t, trainOn(t, "frequent", text), inspect.DrawOptions{Selection: inspect.Selection{Prefix: "book"}, MaxStates: 3})
	if got := fmt.Sprint(regexp.MustCompile(`book\w+`).FindAllString(picture, -1)); got != "[books bookworm bookaa]" {
		t.Errorf("the words are %s:\n%s", got, picture)
	}
}

// Random files have what no method makes: any delays, offsets and numbers of phases.
func TestAnyFileCanBeDrawn(t *testing.T) {
	testenv.Slow(t)
	for seed := range uint64(12) {
		r := rand.New(rand.NewPCG(seed, 0))
		f := testmodel.New(t, r)
		testmodel.AddConfidence(r, f)
		tagger, text := (*runtime.Tagger)(engine.New(f)), strings.Join(testmodel.Sentence(r, 6), " ")+" a"
		for _, o := range []inspect.DrawOptions{
			{Text: text}, {Text: text, Sentence: text, All: true}, {Sentence: text, Text: text, Word: 1},
			{Selection: inspect.Selection{Part: inspect.Overview}}, {Selection: inspect.Selection{Part: inspect.Lexicon}},
		} {
			if err := inspect.Draw(io.Discard, tagger, o); err != nil {
				t.Errorf("seed %d, %+v: %v", seed, o, err)
			}
		}
	}
}

func TestAnUnknownWordIsTriedInRealContexts(t *testing.T) {
	testenv.Slow(t)
	e, err := inspect.Explain(small(t, "hmm"), "We will blorf a room.", inspect.ExplainOptions{})
	check(t, err)
	// Alone in its sentence, it would be taken for a pronoun every time.
	if word := e.Sentences[0].Words[2]; word.Beliefs[0].Tags[0].Tag != word.Possible[0] {
		t.Errorf("%+v", word)
	}
}
