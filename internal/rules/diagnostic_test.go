package rules_test

import (
	"errors"
	"fmt"
	"io/fs"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/rules"
	"github.com/fstag/fstag/internal/run/rulecheck"
)

func tryCompile(source string) (*rules.Grammar, error) {
	return rules.Compile([]rules.Source{{Name: "test.rules", Text: source}}, rules.Options{
		Tags: penn,
		Read: func(string) (rules.Source, error) { return rules.Source{}, fs.ErrNotExist },
	})
}

func TestErrorShowsThePlace(t *testing.T) {
	_, err := tryCompile("# é\r\né:\tnot(DT VPB)\r\n")
	const want = `test.rules:2:11: unknown tag or name "VPB"; did you mean VB or VBP?
    é: not(DT VPB)
              ^`
	if err == nil || err.Error() != want {
		t.Errorf("got\n%v\nwant\n%s", err, want)
	}
}

// doubling defines P0 to Pn, each from two copies of the one before.
func doubling(first, format string, n int) string {
	for i := range n {
		first += fmt.Sprintf("\n"+format, i+1, i, i)
	}
	return first + "\n"
}

var faults = map[string]string{
	"set Verb = {VB}\nnot(DT Verbs)":      "2:8: unknown tag or name \"Verbs\"; did you mean Verb?",
	"not(dt NN)":                          "1:5: unknown tag or name \"dt\"; did you mean DT?",
	"not(<*, has {DT, NNX}, *>)":          "1:18: unknown tag or name \"NNX\"; did you mean NN or NNS?",
	"set S = {JJJ}":                       "1:10: unknown tag or name \"JJJ\"; did you mean JJ?",
	`not("the" VB)`:                       "1:5: unknown tag or name \"the\"; to test the word, put it in <>",
	"not(<the, *, VB>)":                   "1:6: unknown list \"the\"; a word goes in straight double quotes",
	"list Days = \"x\"\nnot(<Day>)":       "2:6: unknown list \"Day\"; did you mean Days?",
	"list L = \"x\"\nnot(L)":              "2:5: L is a list of words, where a tag",
	"P = DT NN\nif -1 DT then P":          "2:15: P is a pattern, where a tag",
	"set NN = {NNS}":                      "1:5: NN is a tag",
	"P = DT\nP = NN":                      "2:1: P is already defined, differently, at test.rules:1",
	"P = DT Q\nQ = P?":                    "2:5: P is defined in terms of itself",
	"R: not(DT)\nR: not(NN)":              "2:1: there is already a rule named R",
	"not(DT NN\nR2: not(NN)":              "1:4: this bracket is not closed by \")\"",
	"not(DT NN))":                         "1:11: expected the end of the line, found \")\"",
	"not()":                               "1:5: expected a tag, a name or a token in <>",
	"not(DT, NN)":                         "1:7: the items of a pattern are apart by spaces",
	"not(DT * NN)":                        "1:8: write \"any\"",
	"not({DT NN})":                        "1:9: expected \",\" or \"}\"",
	"not(<*, *>)":                         "1:10: expected a comma and the tag",
	"not(<*, DT, *>)":                     "1:9: expected has,",
	"not(not (DT NN))":                    "1:10: \"not\" inside a pattern takes exactly one token",
	"if 0 DT NN then DT":                  "1:6: offset 0 takes exactly one token",
	"if DT then NN":                       "1:4: expected an offset",
	"if -1 DT\nnot(NN)":                   "1:9: expected \"and\", \"or\" or \"then\", found the end of the line",
	"if -1 NN them VB":                    `1:10: expected "and", "or" or "then", found "them"; did you mean then?`,
	"if -1 NN THEN VB | VBP\n":            `1:10: expected "and", "or" or "then", found "THEN"; did you mean then?`,
	"if -1 DT | JJ adn +1 NN then VB":     `1:15: expected "and", "or" or "then", found "adn"; did you mean and?`,
	"if -1 adj ADP VB":                    `1:17: expected "and", "or" or "then", found the end of the file`,
	"nto(DT)":                             "1:1: expected a rule",
	`not(<"a>)`:                           "1:6: this quote is not closed",
	"not(</a(/>)":                         "1:6: error parsing regexp: missing closing )",
	`not(</a\b/>)`:                        "1:6: a pattern matches a whole word",
	`not(glob "X*")`:                      "1:5: no tag matches",
	"not([Case=Nom])":                     "1:6: no tag has the feature \"Case=Nom\"",
	`not(lemma "be")`:                     "1:5: only a tagger for Apertium or CG streams",
	`include "gone.rules"`:                "1:1: cannot include \"gone.rules\"",
	"not(DT{3,2})":                        "1:7: the repeat's second count",
	"not(DT{101})":                        "1:8: 101 is too large: the limit is 100",
	"if -99999999999999999999 DT then NN": "1:5: 99999999999999999999 is too large",
	"not(DT any{30} NN)":                  "1:1: the rule cannot be compiled",
	"not(((DT{100}){100}){100})":          "1:1: the rule cannot be compiled",
	"not(" + strings.Repeat("(", 1e6):     "1:105: this is nested too deeply: the limit is 100",
	"not(DT" + strings.Repeat("?", 1e6):   "1:108: this is nested too deeply",
	"not(" + strings.Repeat("not ", 1e5):  "1:405: this is nested too deeply",
	doubling("P0 = DT", "P%d = P%d P%d", 60) + "not(P60)": "62:1: the rule cannot be compiled",
}

