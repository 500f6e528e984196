package maxent

import "github.com/fstag/fstag/internal/fstfile"

// read is one step of the model: it adds the votes of a class to the belief of a state.
type read struct {
	// states is the codebook of the states that come before the read.
	states  *codebook
	classes int
	votes   voteTable
	// usual holds the votes that each group can expect of this read, or nil. A state's
	// belief includes them, which makes it a fair forecast of the tag and so fit to be
	// rounded. A step subtracts them again as it adds the real votes.
	usual [][]int16
}

// voteTable holds, by group and class, a score for each output, or nil for zeros. A state
// takes the scores of group 0, of its group's family and of its group.
type voteTable [][][]int16

// lineage lists the groups whose weights apply to g, the broadest first.
func lineage(family []group, g group) []group {
	all := [...]group{0, family[g], g}
	switch g {
	case 0:
		return all[:1]
	case family[g]:
		return all[:2]
	}
	return all[:]
}

// eachVote visits the votes that a read adds for a group and a class. Only the last read has
// a memory, and every other passes 0 for it.
func (m *Model) eachVote(r *read, g group, class fstfile.Symbol, mem memory, visit func(votes []int16)) {
	for _, ancestor := range lineage(m.family, g) {
		if r.votes[ancestor] != nil {
			visit(r.votes[ancestor][class])
		}
		for i := range m.bits {
			if votes := m.bits[i].votes; mem.has(i) && votes[ancestor] != nil {
				visit(votes[ancestor][class])
				visit(votes[ancestor][r.classes])
			}
		}
	}
}

// weigh returns a state of r after the votes of one class, unrounded. Its belief reuses dst.
func (m *Model) weigh(dst belief, r *read, from, class fstfile.Symbol, mem memory) state {
	s := r.states.states[from]
	dst = append(dst[:0], s.belief...)
	if len(dst) == 1 {
		return state{s.group, dst}
	}
	m.eachVote(r, s.group, class, mem, func(votes []int16) { m.addVotes(dst, votes, 1) })
	m.addVotes(dst, r.usual[s.group], -1)
	return state{s.group, dst.settle()}
}

// addVotes adds votes, times sign, to b.
func (m *Model) addVotes(b belief, votes []int16, sign score) {
	if votes == nil {
		return
	}
	for i, o := range b {
		for _, out := range m.outputs.of[o.tag] {
			b[i].score += sign * score(votes[out])
		}
	}
}

// step reads one class, and rounds the result into the given codebook.
func (m *Model) step(r *read, from, class fstfile.Symbol, into *codebook, narrow bool) fstfile.Symbol {
	return into.nearest(m.weigh(make(belief, 0, widest), r, from, class, 0), narrow)
}

// guessStep takes read i of the guesser.
func (m *Model) guessStep(i int, from, class fstfile.Symbol) fstfile.Symbol {
	into := m.centres()
	if i+1 < len(m.guess) {
		into = m.guess[i+1].states
	}
	return m.step(&m.guess[i], from, class, into, false)
}

// windowStep reads the class of the neighbour on one side.
func (m *Model) windowStep(side int, from, class fstfile.Symbol) fstfile.Symbol {
	return m.step(&m.window[side], from, class, m.window[side+1].states, true)
}

// choose takes the last read, and returns the likeliest tag.
func (m *Model) choose(from fstfile.Symbol, h history) fstfile.Tag {
	return m.weigh(make(belief, 0, widest), m.lastRead(), from, h.class, h.memory).belief[0].tag
}
