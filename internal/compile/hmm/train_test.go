package hmm

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/compile/ngram"
	"github.com/fstag/fstag/internal/test/methodtest"
	"github.com/fstag/fstag/internal/test/testenv"
)

func train(t *testing.T, in model.Input, o Options) *Model {
	t.Helper()
	m, err := Train(in, o)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// transition returns the probability of the last of some tags after the others.
func transition(m *Model, names ...string) float64 {
	var g ngram.Gram
	for i, name := range names {
		g[len(g)-len(names)+i], _ = m.tags.Find(name)
	}
	return m.probability(g)
}

func TestGivenWeightsInterpolateFrequencies(t *testing.T) {
	o := DefaultOptions()
	o.Weights = []float64{0.7, 0.2, 0.1}
	m := train(t, methodtest.Input(methodtest.Sentences("a/D b/N c/V", "a/D b/N", "b/N c/V")), o)
	// V follows D N once in two, N twice in three, and is two of seven tags and three ends.
	if got, want := transition(m, "D", "N", "V"), 0.7/2+0.2*2/3+0.1*2/10; math.Abs(got-want) > 1e-6 {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestDeletedInterpolation(t *testing.T) {
	o := DefaultOptions()
	o.Order = 2
	m := train(t, methodtest.Input(methodtest.Sentences("a/D b/N", "a/D b/N", "b/N")), o)
	// Only the lone N at a start is better told by unigrams. The other seven bigrams vote
	// for themselves, and each length starts with one vote.
	if m.weights[2] != 0.8 || m.weights[1] != 0.2 {
		t.Errorf("got %v", m.weights)
	}
}

func TestLikelihoodNeverFalls(t *testing.T) {
	for seed := range 8 {
		language := methodtest.NewLanguage(uint64(seed), 6, 40)
		in := methodtest.Untagged(language.Tagged(150), language.Lexicon)
		o := Options{Order: 2 + seed%2, Rounds: 10, OwnWords: 10 * (seed / 2 % 2)}
		if o.Published = seed%3 == 0; seed >= 4 {
			o.Start, in.Lexicon = train(t, methodtest.Input(language.Tagged(40)), Options{Order: o.Order, Rounds: 1}), nil
		}
		var logs []float64
		in.Logf = func(format string, args ...any) {
			if strings.HasPrefix(format, "round") {
				logs = append(logs, args[1].(float64))
			}
		}
		m := train(t, in, o)
		// The forward sums of the finished model carry on the series.
		logs = append(logs, 0)
		text, _ := in.Corpus.All()
		for _, s := range text {
			_, log := m.LogProbabilities(s.Forms())
			logs[o.Rounds] += log
		}
		for i := range o.Rounds {
			if logs[i+1] < logs[i] || logs[o.Rounds] < logs[0]+1 {
				t.Fatalf("seed %d: %v", seed, logs)
			}
		}
	}
}

func TestBaumWelchLearnsFromContext(t *testing.T) {
	language := methodtest.NewLanguage(1, 6, 60)
	text := language.Tagged(600)
	supervised := methodtest.Accuracy(train(t, methodtest.Input(text), DefaultOptions()), text)
	if got := methodtest.Accuracy(train(t, methodtest.Untagged(text, language.Lexicon), DefaultOptions()), text); got < supervised-0.05 {
		t.Errorf("got %.3f, and %.3f with tags", got, supervised)
	}
}

func TestForbiddenTransitionsStayAtZero(t *testing.T) {
	language := methodtest.NewLanguage(1, 6, 40)
	in := methodtest.Untagged(language.Tagged(150), language.Lexicon)
	in.Forbidden = func(tags ...string) bool {
		run := strings.Join(tags, " ")
		return strings.Contains(run, "T1 T2") || strings.Contains(run, "T3 T4 T5")
	}
	m := train(t, in, DefaultOptions())
	if transition(m, "T0", "T1", "T2") != 0 || transition(m, "T3", "T4", "T5") != 0 || transition(m, "T0", "T4", "T5") == 0 {
		t.Error("exactly the forbidden runs must be impossible")
	}
	methodtest.CheckSaved(t, m, Decode, language.Jumbled(100))
}

func TestMachineIsCloseToViterbi(t *testing.T) {
	testenv.Slow(t)
	for order := 2; order <= maxOrder; order++ {
		t.Run(fmt.Sprint("order ", order), func(t *testing.T) {
			language := methodtest.NewLanguage(4, 6, 60)
			m := train(t, methodtest.Input(language.Tagged(500)), Options{Order: order, Rounds: 1})
			c := methodtest.Compile(t, m)
			var words, differ int
			for _, s := range language.Tagged(300) {
				want := m.Tag(s.Forms())
				for i, tag := range c.Tag(s.Forms()) {
					if words++; tag != want[i] {
						differ++
					}
				}
			}
			if differ > words/20 {
				t.Errorf("%d of %d tags differ", differ, words)
			}
			jumbled := language.Jumbled(200)
			c.CheckBoundaries(jumbled)
			methodtest.CheckSaved(t, m, Decode, jumbled)
		})
	}
}

func TestGuessesSurviveATextWithNoUnknownWord(t *testing.T) {
	text := methodtest.Sentences(append(slices.Repeat([]string{"the station", "the nation", "the motion"}, 100), "the etcetera")...)
	lex := methodtest.Lexicon("the D", "station N", "nation N", "motion N", "etcetera X", "foreign X")
	if got := methodtest.Tag(train(t, methodtest.Untagged(text, lex), DefaultOptions()), "the blorfation"); got != "D N" {
		t.Errorf("got %s", got)
	}
}
