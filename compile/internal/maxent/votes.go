package maxent

import (
	"math"
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
)

// contextRead gathers the weights of each class, for each group. In group 0, a
// class also gets the mean votes of its members' own features.
func (t *trainer) contextRead(c *context, prior [][]float32) read {
	members := make([]mean, c.classes())
	for _, v := range t.viewsOf(c.side) {
		members[v.class[c.side]].add(t.fitted.sum(v.neighbour[c.side]...), max(float32(v.uses), unmet))
	}
	r := read{classes: c.classes(), votes: make([][][]int16, len(t.groups.names))}
	for g := range r.votes {
		for class := range r.classes {
			sum := t.fitted.sum(c.pairs(nil, group(g), fstfile.Symbol(class))...)
			if g == 0 {
				members[class].addTo(sum)
			}
			r.votes[g] = append(r.votes[g], toVotes(sum))
		}
	}
	met := t.newMeetings(r.classes)
	for _, place := range t.places {
		met[t.text[place].group][t.beside(place, c.side).class[c.side]]++
	}
	t.setUsual(&r, met, prior)
	return r
}

// priors returns the share of each tag in each group.
func (t *trainer) priors() [][]float32 {
	prior := t.newMeetings(t.tags.Len())
	for _, place := range t.places {
		prior[t.text[place].group][t.text[place].tag]++
	}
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

// meetings counts how often each group reads each class.
type meetings [][]float32

func (t *trainer) newMeetings(classes int) meetings {
	met := make(meetings, len(t.groups.names))
	for g := range met {
		met[g] = make([]float32, classes)
	}
	return met
}

// setUsual sets the usual vote for each tag to a soft maximum over the classes
// that the group meets. A plain mean would give up on a tag that only a few
// contexts favour, but strongly.
func (t *trainer) setUsual(r *read, met meetings, prior [][]float32) {
	r.usual = make([][]int16, len(met))
	for g := range met {
		var chances mean
		for class, n := range met[g] {
			if n == 0 {
				continue
			}
			scores := t.fitted.sum()
			for _, ancestor := range lineage(t.groups.family, group(g)) {
				for out, vote := range r.votes[ancestor][class] {
					scores[out] += float32(vote) / scoreUnit
				}
			}
			scores = t.outputs.toTags(scores)
			softmax(scores)
			var expected float32
			for tag, chance := range scores {
				expected += prior[g][tag] * chance
			}
			for tag := range scores {
				scores[tag] = (scores[tag] + 1e-7) / (expected + 1e-7)
			}
			chances.add(scores, n)
		}
		for i, sum := range chances.sum {
			chances.sum[i] = float32(math.Log(float64(sum / chances.weight)))
		}
		r.usual[g] = toVotes(append(chances.sum, make([]float32, t.outputs.count-len(chances.sum))...))
	}
}

// mean is a running weighted mean of vectors.
type mean struct {
	sum    []float32
	weight float32
}

func (m *mean) add(v []float32, weight float32) {
	if m.sum == nil {
		m.sum = make([]float32, len(v))
	}
	addScaled(m.sum, v, weight)
	m.weight += weight
}

// addTo adds the mean to v, and returns v.
func (m *mean) addTo(v []float32) []float32 {
	for i, x := range m.sum {
		v[i] += x / m.weight
	}
	return v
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

// prune drops the votes that no state of r can ask for.
func (t *trainer) prune(r *read) {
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
	for g, byClass := range r.votes {
		r.usual[g] = keep(r.usual[g], live[g])
		for class, votes := range byClass {
			byClass[class] = keep(votes, live[g])
		}
	}
}
