package brill

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/compile/window"
	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/test/methodtest"
	"github.com/fstag/fstag/internal/test/testenv"
)

// generator draws from so few tags and letters that rules often meet.
type generator struct{ *rand.Rand }

func newGenerator(seed int) generator { return generator{rand.New(rand.NewPCG(uint64(seed), 0))} }

func (g generator) pick(from ...string) string { return from[g.IntN(len(from))] }

func (g generator) tag() string { return g.pick("A", "B", "C", "D") }

func (g generator) spelling(longest int) (s string) {
	for range 1 + g.IntN(longest) {
		s += g.pick("a", "a", "é", "é", "É", "1")
	}
	return s
}

func (g generator) corpus(sentences int) []corpus.Sentence {
	lines := []string{"w/A x/B y/C z/D"}
	for range sentences {
		var line string
		for range 1 + g.IntN(8) {
			line += g.spelling(2) + "/" + g.tag() + " "
		}
		lines = append(lines, line)
	}
	return tagged(lines...)
}

func (g generator) sentence() []string {
	words := make([]string, 1+g.IntN(16))
	for i := range words {
		words[i] = g.spelling(3)
	}
	return words
}

func (g generator) rule() string {
	from, to := g.tag(), g.tag()
	for to == from {
		to = g.tag()
	}
	rule, joint := from+" -> "+to, "if"
	for range g.IntN(4) {
		first := g.IntN(2*reach+1) - reach
		places := fmt.Sprintf("[%d..%d]", first, first+g.IntN(1+g.IntN(reach-first+1)))
		if g.IntN(4) == 0 {
			places = ""
		}
		condition := "tag" + places + " = " + g.tag()
		switch g.IntN(10) {
		case 0:
			condition = "tag" + places + " = " + boundaryName
		case 1:
			condition = "shape" + places + " = " + g.pick("lower", "title", "digits")
		case 2, 3, 4:
			condition = fmt.Sprintf("%s%s = %q", g.pick("word", "prefix", "suffix"), places, g.spelling(3))
		}
		rule, joint = rule+" "+joint+" "+condition, "and"
	}
	return rule
}

// firstTagger covers a tagger with no context, one with context, one with no
// lexicon, and one that is itself made of rules.
func (g generator) firstTagger() model.Method {
	in := input(g.corpus(12))
	switch g.IntN(4) {
	case 0:
		return must(window.Train(in, window.DefaultOptions()))
	case 1:
		return must(Fixed(in, g.tag()))
	case 2:
		return withRules(must(trainFrequent(in)), true, g.rule(), g.rule())
	}
	return must(trainFrequent(in))
}

// limited is a model that compiles within other limits.
type limited struct {
	*Model
	limits limits
}

func (l limited) Plan(budget int) (*model.Plan, error) { return l.plan(budget, l.limits) }

func TestMachineEqualsRules(t *testing.T) {
	testenv.Slow(t)
	changed, split := 0, 0
	for seed := range 300 {
		g := newGenerator(seed)
		lines := make([]string, 1+g.IntN(14))
		for i := range lines {
			lines[i] = g.rule()
		}
		m := withRules(g.firstTagger(), seed%2 == 0, lines...)
		compiled := methodtest.Compile(t, limited{m, limits{states: 1 << (2 + g.IntN(9)), transitions: 1 << 15, rules: 4 + g.IntN(20)}})
		sentences := make([][]string, 80)
		for i := range sentences {
			words := g.sentence()
			sentences[i] = words
			want := m.Tag(words)
			if got := compiled.Tag(words); !slices.Equal(got, want) {
				t.Fatalf("seed %d: %q is %s by the machine, and %s by\n%s", seed, words, names(m, got), names(m, want), strings.Join(lines, "\n"))
			}
			if !slices.Equal(want, m.first.method.Tag(words)) {
				changed++
			}
		}
		compiled.CheckBoundaries(sentences[:10])
		if len(compiled.Plan.Stages) > len(m.first.plan.Stages)+3 {
			split++
		}
	}
	if changed < 10_000 || split < 50 || split > 250 {
		t.Errorf("the rules changed %d sentences, and %d lists took several machines: the test is too weak", changed, split)
	}
}

// Each rule waits for the one before it to decide the next word, so together
// they look further ahead than one stage may.
func TestLongChainOfRules(t *testing.T) {
	const length = 2*maxDelay + 6
	line, rules := "x/T0", []string{"T0 -> T1 if tag[1] = <boundary>"}
	var want []string
	for i := 1; i <= length; i++ {
		line += fmt.Sprint(" x/T", i)
		want = append(want, fmt.Sprint("T", length+1-i))
		if i > 1 {
			rules = append(rules, fmt.Sprintf("T0 -> T%d if tag[1] = T%d", i, i-1))
		}
	}
	first := must(Fixed(input(tagged(line)), "T0"))
	expect(t, withRules(first, false, rules...), strings.Repeat("x ", length+1), "T0 "+strings.Join(want, " "))
}

func TestRuleBeyondTheBudget(t *testing.T) {
	m := withRules(listed("x A B"), false, "A -> B if tag[-3] = A and tag[3] = B")
	if _, err := m.Plan(16); !errors.Is(err, fst.ErrBudget) || !strings.Contains(err.Error(), "rule 1 ") {
		t.Errorf("got %v, want an error that names the rule", err)
	}
}

func TestTooManyStages(t *testing.T) {
	m := withRules(listed("x A B"), false, slices.Repeat([]string{"A -> B"}, 200)...)
	if _, err := m.plan(1<<20, limits{rules: 1}); err == nil || !strings.Contains(err.Error(), "keep fewer rules") {
		t.Errorf("got %v, want advice to keep fewer rules", err)
	}
}
