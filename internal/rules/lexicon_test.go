package rules_test

import (
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/rules"
)

func TestRulesThatALexiconKeepsFromFiring(t *testing.T) {
	listed := map[string]int{"the": 1, "fly": 2, "we": 3}
	lexicon := &rules.Lexicon{
		Sets:  [][]string{{"N"}, {"D"}, {"N", "V"}, {"P"}},
		SetOf: func(word string) int { return listed[word] },
	}
	for rule, fires := range map[string]bool{
		`not(D V)`:                  true,
		`not(D X)`:                  false,
		`not(<"fly", *, V>)`:        true,
		`not(<"the", *, V>)`:        false,
		`not(<"blorf", *, V>)`:      false,
		`not(<"the", *, N>)`:        false,
		`not(<"the"i, *, N>)`:       true, // THE is not listed.
		`not(</the|we/, *, V>)`:     false,
		`not(</th.*/, *, V>)`:       true, // Its words are too many to ask about.
		`if -1 D then N`:            true,
		`if -1 D then not V`:        true,
		`if -1 V then D`:            false, // What can be D can be nothing else.
		`if -1 D then not P`:        false,
		`if 0 <"blorf"> then not N`: false,
	} {
		g, err := rules.Compile([]rules.Source{{Name: "r", Text: rule}}, rules.Options{Tags: []string{"D", "N", "P", "V", "X"}, Lexicon: lexicon})
		if err != nil {
			t.Errorf("%s: %v", rule, err)
			continue
		}
		warnings := g.Warnings()
		if warned := len(warnings) == 1 && strings.HasSuffix(warnings[0].Message, "can never fire with this lexicon"); warned == fires || len(warnings) > 1 {
			t.Errorf("%s: the warnings are %v", rule, warnings)
		}
	}
}
