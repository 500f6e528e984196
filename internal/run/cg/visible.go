package cg

import "github.com/fstag/fstag/internal/fstfile/cgfile"

// role is what a reading is within its analysis. Rules ask about fewer sets of some roles
// than of others, and a class keeps only those, so that there are fewer classes.
type role uint8

const (
	properRole role = iota
	pooledRole
	subordinateRole

	roles
)

func roleOf(l level) role {
	switch l {
	case 0:
		return properRole
	case cgfile.AllLevels:
		return pooledRole
	}
	return subordinateRole
}

// findVisible returns, for each role, the sets that a class may be asked about. A reading
// proper may be found at any level, and so has them all.
func (p *Program) findVisible() (visible [roles]bitset) {
	for r := range roles {
		visible[r] = make(bitset, words(len(p.sets)))
	}
	g, proper := p.grammar, visible[properRole]
	proper.add(g.Delimiters)
	proper.add(g.SoftDelimiters)
	for i := range p.rules {
		r := &p.rules[i]
		visible[roleOf(r.Level)].add(r.Target)
		proper.add(r.form)
	}
	for i := range g.Contexts {
		c := &g.Contexts[i]
		visible[roleOf(c.Level)].add(c.Set)
		proper.add(c.Barrier)
		proper.add(c.CarefulBarrier)
	}
	for _, sets := range visible {
		p.addInterpreted(sets)
		proper.or(sets)
	}
	return visible
}

// addInterpreted adds all the parts of those sets that may be matched tag by tag.
func (p *Program) addInterpreted(sets bitset) {
	within := make(bitset, len(sets))
	for s := setID(len(p.grammar.Sets) - 1); s > 0; s-- {
		if !within.has(s) && (!sets.has(s) || p.traits[s]&(dynamic|captures) == 0) {
			continue
		}
		sets.add(s)
		for _, operand := range p.sets[s].Operands {
			within.add(operand)
		}
	}
}
