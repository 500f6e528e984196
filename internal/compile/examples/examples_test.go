package examples

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fstfile"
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

func TestGainRatioWorkedByHand(t *testing.T) {
	// Eight cases have four of each tag, which is 1 bit.
	examples := []example{
		{values{class: "a", tagBefore: "x", classAfter: "p", shape: "s"}, 1, 3},
		{values{class: "b", tagBefore: "y", classAfter: "p", shape: "s"}, 1, 1},
		{values{class: "c", tagBefore: "x", classAfter: "q", shape: "s"}, 2, 1},
		{values{class: "d", tagBefore: "y", classAfter: "q", shape: "s"}, 2, 3},
	}
	// Shares of 3/4 and 1/4 have 3/4 log2(4/3) + 1/4 log2(4) = 0.811278 bits.
	want := []ranked{
		{classAfter, 1},       // It gains the whole bit, by splitting in halves.
		{class, 0.552096},     // So does this, but by a split of 1.811278 bits.
		{tagBefore, 0.188722}, // Each of its halves is left with 0.811278 bits.
		{shape, 0},            // It has one value.
	}
	tree := newTree(examples, []feature{shape, tagBefore, class, classAfter}, 1)
	if !slices.Equal(tree.order, want) {
		t.Errorf("got %v", tree.order)
	}
	// The first feature settles the tag, and one of its branches would only repeat the root.
	if root := tree.root; root.tag != 1 || len(root.branches) != 1 || root.branches["q"].tag != 2 || len(root.branches["q"].branches) > 0 {
		t.Errorf("the root is %+v", root)
	}
}

// nearest searches all the cases for those that agree with v on the longest run of features, and
// returns their commonest tags.
func nearest(examples []example, order []ranked, v *values) []fstfile.Tag {
	counts, longest := tally{}, 0
	for _, e := range examples {
		run := 0
		for run < len(order) && e.values[order[run].feature] == v[order[run].feature] {
			run++
		}
		if run > longest {
			counts, longest = tally{}, run
		}
		if run == longest {
			counts[e.tag] += e.count
		}
	}
	most := slices.Max(slices.Collect(maps.Values(counts)))
	return slices.DeleteFunc(slices.Collect(maps.Keys(counts)), func(tag fstfile.Tag) bool { return counts[tag] < most })
}

// idle reports whether a node has a branch that changes nothing.
func idle(n *node) bool {
	return slices.ContainsFunc(slices.Collect(maps.Values(n.branches)), func(next *node) bool {
		return next.tag == n.tag && len(next.branches) == 0 || idle(next)
	})
}

func TestTreeAgainstASearchOfTheCases(t *testing.T) {
	tested := []feature{class, tagBefore, classAfter, shape}
	for seed := range uint64(testenv.Trials(200)) {
		r := rand.New(rand.NewPCG(seed, 0))
		random := func() (v values) {
			for i, f := range tested {
				v[f] = fmt.Sprint(r.IntN(2 + i))
			}
			return v
		}
		c := newCases(tested)
		for range 1 + r.IntN(150) {
			v := random()
			c.add(&v, fstfile.Tag(1+(int(v[tested[seed%4]][0])+r.IntN(2))%3))
		}
		tree := newTree(c.examples, tested, 1)
		if idle(tree.root) {
			t.Fatalf("seed %d: a branch changes nothing", seed)
		}
		for range 50 {
			v := random()
			if got, want := tree.search(&v, []fstfile.Tag{0, 1, 2, 3, 4, 5, 6, 7, 8}), nearest(c.examples, tree.order, &v); !slices.Contains(want, got) {
				t.Fatalf("seed %d: %q has the tag %d, and its nearest cases %d", seed, v, got, want)
			}
		}
	}
}

func TestMachineEqualsTreesAtEverySize(t *testing.T) {
	language := methodtest.NewLanguage(3, 5, 300)
	text, jumbled := language.Tagged(200), language.Jumbled(300)
	for _, s := range text[:100] {
		jumbled = append(jumbled, s.Forms())
	}
	extra := methodtest.Lexicon(text[0].Tokens[0].Form+" T4 T1", "?! T0 T2 T3")
	for size := 9 - testenv.Trials(9); size < 9; size++ {
		m := train(t, methodtest.Input(text), Options{Left: size / 3, Right: size % 3, OwnWords: 6})
		methodtest.CheckExact(t, m, jumbled)
		methodtest.CheckSaved(t, m, Decode, jumbled)
		bound, err := m.Bind(extra)
		if err != nil {
			t.Fatal(err)
		}
		methodtest.CheckExact(t, bound, jumbled)
	}
}

