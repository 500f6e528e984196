package cgfile

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/fstfile"
)

// Limits of a Constraint Grammar. The largest known has a tenth as much of each.
const (
	// MaxCGRules and MaxCGSets bound what a run keeps for each class of cohort.
	MaxCGRules = 1 << 16
	MaxCGSets  = 1 << 16
	// MaxOffset is beyond the end of any window, and keeps sums of offsets small.
	MaxOffset = 1 << 20
)

var errCGIndex = errors.New("an index is out of range")

// below reports whether all of ids are from low up to, but not including, high.
func below[ID ~int32](low, high int, ids ...ID) bool {
	return !slices.ContainsFunc(ids, func(id ID) bool { return int(id) < low || int(id) >= high })
}

// Check reports whether every index of g is in range, and every set and link leads
// only to earlier ones. What else could keep a run from ending, the run itself counts.
func (g *Grammar) Check() error {
	switch {
	case utf8.RuneCountInString(g.MappingPrefix) != 1:
		return errors.New("the mapping prefix must be one character")
	case len(g.Tags) == 0 || len(g.Sets) == 0 || len(g.Contexts) == 0 || len(g.Templates) == 0:
		return errors.New("a list lacks its entry 0")
	case !reflect.ValueOf(g.Tags[0]).IsZero() || !reflect.ValueOf(g.Sets[0]).IsZero() ||
		!reflect.ValueOf(g.Contexts[0]).IsZero() || g.Templates[0] != Template{}:
		return errors.New("each list's entry 0 must be empty")
	case len(g.Rules) > MaxCGRules || len(g.Sets) > MaxCGSets:
		return fmt.Errorf("there may be at most %d rules and %d sets", MaxCGRules, MaxCGSets)
	case !below(0, len(g.Sets), g.Delimiters, g.SoftDelimiters):
		return fmt.Errorf("delimiters: %w", errCGIndex)
	}
	parts := []struct {
		name        string
		first, size int
		check       func(i int) error
	}{
		{"tag", 0, len(g.Tags), g.checkTag},
		{"set", 0, len(g.Sets), g.checkSet},
		{"context", 1, len(g.Contexts), g.checkContext},
		{"template", 1, len(g.Templates), g.checkTemplate},
		{"rule", 0, len(g.Rules), g.checkRule},
		{"automaton", 0, len(g.Automata), g.checkAutomaton},
	}
	for _, part := range parts {
		for i := part.first; i < part.size; i++ {
			if err := part.check(i); err != nil {
				return fmt.Errorf("%s %d: %w", part.name, i, err)
			}
		}
	}
	return nil
}

func (g *Grammar) checkTag(i int) error {
	switch t := &g.Tags[i]; {
	case t.Kind >= cgTagKinds || !below(1, len(g.Sets), t.Sets...):
		return errCGIndex
	case (t.Text == "") != (i == 0):
		return errors.New("tag 0, and no other, must be empty")
	case len(t.Sets) > strings.Count(t.Text, "{"):
		return errors.New("it has more sets than places for them")
	}
	return nil
}

func (g *Grammar) checkSet(i int) error {
	s := &g.Sets[i]
	for _, member := range s.Members {
		if len(member) == 0 || !below(1, len(g.Tags), member...) {
			return errors.New("a member is empty, or holds what is no tag")
		}
	}
	switch {
	case !below(1, i, s.Operands...):
		return errors.New("an operand is not an earlier set")
	case s.Unify >= cgUnifications || slices.ContainsFunc(s.Operators, func(o Operator) bool { return o >= cgOperators }):
		return errCGIndex
	case len(s.Operators) != max(len(s.Operands)-1, 0):
		return errors.New("an operator must stand between each two operands")
	case len(s.Members) > 0 && len(s.Operands) > 0:
		return errors.New("it has both members and operands")
	case s.Unify != NoUnification && len(s.Operands) != 1:
		return errors.New("a set that unifies must have one operand")
	}
	return nil
}

func (g *Grammar) checkContext(i int) error {
	c := &g.Contexts[i]
	kinds := min(int(c.Set), 1) + min(len(c.Alternatives), 1) + min(int(c.Template), 1)
	switch {
	case c.Position >= cgPositions || c.Offset < -MaxOffset || c.Offset > MaxOffset:
		return errors.New("its position is out of range")
	case !below(0, len(g.Sets), c.Set, c.Barrier, c.CarefulBarrier) || !below(0, len(g.Templates), c.Template):
		return errCGIndex
	case !below(0, i, c.Link) || !below(1, i, c.Alternatives...):
		return errors.New("a link or an alternative is not an earlier context")
	case kinds != 1:
		return errors.New("it must have just one of a set, alternatives and a template")
	}
	return nil
}

func (g *Grammar) checkTemplate(i int) error {
	if !below(1, len(g.Contexts), g.Templates[i].Context) {
		return errCGIndex
	}
	return nil
}

func (g *Grammar) checkRule(i int) error {
	switch r := &g.Rules[i]; {
	case r.Action >= cgActions || !below(0, len(g.Files), r.File) || !below(0, len(g.Tags), r.Form),
		!below(1, len(g.Sets), r.Target) || !below(0, len(g.Sets), r.Old, r.New) || !below(1, len(g.Contexts), r.Contexts...):
		return errCGIndex
	case r.Section < BeforeSections || r.Section > AfterSections || i > 0 && r.Section < g.Rules[i-1].Section:
		return errors.New("its section is out of order")
	case r.Action.WritesTags() != (r.New != 0) || (r.Action == Substitute) != (r.Old != 0):
		return fmt.Errorf("its lists of tags do not suit %s", r.Action)
	}
	return nil
}

func (g *Grammar) checkAutomaton(i int) error {
	a := &g.Automata[i]
	states := a.Ends.Len()
	switch {
	case len(a.Merge) != math.MaxUint8+1 || a.Columns > len(a.Merge) || int(slices.Max(a.Merge)) >= a.Columns:
		return errors.New("each byte must have a column")
	case states == 0 || states > fstfile.MaxSymbols || a.Next.Len() != states*a.Columns:
		return errors.New("its table has the wrong size")
	case !a.Next.Below(states) || !a.Ends.Below(len(a.Matches)):
		return errCGIndex
	}
	for _, tags := range a.Matches {
		if !below(1, len(g.Tags), tags...) {
			return errCGIndex
		}
	}
	return nil
}
