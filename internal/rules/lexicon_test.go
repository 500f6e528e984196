package rules_test

import (
	"testing"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/rules"
)

func TestRulesThatALexiconKeepsFromFiring(t *testing.T) {
	const d, n, p, v = 1, 2, 3, 4
	listed := map[string]int{"the": 1, "fly": 2, "we": 3}
	lexicon := &rules.Lexicon{
		Sets:  [][]fstfile.Tag{{n}, {d}, {n, v}, {p}},
		SetOf: func(word string) int { return listed[word] },
	}
	for rule, reason := range map[string]string{
		`not(D V)`:                              "",
		`not(D X)`:                              "no words match its pattern",
		`not(<"fly", *, V>)`:                    "",
		`not(<"fly"> <"the", *, V>)`:            `no words match its pattern ("the" can only be D)`,
		`not(<"blorf", *, V>)`:                  `no words match its pattern ("blorf" can only be N)`,
		`not(<"the"i, *, N>)`:                   "", // THE is not listed.
		`not(</the|we/, *, V>)`:                 `no words match its pattern ("the" can only be D, "we" can only be P)`,
		`not(</th.*/, *, V>)`:                   "", // Its words are too many to ask about.
		`if -1 D then N`:                        "",
		`if -1 D then not V`:                    "",
		`if -1 V then D`:                        "no word that it speaks of has a choice between D and another tag",
		`if 0 <"blorf"> then not N`:             `no word that it speaks of has a choice between N and another tag ("blorf" can only be N)`,
		`if -1 <"the"> and 0 <"we"i> then V`:    `no word that it speaks of can be V ("we" can only be P)`,
		`if +1 <"fly", *, D> then V`:            `no words pass +1 <"fly", *, D> ("fly" can only be N or V)`,
		`if 0 <"fly"> and 0 P then V`:           `no word passes all its conditions at 0 ("fly" can only be N or V)`,
		`if -1 <"the"> and -1 P then V`:         "its conditions cannot hold together",
		`if -1 <"the"> and -1 P or -1 D then V`: "",
	} {
		g, err := rules.Compile([]rules.Source{{Name: "r", Text: rule}}, rules.Options{Tags: []string{"D", "N", "P", "V", "X"}, Lexicon: lexicon})
		if err != nil {
			t.Errorf("%s: %v", rule, err)
			continue
		}
		warnings := g.Warnings
		if reason == "" && len(warnings) > 0 || reason != "" && messages(g) != "1: rule r:1 can never fire with this lexicon: "+reason {
			t.Errorf("%s: the warnings are %v", rule, warnings)
		}
	}
}
