package rules_test

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/rules"
	"github.com/fstag/fstag/internal/run/rulecheck"
	"github.com/fstag/fstag/internal/test/testenv"
)

const blowUpRules = 30

// numbered fills in a format for each rule of the blow-up, and joins the results.
func numbered(format, separator string) string {
	var all []string
	for i := range blowUpRules {
		all = append(all, strings.ReplaceAll(format, "%", fmt.Sprint(i)))
	}
	return strings.Join(all, separator)
}

// blowUp returns 30 rules whose intersection has 2³⁰ states.
func blowUp(tb testing.TB) (*rules.Grammar, []string) {
	tags := strings.Fields("X Y " + numbered("A% B%", " "))
	return compile(tb, numbered("not(A% any* B%)", "\n"), rules.Options{Tags: tags}), tags
}

func TestBlowUpRunsInStep(t *testing.T) {
	testenv.Slow(t)
	g, tags := blowUp(t)
	if groups := len(g.Part.Groups); groups < 3 || groups > 5 || len(g.Warnings) > 0 {
		t.Errorf("%d automata, warnings %v", groups, g.Warnings)
	}
	tagger := newTagger(g, tags)
	all := func(format string) string { return numbered(format, " ") }
	for _, c := range []struct {
		sentence, chosen, surviving string
		counts                      rulecheck.Counts
	}{
		{all("b/B%/Y") + " " + all("a/A%/X"), all("B%") + " " + all("A%"), all("B%/Y") + " " + all("A%/X"), rulecheck.Counts{}},
		{all("a/A%/X") + " " + all("b/B%"), all("X") + " " + all("B%"), all("X") + " " + all("B%"), rulecheck.Counts{Repaired: 1}},
		{all("a/A%/X") + " b/B7/Y", all("A%") + " Y", all("A%/X") + " B7/Y", rulecheck.Counts{Repaired: 1}},
		{all("a/A%/X") + " " + all("b/B%/Y"), all("A%") + " " + all("Y"), all("A%/X") + " " + all("B%/Y"), rulecheck.Counts{Repaired: 1, Bounded: 1}},
		{all("a/A%/X") + " c/A3 b/B3 b/B4", strings.Replace(all("A%"), "A4", "X", 1) + " A3 B3 B4",
			strings.Replace(all("A%/X"), "A4/", "", 1) + " A3 B3 B4", rulecheck.Counts{Broken: 1}},
	} {
		if got, counts := tagger.choose(c.sentence); got != c.chosen || counts != c.counts {
			t.Errorf("%s\nchose %s (%+v)\nwant  %s (%+v)", c.sentence, got, counts, c.chosen, c.counts)
		}
		if got := tagger.surviving(c.sentence); got != c.surviving {
			t.Errorf("%s\nleaves %s\nwant   %s", c.sentence, got, c.surviving)
		}
	}
}

// Random sentences reach more states than the table has rows for, and enough
// to make the matcher forget them.
func TestBlowUpOutgrowsTheTable(t *testing.T) {
	testenv.Slow(t)
	g, tags := blowUp(t)
	m, random := rulecheck.New(g.Part), rand.New(rand.NewPCG(1, 2))
	var words []rulecheck.Word
	var chosen []fstfile.Tag
	const sentences, length = 2000, 20
	for range sentences {
		for range length {
			set := []fstfile.Tag{fstfile.Tag(3 + random.IntN(2*blowUpRules)), 1}[:1+random.IntN(2)]
			if len(set) == 1 && tags[set[0]-1][0] == 'B' {
				set = append(set, 2)
			}
			words, chosen = append(words, m.Word(nil, set)), append(chosen, set[0])
		}
		words, chosen = append(words, rulecheck.Boundary), append(chosen, fstfile.Boundary)
	}
	if counts := m.Enforce(words, chosen); counts.Broken > 0 || counts.Repaired < sentences/2 {
		t.Errorf("%+v", counts)
	}
	for sentence := range slices.Chunk(chosen, length+1) {
		for i, tag := range sentence[:length] {
			if tags[tag-1][0] == 'A' && slices.Contains(sentence[i:], tag+1) {
				t.Fatalf("%v breaks a rule", sentence)
			}
		}
	}
}

