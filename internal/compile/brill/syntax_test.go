package brill

import (
	"reflect"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/compile/model"
)

var oddTags = must(model.NewTagset([]string{"A", "B", `"`, "#", "''", ",", "PRP$", "->", "if", "a b", `\`, boundaryName, "Case=Nom"}))

var spelledRules = map[string]string{
	"A -> B":                                 "",
	"  A\t->  B if tag[+1]=A   #  why \r":    "A -> B if tag[1] = A  # why",
	`A -> B if word[0] = "It’s"`:             `A -> B if word = "it's"`,
	"A -> B if tag[ -3 .. -1 ] = <boundary>": "A -> B if tag[-3..-1] = <boundary>",
	`A -> B if tag[1] = "<boundary>"`:        "",
	`"\"" -> "#" if tag[1] = "a b"`:          "",
	`'' -> , if tag[-1] = PRP$`:              "",
	`-> -> if if tag[2] = Case=Nom`:          "",
	`A -> "\\" if word[1] = "# \"x\""`:       "",
	`A -> B if suffix = "ing" and prefix[1] = "un" and shape[-1..1] = title`: "",
}

func TestRulesAsText(t *testing.T) {
	for line, want := range spelledRules {
		if want == "" {
			want = line
		}
		rules, _, err := parseRules([]string{"", "# comment", line}, oddTags)
		if err != nil || len(rules) != 1 || rules[0].format(oddTags) != want {
			t.Errorf("%q: got %v, %v; want %q", line, rules, err, want)
		}
	}
}

func TestFaultyRules(t *testing.T) {
	for line, want := range map[string]string{
		"A":                                  `ends where "->" should be`,
		"A B":                                `found "B" where "->" should be`,
		"A -> C":                             `no tag "C"`,
		`A -> ""`:                            `no tag ""`,
		"A -> A":                             "to itself",
		"A -> <boundary>":                    "only in a condition",
		"A -> B when tag[1] = A":             `found "when" where "if" should be`,
		"A -> B if":                          "where a condition",
		"A -> B if tag[1] =":                 "ends where a tag should be",
		"A -> B if tag[1] = A or tag[2] = A": `found "or" where "and" should be`,
		"A -> B if lemma = x":                `cannot test "lemma"`,
		"A -> B if tag[4] = A":               "place 4 is too far",
		"A -> B if tag[2..1] = A":            "runs backwards",
		"A -> B if shape = round":            `"round" is no shape`,
		"A -> B if word = “x”":               "straight double quotes",
		`A -> B if word = "x`:                "no closing quote",
		`A -> B if word = ""`:                "is empty",
		`A -> B if word = "\xff"`:            "not UTF-8",
		"A -> B if tag[1] = A" + strings.Repeat(" and tag[1] = A", maxConditions): "the limit is 6",
	} {
		if _, index, err := parseRules([]string{"A -> B", "", line}, oddTags); err == nil || index != 2 || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v at %d, want %q at 2", line, err, index, want)
		}
	}
}

func FuzzParseRules(f *testing.F) {
	for line := range spelledRules {
		f.Add(line)
	}
	f.Fuzz(func(t *testing.T, text string) {
		rules, _, err := parseRules(strings.Split(text, "\n"), oddTags)
		if err != nil {
			return
		}
		for _, r := range rules {
			line := r.format(oddTags)
			if again, _, err := parseRules([]string{line}, oddTags); err != nil || !reflect.DeepEqual(again, []rule{r}) {
				t.Fatalf("%+v is written as %q, which reads as %+v, %v", r, line, again, err)
			}
		}
	})
}