func TestErrors(t *testing.T) {
	for source, want := range faults {
		_, err := tryCompile(source)
		if _, ok := errors.AsType[*rules.Diagnostic](err); !ok || !strings.HasPrefix(err.Error(), "test.rules:"+want) || len(err.Error()) > 1000 {
			t.Errorf("%.60q: got %.300v, want %s", source, err, want)
		}
	}
}

func TestSharedDefinitionsAreNotExpanded(t *testing.T) {
	for _, source := range []string{
		doubling(`P0 = <"a", ambiguous, *>`, "P%d = P%d | not P%d", 90) + "not(P90 DT)",
		doubling(`list P0 = not "a"`, "list P%d = {P%d}i & not P%d", 90) + "not(<P90>)",
		doubling(`list P0 = "a"`, "list P%d = {{P%d}i, P%d}", 90) + "not(<P90>)",
	} {
		if _, err := tryCompile(source); err != nil {
			t.Error(err)
		}
	}
}

func TestWarnings(t *testing.T) {
	for source, want := range map[string]string{
		"not(DT VB)\nnot(IN VB)":                             "",
		"set V = {VB, VBP, VBZ}\nnot(DT V)":                  `1: "VBZ" is not in the tagset, so it matches nothing`,
		"set V = {VB, VBPP}":                                 `1: "VBPP" is not in the tagset, so it matches nothing; did you mean VBP?`,
		"# empty":                                            "1: the file holds no rules",
		"a: not(DT & NN)":                                    "1: rule a can never fire: no words match its pattern",
		"a: not(DT start)":                                   "1: rule a can never fire: no words match its pattern",
		"a: not(start end)":                                  "1: rule a can never fire: no words match its pattern",
		"a: not(<*, is {DT, NN}, VB>)":                       "1: rule a can never fire: no words match its pattern",
		`a: not(<"a" & /b.*/>)`:                              "1: rule a can never fire: no words match its pattern",
		"a: if 0 <*, unambiguous, *> then DT":                "1: rule a can never fire: no word that it speaks of has a choice between DT and another tag",
		"a: if -1 DT then not VB\nb: not(DT VB)":             "1: rule a follows from rule b, and so adds nothing",
		"a: not(DT VB)\nb: not(DT VB+)":                      "2: rule b follows from rule a, and so adds nothing",
		"a: not(DT*)\nb: not(DT VB)":                         "1: the grammar accepts nothing: rule a rejects every sentence",
		"a: require(DT any*)\nb: not(start DT)\nc: not(. .)": "2: the grammar accepts nothing: no sentence obeys rule b and those before it",
	} {
		got := messages(compile(t, source, rules.Options{Tags: penn}))
		if got != want {
			t.Errorf("%q: got %q, want %q", source, got, want)
		}
	}
}

// Whatever the text, the result is a diagnostic or automata that run.
func FuzzCompile(f *testing.F) {
	for source := range faults {
		if len(source) < 100 && !strings.Contains(source, "any{") {
			f.Add(source)
		}
	}
	for seed := range 20 {
		f.Add(strings.NewReplacer("A", "DT", "B", "NN", "C", "VB", "D", "JJ", "E", ".").Replace(newTrial(seed, false).source))
	}
	f.Add("NP = DT? JJ{0,3} glob \"NN*\"+ | position 1 \"P\"\nlist L = {\"a\", /b+/}i\nrequire(start NP <L, is {VB}, *> end)")
	f.Fuzz(func(t *testing.T, source string) {
		g, err := tryCompile(source)
		if err != nil {
			if d, ok := errors.AsType[*rules.Diagnostic](err); !ok || d.Line < 1 || d.Line > 1+strings.Count(source, "\n") || d.Error() == "" {
				t.Fatalf("not a diagnostic with a place: %v", err)
			}
			return
		}
		tagger := newTagger(g, penn)
		words, _ := tagger.parse("a/DT/NN b/NN/VB/JJ ./.")
		choice := make([]int, len(words))
		if first := tagger.Choose(words, choice); first.Broken == 0 && tagger.Choose(words, choice) != (rulecheck.Counts{}) {
			t.Fatalf("the chosen path %v is not accepted", choice)
		}
	})
}
