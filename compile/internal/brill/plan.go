package brill

import (
	"fmt"
	"math"

	"github.com/fstag/fstag/compile/internal/model"
	"github.com/fstag/fstag/internal/schema"
)

// stageTransitions is the budget at which a new stage starts.
var stageTransitions = 1 << 18

// Plan implements model.Method. It adds two stages to the first tagger's for
// each run of rules whose composition stays within the budget.
func (m *Model) Plan(budget int) (*model.Plan, error) {
	first, err := m.first.method.Plan(budget)
	if err != nil || len(m.rules) == 0 {
		return first, err
	}
	return m.plan(first, min(budget, stageTransitions))
}

func (m *Model) plan(first *model.Plan, budget int) (*model.Plan, error) {
	spellings := newSpellings(m.rules)
	plan, err := spellings.extend(first)
	if err != nil {
		return nil, err
	}
	tags := m.Tagset().Len()
	spellingTape := schema.Tape(len(first.Tapes))
	lastTape := func() schema.Tape { return schema.Tape(len(plan.Tapes) + len(plan.Stages) - 1) }
	tagger := lookUp("first tags", lastTape(), tags, func(tag schema.Symbol) schema.Symbol { return tag })
	for done := 0; done < len(m.rules); {
		if len(plan.Tapes)+len(plan.Stages)+3 > math.MaxUint8+1 {
			return nil, fmt.Errorf("only the first %d of %d rules fit the stages of one file; keep fewer rules", done, len(m.rules))
		}
		rules := m.rules[done:min(done+stageRules, len(m.rules))]
		c := &composer{newAlphabet(rules, tags, plan.Sets, spellings), newChoices(tags)}
		ch := c.longestChain(rules, m.immediate, budget)
		if ch.rules == 0 {
			return nil, fmt.Errorf("rule %d alone has more than %d transitions; raise --budget", done+1, budget)
		}
		name, machine := ruleRange(done, ch.rules), c.corrector(ch)
		plan.Stages = append(plan.Stages, c.feed(tagger, spellingTape, machine))
		plan.Stages = append(plan.Stages, machine.stage(name, lastTape()))
		tagger = machine.settle("tags after "+name, lastTape(), tags)
		done += ch.rules
	}
	plan.Stages = append(plan.Stages, tagger)
	return plan, nil
}

// longestChain composes the alphabet's rules for as long as they fit.
func (c *composer) longestChain(rules []rule, immediate bool, budget int) *chain {
	ch := c.identity()
	for i := range rules {
		longer := c.compose(ch, newTransducer(&rules[i], immediate, c.choices), budget)
		if longer == nil {
			break
		}
		ch = longer
	}
	return ch
}

const stageRules = 64
