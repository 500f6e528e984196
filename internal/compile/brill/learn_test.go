package brill

import (
	"fmt"
	"slices"
	"testing"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/test/testenv"
)

func samplesOf(first model.Method, sentences []corpus.Sentence) []sample {
	f := must(newFirstTagger("first", first))
	return must(f.samples(sentences, first.Tagset()))
}

// trueGain applies a rule to a copy of the text, and compares the errors.
func trueGain(r *rule, samples []sample, immediate bool) (gain int) {
	for _, s := range samples {
		after := slices.Clone(s.tags)
		r.apply(s.words, after, immediate)
		for i, gold := range s.gold {
			if after[i] == gold {
				gain++
			}
			if s.tags[i] == gold {
				gain--
			}
		}
	}
	return gain
}

// greatestGain tries every rule that mends some error, with nothing remembered.
func greatestGain(samples []sample) (best int) {
	text := newText(samples)
	for at, gold := range text.gold {
		if text.tag(at) != gold {
			text.triggers(at, func(tr trigger) {
				r := text.rule(tr, gold)
				best = max(best, trueGain(&r, samples, false))
			})
		}
	}
	return best
}

func TestLearnerAgainstRecounting(t *testing.T) {
	testenv.Slow(t)
	for seed := range 12 {
		g := newGenerator(seed)
		o := &Options{MaxRules: 1000, Threshold: seed % 3, Immediate: seed >= 6}
		samples := samplesOf(must(trainFrequent(input(g.corpus(20)))), g.corpus(20))
		rules := learn(samples, o, func(int) bool { return true })
		if len(rules) < 3 {
			t.Fatalf("seed %d gives only %d rules", seed, len(rules))
		}
		for i, r := range rules {
			gain := trueGain(&r, samples, o.Immediate)
			if r.note != fmt.Sprint("gain ", gain) || gain <= o.Threshold {
				t.Fatalf("seed %d: rule %d claims %s and gains %d", seed, i, r.note, gain)
			}
			if best := greatestGain(samples); !o.Immediate && best != gain {
				t.Fatalf("seed %d: rule %d gains %d, and another would gain %d", seed, i, gain, best)
			}
			for _, s := range samples {
				r.apply(s.words, s.tags, o.Immediate)
			}
		}
		if best := greatestGain(samples); !o.Immediate && best > o.Threshold {
			t.Errorf("seed %d: learning stopped though a rule would gain %d", seed, best)
		}
	}
}

func learnedLines(first model.Method, o Options, lines ...string) []string {
	o.First = first
	return must(Train(input(tagged(lines...)), o)).lines()
}

func TestLimitsAndPenalty(t *testing.T) {
	first := listed("x A B", "y C", "z D", "u E", "v E")
	// One rule about the word two back mends five errors. Two about the
	// neighbour mend three and two.
	text := slices.Concat(slices.Repeat([]string{"u/E y/C x/B"}, 3), slices.Repeat([]string{"u/E z/D x/B"}, 2), slices.Repeat([]string{"x/A"}, 9))
	text = append(text, slices.Repeat([]string{"y/C u/E x/A"}, 9)...)
	far := "A -> B if tag[-2] = E  # gain 5"
	near := []string{"A -> B if tag[-1] = C  # gain 3", "A -> B if tag[-1] = D  # gain 2"}
	for _, c := range []struct {
		o    Options
		want []string
	}{
		{Options{MaxRules: 9}, []string{far}},
		{Options{MaxRules: 9, Threshold: 5}, nil},
		{Options{MaxRules: 9, Penalty: 1}, near},
		{Options{MaxRules: 1, Penalty: 1}, near[:1]},
		{Options{MaxRules: 9, Penalty: 1, Threshold: 3}, []string{far}},
	} {
		if got := learnedLines(first, c.o, text...); !slices.Equal(got, c.want) {
			t.Errorf("%+v: got %q, want %q", c.o, got, c.want)
		}
	}
}

func TestPrune(t *testing.T) {
	first := listed("x A B", "y C", "z D")
	harmful, helpful, idle := "A -> B if tag[-1] = C", "A -> B if tag[1] = D", "A -> B if tag[1] = C"
	m := withRules(first, false, harmful, helpful, idle)
	// The second rule helps only once the first is undone.
	m.rules = prune(m.rules, samplesOf(first, tagged("y/C x/A", "y/C x/A", "y/C x/B z/D")), false)
	if got, want := m.lines(), []string{helpful, idle}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestLearnerKeepsSpellingsWithinOneTape(t *testing.T) {
	first := listed("x A B")
	l := newLearner(samplesOf(first, tagged("x/A", "Y/B", "z/A")), &Options{})
	if best, _ := l.best(); templates[best.template][0].view != shapeView {
		t.Fatalf("the best rule has template %d, want that of the shape", best.template)
	}
	for i := range 200 {
		l.tests[test{feature: suffixFeature, text: fmt.Sprint(i)}] = true
		l.tests[test{feature: prefixFeature, text: fmt.Sprint(i)}] = true
	}
	best, ok := l.best()
	if r := l.rule(best.trigger, best.to); !ok || r.to == fstfile.Boundary || r.when[0].feature == shapeFeature {
		t.Errorf("got %+v, want a rule that does not double the classes", r)
	}
}
