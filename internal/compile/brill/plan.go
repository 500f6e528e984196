package brill

import (
	"fmt"
	"math"

	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
)

// limits say when to stop composing and start a new stage.
type limits struct {
	// states and transitions bound a composition before it is minimized.
	states, transitions int
	// rules bounds how many one alphabet is made for.
	rules int
}

// stageLimits keep a stage's table within about a megabyte, and so in cache. Four
// times as much saves only a fifth of the stages.
var stageLimits = limits{states: 1 << 13, transitions: 1 << 18, rules: 96}

// Plan implements model.Method. It adds two stages to the first tagger's for
// each run of rules that compose within the limits.
func (m *Model) Plan(budget int) (*model.Plan, error) { return m.plan(budget, stageLimits) }

func (m *Model) plan(budget int, limit limits) (*model.Plan, error) {
	first, err := m.first.method.Plan(budget)
	if err != nil || len(m.rules) == 0 {
		return first, err
	}
	spellings := newSpellings(m.rules)
	plan, err := spellings.extend(first)
	if err != nil {
		return nil, err
	}
	tags, spellingTape := m.Tagset().Len(), fstfile.Tape(len(first.Tapes))
	lastTape := func() int { return len(plan.Tapes) + len(plan.Stages) - 1 }
	tagger := model.LookUp("first tags", fstfile.Tape(lastTape()), tags, func(tag fstfile.Symbol) fstfile.Symbol { return tag })
	for done := 0; done < len(m.rules); {
		if lastTape()+3 > math.MaxUint8 {
			return nil, fmt.Errorf("only the first %d of %d rules fit the stages of one file; keep fewer rules", done, len(m.rules))
		}
		rules := m.rules[done:min(done+limit.rules, len(m.rules))]
		c := &composer{newAlphabet(rules, tags, plan.Sets, spellings), newChoices(tags), m.immediate}
		machine := c.largest(rules, budget, limit)
		if machine == nil {
			return nil, fmt.Errorf("%w: rule %d alone is too large for a stage; test less in it, or raise `Budget`", fst.ErrBudget, done+1)
		}
		name := ruleRange(done, machine.rules)
		plan.Stages = append(plan.Stages, c.feed(tagger, spellingTape, machine))
		plan.Stages = append(plan.Stages, machine.stage(name, fstfile.Tape(lastTape())))
		tagger = machine.settle("tags after "+name, fstfile.Tape(lastTape()), tags)
		done += machine.rules
	}
	plan.Stages = append(plan.Stages, tagger)
	return plan, nil
}

// largest returns the machine for as many of the rules as fit the limits. The
// first need only fit the budget, and the result is nil if it does not.
func (c *composer) largest(rules []rule, budget int, limit limits) *corrector {
	ch, within := c.identity(), limits{states: math.MaxUint16, transitions: budget}
	for i := range rules {
		longer := c.compose(ch, newTransducer(&rules[i], c.immediate, c.choices), within)
		if longer == nil {
			break
		}
		ch, within = longer, limits{states: limit.states, transitions: min(limit.transitions, budget)}
	}
	if ch.rules == 0 {
		return nil
	}
	machine := c.corrector(ch)
	// Only a very large tagset needs more symbols than a tape has.
	if max(machine.Symbols, len(machine.edits)) > math.MaxUint16 {
		return c.largest(rules[:ch.rules/2], budget, limit)
	}
	return machine
}

// ruleRange names a run of rules, counted from 1.
func ruleRange(before, count int) string {
	if count == 1 {
		return fmt.Sprintf("rule %d", before+1)
	}
	return fmt.Sprintf("rules %d to %d", before+1, before+count)
}