// With hundreds of tags, most cases are seen once, and each would get a branch.
func TestALargeTagsetIsPruned(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	text := make([]corpus.Sentence, 1500)
	for i := range text {
		for range 10 {
			word := r.IntN(3000)
			text[i].Tokens = append(text[i].Tokens, corpus.Token{Form: fmt.Sprint("w", word), Tag: fmt.Sprint("T", (word+r.IntN(2))%800)})
		}
	}
	in, notes := methodtest.Input(text), ""
	in.Logf = func(format string, args ...any) { notes += fmt.Sprintf(format, args...) }
	m := train(t, in, Options{Left: 1, Right: 1})
	if m.load() > maxLoad || !strings.Contains(notes, "with 800 tags, only the branches that have 2 cases or more") {
		t.Errorf("the load is %d, and training says %q", m.load(), notes)
	}
}

// written tests features in an order that training would hardly choose.
const written = `{
	"known-cases": {"features": [{"name": "class+2"}, {"name": "tag-2"}, {"name": "class"}], "tree":
		{"tag": "N", "if": {"": {"tag": "N", "if": {"D": {"tag": "V"}}}}}},
	"unknown-cases": {"features": [{"name": "tag-1"}, {"name": "beginning"}, {"name": "ending2"}], "tree":
		{"tag": "N", "if": {"N": {"tag": "N", "if": {"é": {"tag": "V", "if": {"ée": {"tag": "N"}}}}}}}},
	"classes": {"article": ["D"], "either": ["N", "V"]},
	"words": {"the": "article", "fly": "either"},
	"unknown": "either"}`

func decode(text string) (*Model, error) {
	tags, _ := model.NewTagset([]string{"D", "N", "V"})
	return Decode([]byte(text), tags)
}

func TestTreesFromAnotherProgram(t *testing.T) {
	m, err := decode(written)
	if err != nil {
		t.Fatal(err)
	}
	var sentences [][]string
	for sentence, want := range map[string]string{
		"the fly fly": "D N V", "the fly fly fly fly": "D N N N N", "the fly the": "D N D",
		"fly Écrit": "N V", "fly écurée": "N N", "the écrit": "D N", "fly é": "N V",
	} {
		if got := methodtest.Tag(m, sentence); got != want {
			t.Errorf("%s: got %s", sentence, got)
		}
		sentences = append(sentences, strings.Fields(sentence))
	}
	methodtest.CheckExact(t, m, sentences)
}

func TestBadTreesAreRefusedByField(t *testing.T) {
	for _, c := range []struct{ old, new, want string }{
		{`"class+2"`, `"shape"`, `known-cases: features: "shape" is repeated, or is not one of`},
		{`"ending2"`, `"tag-1"`, `unknown-cases: features: "tag-1" is repeated`},
		{`"D": {"tag": "V"}`, `"X": {"tag": "V"}`, `known-cases: tree: if[""]: "X" is no value of the feature tag-2`},
		{`"D": {"tag": "V"}`, `"D": {"tag": "W"}`, `known-cases: tree: if[""]: if["D"]: unknown tag "W"`},
		{`"ée": {`, `"e": {`, `"e" is no value of the feature ending2`},
		{`, {"name": "ending2"}`, ``, "no feature is left to test"},
	} {
		if _, err := decode(strings.Replace(written, c.old, c.new, 1)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

func TestContextDecides(t *testing.T) {
	language := methodtest.NewLanguage(1, 6, 60)
	m := train(t, methodtest.Input(language.Tagged(800)), Options{Left: 1, Right: 1})
	alone := train(t, methodtest.Input(language.Tagged(800)), Options{})
	test := language.Tagged(300)
	if with, without := methodtest.Accuracy(m, test), methodtest.Accuracy(alone, test); with < without+0.04 {
		t.Errorf("the accuracy is %.3f, and %.3f with no context", with, without)
	}
}
