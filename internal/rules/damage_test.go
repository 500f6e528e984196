package rules_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	fstc "github.com/fstag/fstag/compile"
	"github.com/fstag/fstag/internal/build/rulelabel"
	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/internal/run/rulecheck"
	"github.com/fstag/fstag/internal/test/testenv"
)

// A file's checks must stop any damage to its rules that would make a run panic.
func TestDamagedRulesAreRefusedOrRun(t *testing.T) {
	testenv.Slow(t)
	data := compileModel(t, nil, fstc.Options{
		Lexicon:    "../../examples/fly/fly.tsv",
		Rules:      []string{"../../examples/fly/fly.rules", "../../examples/fly/fly-if.rules"},
		RuleStates: 4,
	})
	random, refused := rand.New(rand.NewPCG(1, 2)), 0
	const trials = 2000
	for range trials {
		f, err := sections.Decode(slices.Clone(data))
		if err != nil {
			t.Fatal(err)
		}
		damage(f.Rules, random)
		if f.Validate() != nil {
			refused++
			continue
		}
		tagger, m := engine.New(f), rulecheck.New(f.Rules)
		sentence := []string{"I", "watch", "a", "fly", "a", "."}
		var words []rulecheck.Word
		for _, w := range sentence {
			words = append(words, m.Word([]byte(w), tagger.Possible(tagger.Look(w))))
		}
		m.Explain(words, m.Choices(nil, words, tagger.Tag(sentence)))
		for i := range f.Rules.Groups {
			rulelabel.Describe(f, &f.Rules.Groups[i].Automaton, []fst.Symbol{0})
		}
	}
	if refused < trials/10 || refused > trials*9/10 {
		t.Errorf("%d of %d were refused", refused, trials)
	}
}

// damage changes one number.
func damage(r *fstfile.Rules, random *rand.Rand) {
	group := &r.Groups[random.IntN(len(r.Groups))]
	a := &group.Automaton
	if random.IntN(2) == 0 {
		a = &r.Rules[random.IntN(len(r.Rules))].Automaton
	}
	if c := &r.Rules[random.IntN(len(r.Rules))].Clauses[0][0]; random.IntN(3) == 0 {
		a, c.Side, c.Met = &c.Automaton, random.IntN(4)-1, random.IntN(5)-1
	}
	numbers := []*int{&a.Start, &a.States, &a.Tokens.Root, &a.Tokens.Classes, &group.Lenient, &group.Rules[0]}
	tables := []fstfile.Cells{a.Next, a.Tokens.Questions, r.TagClasses}
	if random.IntN(3) == 0 {
		*numbers[random.IntN(len(numbers))] = random.IntN(10) - 1
	} else {
		table := tables[random.IntN(len(tables))]
		table[2*random.IntN(table.Len())] = byte(random.IntN(8))
	}
}
