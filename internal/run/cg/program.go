// Package cg runs a Constraint Grammar on an Apertium or a CG stream, with the output of
// CG-3. docs/reference/cg-rules.md gives the meaning of the rules.
//
// Rules run one after another, as CG-3's do. The speed comes from seldom having to try
// one. Readings that match the same sets form a class (class.go), and cohorts with the
// same classes have one profile (profile.go). A profile holds bit masks of the rules that
// it allows at its own place and at each place nearby (filter.go). Only a rule that all the
// masks around a cohort allow is tried there (passes.go).
//
// With Options.Plain, none of that is used: every rule is tried at every cohort, and every
// set is matched against the text of the tags (match.go). Tests hold the two ways equal.
package cg

import (
	"slices"

	"github.com/fstag/fstag/internal/fstfile/cgfile"
)

// Short names for the file's types.
type (
	tagID     = cgfile.TagID
	setID     = cgfile.SetID
	contextID = cgfile.ContextID
	level     = cgfile.Level
)

// Program is a grammar, ready to run. It is safe for concurrent use.
type Program struct {
	grammar *cgfile.Grammar
	// sets has the grammar's, in which &&S has the operands of S, joined by OR. Then come
	// sets for the word forms of rules.
	sets []cgfile.Set
	// forms has the set of each tag that stands before a rule.
	forms  []setID
	traits []traits
	rules  []rule
	// sectionEnds has where the rules of each section end, from those before the sections on.
	sectionEnds []int

	tags    tagIndex
	members memberIndex
	filter  filter
	// summaries has an entry for each context.
	summaries []summary

	// uses has the traits of all the sets, and positions the modifiers of all the contexts.
	uses      traits
	positions cgfile.Position
	// movesCohorts says that some rule adds or removes a cohort.
	movesCohorts bool
	// protects says that some rule protects readings.
	protects bool
	// pools says that some rule or context pools the parts of readings.
	pools bool
}

// traits says what a set's match depends on, or does, beyond the tags of one reading.
type traits uint16

const (
	// unifies marks a set with $$ or && in it.
	unifies traits = 1 << iota
	// readsText marks one with META:, readsVariables one with VAR:, and readsCohort one
	// with MIN or MAX.
	readsText
	readsVariables
	readsCohort
	// expands marks one with a varstring, and captures one whose patterns may have groups.
	expands
	captures
	// subtracts marks one with - or ^.
	subtracts
	// special marks one with a tag that is not literal.
	special
	// wildcards marks one with ".*"r, "<.*>"r or <.*>r.
	wildcards

	// A dynamic set cannot be decided by a reading's class.
	dynamic = unifies | readsText | readsVariables | readsCohort | expands
)

// rule is a rule of the grammar, with what follows from its parts.
type rule struct {
	*cgfile.Rule
	number int
	// form is the set of its word form, or 0.
	form setID
	// interpreted has the traits of the sets that must be matched tag by tag for it.
	interpreted traits
	// eachReading says that its contexts may hold for one reading and not for another.
	eachReading bool
	// firstDecides says that, even so, they count as holding for all readings after the
	// first that they hold for. That is so if the target has only literal tags, and no set unifies.
	firstDecides bool
	// sharesVerdicts says that they depend only on what the target binds and captures.
	sharesVerdicts bool
	// attaches says that it has a context with A.
	attaches bool
	// required has sets that some cohort of the window must match, if it is to do anything.
	required []setID
}

// New returns the program of a grammar that has passed Check, and no longer changes.
func New(g *cgfile.Grammar) *Program {
	p := &Program{grammar: g, rules: make([]rule, len(g.Rules))}
	for i := range g.Rules {
		r := &g.Rules[i]
		p.rules[i] = rule{Rule: r, number: i}
		p.movesCohorts = p.movesCohorts || r.Action >= cgfile.AddCohortAfter
		p.protects = p.protects || r.Action == cgfile.Protect
		p.pools = p.pools || r.Level == cgfile.AllLevels
	}
	p.pools = p.pools || slices.ContainsFunc(g.Contexts, func(c cgfile.Context) bool { return c.Level == cgfile.AllLevels })
	p.extendSets()
	p.sectionEnds, p.tags = findSections(g.Rules), newTagIndex(g)
	p.findTraits()
	p.describeRules()
	p.members, p.filter = newMemberIndex(p), newFilter(p)
	return p
}

