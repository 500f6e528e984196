package maxent

import (
	"math"
	"slices"

	"github.com/fstag/fstag/internal/compile/learn"
	"github.com/fstag/fstag/internal/fstfile"
)

// setVotes gives a model the votes of its window and of its memory, from some weights.
func (t *trainer) setVotes(m *Model, weights *regression) {
	contexts := t.contexts()
	learn.InParallel(len(contexts), func(i int) {
		m.window[i].classes, m.window[i].votes = contexts[i].classes(), t.classVotes(contexts[i], weights)
	})
	m.handicapOutside()
	m.bits = slices.Clone(t.bits)
	for b := range m.bits {
		m.bits[b].votes = t.newVoteTable(t.previous.classes()+1, func(g group, class int) []float32 {
			return weights.sum(t.bitFeature(b, g, class))
		})
	}
}

// classVotes gathers the weights of each class, for each group. The machine cannot see a
// neighbour's own features, so in group 0 a class gets the mean votes of its members' too.
func (t *trainer) classVotes(c *neighbourhood, weights *regression) voteTable {
	members := make([]mean, c.classes())
	for _, v := range t.typesOf(c.side) {
		members[v.class[c.side]].add(weights.sum(v.appendContext(nil, c.side)...), max(float32(v.uses), unseenWeight))
	}
	return t.newVoteTable(c.classes(), func(g group, class int) []float32 {
		sum := weights.sum(c.appendPairs(nil, g, fstfile.Symbol(class))...)
		if g == 0 {
			members[class].addTo(sum)
		}
		return sum
	})
}

func (t *trainer) newVoteTable(classes int, scores func(g group, class int) []float32) voteTable {
	table := make(voteTable, len(t.groups.names))
	for g := range table {
		table[g] = make([][]int16, classes)
		for class := range classes {
			table[g][class] = toVotes(scores(group(g), class))
		}
	}
	return table
}

// priors returns the share of each tag in each group.
func (t *trainer) priors() [][]float32 {
	prior := t.countByGroup(t.tags.Len(), func(place int32) int { return int(t.text[place].tag) })
	for g := range prior {
		var n float32
		for _, x := range prior[g] {
			n += x
		}
		for i := range prior[g] {
			prior[g][i] /= max(n, 1)
		}
	}
	return prior
}

// countByGroup counts, for each group, the places that have each of n values.
func (t *trainer) countByGroup(n int, value func(place int32) int) [][]float32 {
	counts := make([][]float32, len(t.groups.names))
	for g := range counts {
		counts[g] = make([]float32, n)
	}
	for _, place := range t.places {
		counts[t.text[place].group][value(place)]++
	}
	return counts
}

// setUsual sets the usual vote for each tag to the logarithm of its mean likelihood ratio,
// over the contexts that the group meets. A plain mean of the votes would give up on a tag
// that only a few contexts favour, but strongly.
func (t *trainer) setUsual(r *read, c *neighbourhood, prior [][]float32) {
	bits := 0
	if c == t.previous {
		bits = len(t.bits)
	}
	met := t.countByGroup(r.classes<<bits, func(place int32) int {
		return int(t.text[place].memory)%(1<<bits)*r.classes + int(t.beside(place, c.side).class[c.side])
	})
	r.usual = make([][]int16, len(met))
	for g := range met {
		var ratios mean
		for context, n := range met[g] {
			if n == 0 {
				continue
			}
			scores := make([]float32, t.outputs.count)
			t.model.eachVote(r, group(g), fstfile.Symbol(context%r.classes), memory(context/r.classes), func(votes []int16) {
				for out, vote := range votes {
					scores[out] += float32(vote) / scoreUnit
				}
			})
			scores = t.outputs.toTags(scores)
			softmax(scores)
			const floor = 1e-7
			expected := learn.Dot(prior[g], scores)
			for tag := range scores {
				scores[tag] = (scores[tag] + floor) / (expected + floor)
			}
			ratios.add(scores, n)
		}
		usual := make([]float32, t.outputs.count)
		for i, sum := range ratios.sum {
			usual[i] = float32(math.Log(float64(sum / ratios.weight)))
		}
		r.usual[g] = toVotes(usual)
	}
}

// toVotes rounds scores. It returns nil if they all come to 0.
func toVotes(scores []float32) []int16 {
	votes := make([]int16, len(scores))
	for out, s := range scores {
		votes[out] = int16(toScore(s))
	}
	return unlessZero(votes)
}

func unlessZero(votes []int16) []int16 {
	if !slices.ContainsFunc(votes, func(v int16) bool { return v != 0 }) {
		return nil
	}
	return votes
}

// prune drops the votes that no state of r can ask for, from r and from any bits that go with it.
func (t *trainer) prune(r read, bits []bit) {
	tables := []voteTable{r.votes}
	for _, b := range bits {
		tables = append(tables, b.votes)
	}
	live := make([][]bool, len(r.votes))
	for g := range live {
		live[g] = make([]bool, t.outputs.count)
	}
	for _, s := range r.states.states[t.tags.Len():] {
		for _, g := range lineage(t.groups.family, s.group) {
			for _, o := range s.belief {
				for _, out := range t.outputs.of[o.tag] {
					live[g][out] = true
				}
			}
		}
	}
	keep := func(votes []int16, live []bool) []int16 {
		for out := range votes {
			if !live[out] {
				votes[out] = 0
			}
		}
		return unlessZero(votes)
	}
	for g := range live {
		r.usual[g] = keep(r.usual[g], live[g])
		for _, table := range tables {
			for class, votes := range table[g] {
				table[g][class] = keep(votes, live[g])
			}
		}
	}
}