func TestLongSentence(t *testing.T) {
	testenv.Slow(t)
	const repeats = 20_000
	tagger := newTagger(compile(t, "not(DT VB)\nnot(JJ JJ)", rules.Options{Tags: penn}), penn)
	long, want := strings.Repeat("x/DT x/VB/NN ", repeats), strings.Repeat("DT NN ", repeats)
	for tail, counts := range map[string]rulecheck.Counts{"JJ NN": {Repaired: 1}, "JJ JJ": {Broken: 1}} {
		sentence := long + "x/" + strings.ReplaceAll(tail, " ", " x/")
		if got, gotCounts := tagger.choose(sentence); got != want+tail || gotCounts != counts || tagger.surviving(sentence) != got {
			t.Errorf("ending in %s: %+v", tail, gotCounts)
		}
	}
}

func TestWarmMatcherAllocatesNothing(t *testing.T) {
	tagger := newTagger(compile(t, "not(DT VB)\nnot(JJ JJ)\nnot(NN NN)", rules.Options{Tags: penn}), penn)
	for _, sentence := range []string{"x/DT x/NN", "x/DT x/VB/NN", "x/DT x/VB/NN x/NN/IN", "x/JJ x/JJ x/DT x/VB/NN"} {
		words, names := tagger.parse(sentence)
		block, set := append(slices.Clone(words), rulecheck.Boundary), []fstfile.Tag{1, 2}
		var proposed []fstfile.Tag
		for _, possible := range names {
			proposed = append(proposed, fstfile.Tag(1+slices.Index(penn, possible[0])))
		}
		tags, choice, keep := make([]fstfile.Tag, len(block)), make([]int, 0, len(words)), make([]bool, 0, 10)
		run := func() {
			tagger.Word(nil, set)
			copy(tags, proposed)
			tagger.Enforce(block, tags)
			tagger.Surviving(keep, words, tagger.Choices(choice, words, tags))
		}
		run()
		if n := testing.AllocsPerRun(10, run); n != 0 {
			t.Errorf("%s: %v allocations", sentence, n)
		}
	}
}

// localRules generates rules over two or three neighbours, some of them words.
func localRules(n, tagCount int) (source string, tags []string) {
	for i := range tagCount {
		tags = append(tags, fmt.Sprint("T", i))
	}
	random := rand.New(rand.NewPCG(1, 1))
	forms := []string{
		"not(%[1]s %[2]s %[3]s)", "not(%[1]s %[2]s %[3]s)", "if -1 %[1]s and +1 %[2]s then %[3]s",
		"if -2 %[1]s and -1 %[2]s then not %[3]s", `if -1 <"w%[4]d"i> and +1 %[1]s then %[2]s`, `not(<"w%[4]d", *, %[1]s> %[2]s)`,
	}
	var text strings.Builder
	for range n {
		tag := func() string { return tags[random.IntN(tagCount)] }
		fmt.Fprintf(&text, forms[random.IntN(len(forms))]+"\n", tag(), tag(), tag(), random.IntN(500))
	}
	return text.String(), tags
}

func TestSameSourceGivesSameAutomata(t *testing.T) {
	testenv.Slow(t)
	source, tags := localRules(60, 17)
	options := rules.Options{Tags: tags, Budget: 200}
	if a, b := compile(t, source, options), compile(t, source, options); !reflect.DeepEqual(a.Part, b.Part) {
		t.Error("two compilations differ")
	}
}

func BenchmarkCompile1100Rules(b *testing.B) {
	for _, tagCount := range []int{17, 45} {
		b.Run(fmt.Sprint(tagCount, "tags"), func(b *testing.B) {
			source, tags := localRules(1100, tagCount)
			for b.Loop() {
				groups, bytes := compile(b, source, rules.Options{Tags: tags}).Part.Groups, 0
				for _, g := range groups {
					bytes += len(g.Automaton.Next) + len(g.Automaton.Tokens.Questions)
				}
				b.ReportMetric(float64(len(groups)), "automata")
				b.ReportMetric(float64(bytes), "bytes")
			}
		})
	}
}

func BenchmarkCompileBlowUp(b *testing.B) {
	for b.Loop() {
		blowUp(b)
	}
}
