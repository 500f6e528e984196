package rules_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/rules"
	"github.com/fstag/fstag/internal/run/rulecheck"
)

var penn = []string{"#", "''", "(", ",", "-LRB-", ".", ":", "$", "DT", "IN", "JJ", "NN", "NNS", "PRP", "PRP$", "VB", "VBP", "``", "not", `"`}

func compileFiles(tb testing.TB, tags []string, paths ...string) *rules.Grammar {
	tb.Helper()
	var sources []rules.Source
	for _, path := range paths {
		source, err := readFile(path)
		if err != nil {
			tb.Fatal(err)
		}
		sources = append(sources, source)
	}
	g, err := rules.Compile(sources, rules.Options{Tags: tags, Read: readFile})
	if err != nil {
		tb.Fatal(err)
	}
	return g
}

func messages(g *rules.Grammar) string {
	var all []string
	for _, w := range g.Warnings {
		all = append(all, fmt.Sprintf("%d: %s", w.Line, w.Message))
	}
	return strings.Join(all, "\n")
}

func TestFlyLeavesFourOf36Paths(t *testing.T) {
	const plain, conditional = "../../examples/fly/fly.rules", "../../examples/fly/fly-if.rules"
	want := []string{"NN NN DT NN .", "NN VB DT NN .", "NN VBP DT NN .", "PRP VBP DT NN ."}
	for _, files := range [][]string{{plain}, {conditional}, {plain, conditional, plain}} {
		g := compileFiles(t, penn, files...)
		tagger := newTagger(g, penn)
		words, names := tagger.parse("I/NN/PRP watch/NN/VB/VBP a/DT/NN fly/NN/VB/VBP ./.")
		sentence := make([]word, len(words))
		for i := range sentence {
			sentence[i].readings = make([]reading, len(names[i]))
		}
		paths := allPaths(sentence)
		var accepted []string
		for _, path := range paths {
			if tagger.Choose(words, path) == (rulecheck.Counts{}) {
				accepted = append(accepted, fmt.Sprint(names[0][path[0]], " ", names[1][path[1]], " ", names[2][path[2]], " ", names[3][path[3]], " ."))
			}
		}
		if len(paths) != 36 || !slices.Equal(accepted, want) || len(g.Part.Groups) != 1 {
			t.Errorf("%v: of %d paths, %d automata accept %q", files, len(paths), len(g.Part.Groups), accepted)
		}
	}
	if got := messages(compileFiles(t, penn, plain)); got != "16: rule R4 follows from rule R1, and so adds nothing" {
		t.Errorf("the warnings are %q", got)
	}
}

func TestWhatSurvives(t *testing.T) {
	for _, c := range []struct{ source, sentence, want string }{
		{`not(, NN)`, ",/, x/NN/VB", ", VB"},
		{"not(PRP$ VB)\nnot('' NN)\nnot(-LRB- ``)", "x/PRP$ x/VB/''  x/NN/-LRB- x/``/$", "PRP$ '' -LRB- $"},
		{`not({., ,, :} <*,*,,>)`, "x/: x/,/NN", ": NN"},
		{`"a rule": not("#" "(" | "not" "\"")`, `x/# x/(/not x/"/NN`, "# not NN"},
		{`not(<"the", *, NN>)`, "the/DT/NN The/DT/NN", "DT DT/NN"},
		{`not(<"école"i, *, NN>)`, "ÉCOLE/DT/NN", "DT"},
		{"not(<\"e\u0301’s\", *, NN>)", "é's/DT/NN", "DT"},
		{"list L = {\"a\", /[0-9]+/,\n \"b\"i,}\nif 0 <L> then DT", "a/DT/NN 12/DT/NN B/DT/NN A/DT/NN 1x/DT/NN", "DT DT DT DT/NN DT/NN"},
		{"if 0 <{L}i & not \"A\"> then DT\nlist L = {\"a\", \"b\"}", "B/DT/NN A/DT/NN", "DT DT/NN"},
		{`if 0 </a\/b/> then DT`, "a/DT/NN", "DT/NN"},
		{`if 0 <*, {DT, NN}, *> then DT`, "x/DT/NN x/DT/NN/VB", "DT DT/NN/VB"},
		{"set S = {DT, NN}\nif 0 <*, has S, *> then not VB", "x/DT/VB x/DT/NN/VB", "DT/VB DT/NN"},
		{`if -1 <*, unambiguous, DT> then not VB`, "x/DT x/NN/VB x/DT/IN x/NN/VB", "DT NN DT/IN NN/VB"},
		{`if -1 DT then NN`, "x/DT x/JJ/VB x/DT x/JJ/NN", "DT JJ/VB DT NN"},
		{`if -1 DT then not VB`, "x/DT x/VB", "DT VB"},
		{`if -1 start then DT`, "x/DT/NN x/DT/NN", "DT DT/NN"},
		{`if +1 not VB then DT`, "x/DT/NN x/DT/NN", "DT DT/NN"},
		{`if not +1 VB then DT`, "x/DT/NN x/DT/NN", "DT DT"},
		{"if -1 DT # why\n   and +1 DT\n   or +1 end\n   then\n NN", "x/DT x/NN/VB x/DT x/NN/VB x/NN/VB", "DT NN DT NN/VB NN"},
		{`if -1 DT (not {NN, IN})* then not VB`, "x/DT x/JJ x/JJ x/NN/VB x/NN/VB", "DT JJ JJ NN NN/VB"},
		{`not(NN{3})`, "x/NN x/NN x/NN/VB", "NN NN VB"},
		{`not(DT glob "VB*")`, "x/DT x/VB/VBP/NN", "DT NN"},
		{`not(position 3 "SP")`, "x/NNS/VBP/NN", "NN"},
		{"NP = DT? JJ* NN+\n   | PRP\nVP = VBP NP?\nrequire(NP VP .)", "I/NN/PRP watch/NN/VB/VBP a/DT/JJ fly/NN/VB/VBP ./.", "NN/PRP VBP DT/JJ NN ."},
		{"# nothing\n", "x/NN/VB", "NN/VB"},
	} {
		if got := newTagger(compile(t, c.source, rules.Options{Tags: penn}), penn).surviving(c.sentence); got != c.want {
			t.Errorf("%s\nleaves %q of %q, want %q", c.source, got, c.sentence, c.want)
		}
	}
}