// extendSets fills in p.sets.
func (p *Program) extendSets() {
	g := p.grammar
	p.sets = slices.Clone(g.Sets)
	for i, s := range g.Sets {
		if s.Unify == cgfile.UnifySets {
			operands := g.Sets[s.Operands[0]].Operands
			p.sets[i].Operands, p.sets[i].Operators = operands, make([]cgfile.Operator, max(len(operands)-1, 0))
		}
	}
	p.forms = make([]setID, len(g.Tags))
	for i := range p.rules {
		r := &p.rules[i]
		if r.Form != 0 && p.forms[r.Form] == 0 {
			p.forms[r.Form] = setID(len(p.sets))
			p.sets = append(p.sets, cgfile.Set{Members: [][]tagID{{r.Form}}})
		}
		r.form = p.forms[r.Form]
	}
}

func (p *Program) findTraits() {
	p.traits = make([]traits, len(p.sets))
	for i, s := range p.sets {
		if s.Unify != cgfile.NoUnification {
			p.traits[i] = unifies
		}
		for _, member := range s.Members {
			for _, t := range member {
				p.traits[i] |= p.tags.traits[t]
			}
		}
		for _, operand := range s.Operands {
			p.traits[i] |= p.traits[operand]
		}
		if slices.ContainsFunc(s.Operators, func(o cgfile.Operator) bool { return o >= cgfile.Except }) {
			p.traits[i] |= subtracts
		}
		p.uses |= p.traits[i]
	}
}

// summary gathers what is used anywhere in a context and those that it leads to.
type summary struct {
	traits    traits
	positions cgfile.Position
	// slow says that some context is not of the kind that quickHolds takes.
	slow bool
}

func (s *summary) add(other summary) {
	s.traits, s.positions, s.slow = s.traits|other.traits, s.positions|other.positions, s.slow || other.slow
}

// summarize returns the summary of each context. As templates may lead to one another in
// any order, a context with a template is given the summary of them all.
func (p *Program) summarize() []summary {
	g := p.grammar
	summaries := make([]summary, len(g.Contexts))
	var templates summary
	for range 2 {
		for i := 1; i < len(g.Contexts); i++ {
			c := &g.Contexts[i]
			s := summary{p.traits[c.Set] | p.traits[c.Barrier] | p.traits[c.CarefulBarrier], c.Position, !isQuick(c)}
			s.add(summaries[c.Link])
			for _, alternative := range c.Alternatives {
				s.add(summaries[alternative])
			}
			if c.Template != 0 {
				s.add(templates)
			}
			summaries[i] = s
		}
		for _, t := range g.Templates[1:] {
			templates.add(summaries[t.Context])
		}
	}
	return summaries
}

func (p *Program) describeRules() {
	p.summaries = p.summarize()
	for i := range p.rules {
		r := &p.rules[i]
		all := summary{traits: p.traits[r.Target] | p.traits[r.Old] | p.traits[r.New]}
		for _, c := range r.Contexts {
			all.add(p.summaries[c])
		}
		// Captures matter only to a rule that has a varstring.
		if r.interpreted = dynamic; all.traits&expands != 0 {
			r.interpreted |= captures
		}
		r.eachReading = p.traits[r.Target]&r.interpreted&(unifies|captures) != 0 || all.positions&(cgfile.TargetOnly|cgfile.OthersOnly) != 0
		r.firstDecides = p.traits[r.Target]&special == 0 && all.traits&unifies == 0
		r.sharesVerdicts = r.eachReading && all.positions&picky == 0
		r.attaches = all.positions&cgfile.Attach != 0
		r.required = p.requiredSets(r)
		p.positions |= all.positions
	}
}

// spans reports whether a context may look into another window.
func (p *Program) spans() bool { return p.positions&(cgfile.SpanLeft|cgfile.SpanRight) != 0 }

// Serial reports whether one window can affect another, so that they must run in order,
// on one core.
func (p *Program) Serial() bool { return p.spans() || p.uses&readsVariables != 0 }
