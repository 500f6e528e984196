package cg

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/fstag/fstag/internal/fstfile/cgfile"
)

// class is what the grammar's sets make of a reading.
type class struct {
	id classID
	// sets has each set that matches. It has a dynamic set if that may match.
	sets bitset
}

// classID numbers a class, or the classes of a joined reading's parts. Numbers are not
// used again when the cache is emptied, so a reading that outlives that does no harm.
type classID uint32

// memberIndex finds the sets that some tags match without trying the others.
type memberIndex struct {
	// byTag lists each member of a list under one of its tags, the one in fewest members.
	byTag [][]listMember
	// parents lists the expressions that may match because each set does.
	parents [][]setID
	// unions has the expressions that match if any operand does.
	unions bitset
	// always has the tags that every reading may match, and withLemma those that one with a lemma does.
	always, withLemma []tagID
	// undecided has the sets that any reading may match. Within $$, what is subtracted
	// depends on what is bound.
	undecided []setID
}

type listMember struct {
	set  setID
	tags []tagID
}

func newMemberIndex(p *Program) memberIndex {
	g := p.grammar
	x := memberIndex{byTag: make([][]listMember, len(g.Tags)), parents: make([][]setID, len(p.sets))}
	x.unions = make(bitset, words(len(p.sets)))
	uses := make([]int, len(g.Tags))
	for _, s := range p.sets {
		for _, member := range s.Members {
			for _, t := range member {
				uses[t]++
			}
		}
	}
	for i, s := range p.sets {
		for _, member := range s.Members {
			rarest := slices.MinFunc(member, func(a, b tagID) int { return uses[a] - uses[b] })
			x.byTag[rarest] = append(x.byTag[rarest], listMember{setID(i), member})
		}
		// Only an operand that starts the expression, or follows an OR, can start a match.
		for j, operand := range s.Operands {
			if j == 0 || s.Operators[j-1] == cgfile.Or {
				x.parents[operand] = append(x.parents[operand], setID(i))
			}
		}
		if !slices.ContainsFunc(s.Operators, func(o cgfile.Operator) bool { return o != cgfile.Or }) {
			x.unions.add(setID(i))
		}
		if s.Unify == cgfile.UnifyTags && p.traits[i]&subtracts != 0 {
			x.undecided = append(x.undecided, setID(i))
		}
	}
	for i, t := range g.Tags {
		switch {
		case t.Kind == cgfile.Any || t.Kind == cgfile.AnyForm || p.tags.traits[i]&dynamic != 0:
			x.always = append(x.always, tagID(i))
		case t.Kind == cgfile.AnyLemma:
			x.withLemma = append(x.withLemma, tagID(i))
		}
	}
	return x
}

// classOf returns the class of a reading. That depends only on which of the grammar's tags match it.
func (m *Machine) classOf(r *reading) *class {
	x, tags := &m.program.members, m.found[:0]
	if r.state&last != 0 {
		tags = m.appendMatches(tags, endTag)
	}
	if r.lemma != "" {
		tags = append(tags, x.withLemma...)
	}
	if r.state&formless == 0 {
		tags = append(tags, r.form.matches...)
	}
	tags = append(append(tags, r.lemmaMatches...), r.tags.matches...)
	m.key = appendIDs(append(appendIDs(m.key[:0], tags), 0, 0, 0, 0), r.form.matches)
	m.found = tags
	c := m.cache.classesByKey[string(m.key)]
	if c == nil {
		sets := m.setsOf(append(tags, x.always...))
		// The word form before a rule is asked of the cohort, even if the reading lacks it.
		for _, t := range r.form.matches {
			if set := m.program.forms[t]; set != 0 {
				sets.add(set)
			}
		}
		c = m.internClass(sets)
		m.cache.classesByKey[string(m.key)] = c
		m.cache.spend(entryBytes + len(m.key))
	}
	return c
}

// appendIDs appends numbers to a key.
func appendIDs[ID tagID | classID](key []byte, ids []ID) []byte {
	for _, id := range ids {
		key = binary.LittleEndian.AppendUint32(key, uint32(id))
	}
	return key
}

func (m *Machine) internClass(sets bitset) *class {
	c := m.cache.classes[sets.key()]
	if c == nil {
		m.lastClass++
		c = &class{m.lastClass, slices.Clone(sets)}
		m.cache.classes[c.sets.key()] = c
		m.cache.spend(entryBytes + 8*len(sets))
	}
	return c
}

// setsOf returns the sets that a reading with the given tags matches, in scratch memory.
// An expression can match only if one of its operands does, so the others are not tried.
func (m *Machine) setsOf(tags []tagID) bitset {
	x, sets, pending := &m.program.members, m.scratchSets, m.pendingSets
	clear(sets)
	add := func(s setID) {
		sets.add(s)
		for _, parent := range x.parents[s] {
			pending.add(parent)
		}
	}
	for _, s := range x.undecided {
		add(s)
	}
	for _, t := range tags {
		m.hasTag[t] = true
	}
	for _, t := range tags {
		for _, member := range x.byTag[t] {
			if !sets.has(member.set) && !slices.ContainsFunc(member.tags, func(t tagID) bool { return !m.hasTag[t] }) {
				add(member.set)
			}
		}
	}
	for _, t := range tags {
		m.hasTag[t] = false
	}
	// A set's operands have lower numbers, so they are settled before it.
	for i := range pending {
		for pending[i] != 0 {
			s := setID(i*64 + bits.TrailingZeros64(pending[i]))
			if pending[i] &= pending[i] - 1; x.unions.has(s) || m.program.mayMatch(&m.program.sets[s], sets) {
				add(s)
			}
		}
	}
	return sets
}

// mayMatch evaluates an expression, given which of its operands match. A dynamic operand
// is taken to match or not, whichever lets the whole match.
func (p *Program) mayMatch(s *cgfile.Set, sets bitset) bool {
	matched, vetoed := sets.has(s.Operands[0]), false
	for i, operator := range s.Operators {
		operand := s.Operands[i+1]
		has := sets.has(operand)
		switch sure := has && p.traits[operand]&dynamic == 0; operator {
		case cgfile.Or:
			if matched || vetoed {
				return matched
			}
			matched = has
		case cgfile.And:
			matched = matched && has
		case cgfile.Except:
			matched = matched && !sure
		case cgfile.FailFast:
			matched, vetoed = matched && !sure, vetoed || sure
		}
	}
	return matched
}
