package cggrammar

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/fstag/fstag/internal/fstfile/cgfile"
)

// listOf makes a list of members.
func (p *parser) listOf(members []member) cgfile.SetID {
	return p.addSet(cgfile.Set{Members: p.sortMembers(p.sortTags(members))})
}

// mergeLists makes one list of lists that have one member each.
func (p *parser) mergeLists(lists []cgfile.SetID) cgfile.SetID {
	var members []member
	for _, id := range lists {
		members = append(members, p.Sets[id].Members[0])
	}
	// CG-3 takes (a b) OR (a) for (a b), since it knows a list by its longest members.
	shortest := members[0]
	for _, m := range members {
		if startsWith(shortest, m) {
			shortest = m
		}
		if !startsWith(m, shortest) || p.isLiteral(shortest) != p.isLiteral(members[0]) {
			return p.addSet(cgfile.Set{Members: p.sortMembers(members)})
		}
	}
	return lists[0]
}

func (p *parser) isLiteral(m member) bool {
	return !slices.ContainsFunc(m, func(t cgfile.TagID) bool { return p.Tags[t].Kind != cgfile.Literal })
}

func startsWith(m, start member) bool {
	return len(m) >= len(start) && slices.Equal(m[:len(start)], start)
}

func (p *parser) byRank(a, b cgfile.TagID) int {
	return cmp.Or(cmp.Compare(p.ranks[a], p.ranks[b]), cmp.Compare(a, b))
}

// sortTags puts the tags of each member in the order that CG-3 tries them: first those that
// the most members have.
func (p *parser) sortTags(members []member) []member {
	sorted, uses := make([]member, len(members)), map[cgfile.TagID]int{}
	for i, m := range members {
		sorted[i] = slices.Compact(slices.SortedFunc(slices.Values(m), p.byRank))
		for _, t := range sorted[i] {
			uses[t]++
		}
	}
	for _, m := range sorted {
		slices.SortStableFunc(m, func(a, b cgfile.TagID) int { return uses[b] - uses[a] })
	}
	return sorted
}

// sortMembers returns members in the order that CG-3 tries them: first those with only
// literal tags. It leaves out any that starts with a whole other one, and is never reached.
func (p *parser) sortMembers(members []member) (sorted []member) {
	var literal, special []member
	for _, m := range members {
		if p.isLiteral(m) {
			literal = append(literal, m)
		} else {
			special = append(special, m)
		}
	}
	for _, group := range [][]member{literal, special} {
		slices.SortFunc(group, func(a, b member) int { return slices.CompareFunc(a, b, p.byRank) })
		var last member
		for _, m := range group {
			if last == nil || !startsWith(m, last) {
				sorted, last = append(sorted, m), m
			}
		}
	}
	return sorted
}

// combine returns the difference, intersection or symmetric difference of two sets' members.
func (p *parser) combine(sign string, left, right cgfile.SetID) cgfile.SetID {
	const inLeft, inRight = 1, 2
	var all []member
	sides := map[string]int{}
	key := func(m member) string { return fmt.Sprint(slices.Sorted(slices.Values(m))) }
	for side, id := range []cgfile.SetID{inLeft: left, inRight: right} {
		for _, m := range p.membersOf(id, map[cgfile.SetID]bool{}) {
			all = append(all, m)
			sides[key(m)] |= side
		}
	}
	return p.listOf(slices.DeleteFunc(all, func(m member) bool {
		switch side := sides[key(m)]; sign {
		case `\`:
			return side != inLeft
		case "∩":
			return side != inLeft|inRight
		default:
			return side == inLeft|inRight
		}
	}))
}

// membersOf returns the members of every list within a set, whatever the operators.
func (p *parser) membersOf(id cgfile.SetID, seen map[cgfile.SetID]bool) []member {
	if seen[id] {
		return nil
	}
	seen[id] = true
	members := slices.Clone(p.Sets[id].Members)
	for _, operand := range p.Sets[id].Operands {
		members = append(members, p.membersOf(operand, seen)...)
	}
	return members
}