func TestFeaturesOfStructuredTags(t *testing.T) {
	tags := []string{"ADP", "NOUN|Case=Acc,Nom|Number=Sing", "NOUN|Case=Gen|Number=Sing", "NOUN|Case=Nom|Number=Plur"}
	g := compile(t, `not(ADP [NOUN Case=Nom] & not ["Number=Plur"])`, rules.Options{Tags: tags})
	for i, want := range []bool{false, true, false, false} {
		if g.Forbidden("ADP", tags[i]) != want {
			t.Errorf("ADP %s: want forbidden %v", tags[i], want)
		}
	}
}

func TestForbidden(t *testing.T) {
	const source = "not(DT VB)\nnot(start .)\nnot(DT end)\nnot(DT JJ IN)\nnot(<\"a\", *, NN> NN)\nif -1 PRP then not NN"
	for _, budget := range []int{0, 1} {
		g := compile(t, source, rules.Options{Tags: penn, Budget: budget})
		for run, want := range map[string]bool{
			"DT_VB": true, "NN_DT_VB": true, "_.": true, "DT_": true, "DT_JJ_IN": true, "NN__.": true, "__.": true,
			"VB_DT": false, "._": false, "_DT": false, "DT_JJ": false, "NN_NN": false, "PRP_NN": false, "__NN": false, "DT_XX": false,
		} {
			if g.Forbidden(strings.Split(run, "_")...) != want {
				t.Errorf("budget %d: %s: want %v", budget, run, want)
			}
		}
	}
}

func TestIncludes(t *testing.T) {
	dir := t.TempDir()
	for name, text := range map[string]string{
		"main.rules":       "include \"lib/sets.rules\"\ninclude \"lib/more.rules\"\nR: not(DT Verb)",
		"lib/sets.rules":   "\xef\xbb\xbfset Verb = {VB, VBP}\r\nnot(Verb Verb)\r\n",
		"lib/more.rules":   "include \"sets.rules\"\nR: not(IN Verb)",
		"lib/circle.rules": "include \"../lib/circle.rules\"",
	} {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	var names []string
	for _, r := range compileFiles(t, penn, filepath.Join(dir, "main.rules")).Part.Rules {
		names = append(names, r.Name+" "+r.Text)
	}
	if want := []string{"sets.rules:2 not(Verb Verb)", "R not(IN Verb)", "R@main.rules:3 not(DT Verb)"}; !slices.Equal(names, want) {
		t.Errorf("the rules are %q", names)
	}
	circle := rules.Source{Name: filepath.Join(dir, "x.rules"), Text: `include "lib/circle.rules"`}
	if _, err := rules.Compile([]rules.Source{circle}, rules.Options{Tags: penn, Read: readFile}); err == nil || !strings.Contains(err.Error(), "circle.rules:1:1: the includes form a circle") {
		t.Errorf("got %v", err)
	}
}

// The sizes are those of the textbook's automata, with the rejecting state.
func TestAutomataAreMinimal(t *testing.T) {
	for source, want := range map[string][2]int{
		"not(DT VB)":                        {3, 3},
		"not(DT {VB, VBP})\nnot(DT VB)":     {3, 3},
		"not(DT VB | DT VBP | IN VB VB{0})": {4, 5},
		"not(NN{5})":                        {6, 2},
		"require(DT? JJ* NN+)":              {4, 4},
	} {
		a := compile(t, source, rules.Options{Tags: penn}).Part.Groups[0].Automaton
		if got := [2]int{a.States, a.Tokens.Classes}; got != want {
			t.Errorf("%q has %v states and classes, want %v", source, got, want)
		}
	}
}
