package hmm

import (
	"fmt"
	"math"
	"slices"

	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/compile/ngram"
	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
)

// The tapes after fstfile.SetTape.
const (
	// centreTape holds a fine class of the word's emissions, for its own tag.
	centreTape fstfile.Tape = fstfile.SetTape + 1 + iota
	// lookTape holds a coarse one, for the tags of the words before it.
	lookTape
	// aheadTape is written by the first stage: a word's class in the light of the next.
	aheadTape
)

// The sizes of the alphabets. With more classes, the machine is no more accurate on
// development data.
const (
	centreClasses = 1500
	lookClasses   = 256
	aheadClasses  = 100
)

// impossible stands for a probability of 0 in the machine, which must choose a tag anyway.
const impossible = 1e-20

// alphabet is a set of classes of distributions over tags. Class 0 is the boundary.
type alphabet struct {
	// likelihoods are in proportion to P(class | tag).
	likelihoods []wordclass.Weights
	// shares say how much of a text each class makes up.
	shares []float64
	// of gives the class of each point that was clustered.
	of []fstfile.Symbol
}

// planner compiles a model.
//
// Choosing tags from left to right is as good as Viterbi if each choice knows
// what the rest of the sentence says about the next tag. A stateless stage sums
// that up for two words, as one class. The last stage remembers the tags that
// it has written. All quantities are clustered, by how often the model meets them.
type planner struct {
	*Model
	priors []float64
}

// Plan implements model.Method. The classes are limited in number, so the
// tables take a few megabytes unless there are thousands of tags.
func (m *Model) Plan(int) (*model.Plan, error) {
	p := planner{m, m.priors()}
	plan, centres, looks, err := p.lexicon()
	if err != nil {
		return nil, err
	}
	ahead, stage := p.lookAhead(looks)
	plan.Stages = []model.Stage{stage, p.newChooser(centres, ahead).stage()}
	return plan, nil
}

// lexicon describes the lexicon and guesser, and the classes that they write.
func (p planner) lexicon() (plan *model.Plan, centres, looks alphabet, err error) {
	var points []point
	var setOf []int
	var setNumbers fst.Numbering[string, int]
	sets := [][]fstfile.Tag{nil}
	entries := wordclass.Map(p.emissions, func(_ string, w wordclass.Weights) int {
		joint := slices.Clone(w)
		for i, x := range joint {
			joint[i].Value *= p.priors[x.Tag]
		}
		points = append(points, newPoint(joint, joint.Sum()))
		tags := joint.Tags()
		slices.Sort(tags[1:])
		if setOf = append(setOf, 1+setNumbers.Number(fmt.Sprint(tags))); len(setNumbers.Keys) == len(sets) {
			sets = append(sets, tags)
		}
		return len(points) - 1
	})
	byTop := groupBy(len(points), func(i int) fstfile.Tag { return points[i].tags[0] })
	centres = p.newAlphabet(points, quantize(points, byTop, len(byTop)+centreClasses, p.tagCount, true))
	looks = p.looseAlphabet(points, lookClasses)

	kinds, tapes := fst.NewNumbering[int]([3]int{}), make([][]fstfile.Symbol, 3)
	d := wordclass.Map(entries, func(_ string, i int) wordclass.Class {
		return wordclass.Class(kinds.Number([3]int{setOf[i], int(centres.of[i]), int(looks.of[i])}))
	})
	if n := max(len(kinds.Keys)-1, len(centres.shares)); n >= math.MaxUint16 {
		return nil, centres, looks, fmt.Errorf("the words fall into %d classes, and the limit is %d; use fewer tags", n, math.MaxUint16-1)
	}
	for _, symbols := range kinds.Keys {
		for tape, symbol := range symbols {
			tapes[tape] = append(tapes[tape], fstfile.Symbol(symbol))
		}
	}
	return wordclass.NewPlan(d, sets, tapes...), centres, looks, nil
}

// looseAlphabet clusters points that only inform other words' tags.
func (p planner) looseAlphabet(points []point, limit int) alphabet {
	all := groupBy(len(points), func(int) bool { return true })
	return p.newAlphabet(points, quantize(points, all, limit, p.tagCount, false))
}

func (p planner) newAlphabet(points []point, clusters []cluster) alphabet {
	a := alphabet{[]wordclass.Weights{boundary}, []float64{p.priors[fstfile.Boundary]}, make([]fstfile.Symbol, len(points))}
	for _, c := range clusters {
		share := 0.0
		for _, id := range c.members {
			a.of[id] = fstfile.Symbol(len(a.shares))
			share += float64(points[id].weight)
		}
		likelihood := c.mean[:min(len(c.mean), 2*pointTags)].Scaled(share)
		for i, x := range likelihood {
			likelihood[i].Value /= p.priors[x.Tag]
		}
		a.likelihoods, a.shares = append(a.likelihoods, likelihood), append(a.shares, share)
	}
	return a
}

// lookAhead describes a stage that joins a word's class on lookTape to the next
// word's, and the classes that it writes.
func (p planner) lookAhead(looks alphabet) (alphabet, model.Stage) {
	columns := len(looks.shares)
	points := make([]point, 0, (len(looks.shares)-1)*columns)
	var joint wordclass.Weights
	for _, look := range looks.likelihoods[1:] {
		for _, after := range looks.likelihoods {
			joint = joint[:0]
			for _, x := range look {
				x.Value *= p.priors[x.Tag] * p.leadsTo(context{ngram.Of(x.Tag), 1}, after)
				joint = append(joint, x)
			}
			points = append(points, newPoint(joint, joint.Sum()))
		}
	}
	ahead := p.looseAlphabet(points, aheadClasses)
	return ahead, model.Stage{
		Name: "look-ahead", Reads: []model.Read{{Tape: lookTape}, {Tape: lookTape, Offset: 1}}, Outputs: len(ahead.shares),
		Step: func(phase int, from model.State, in fstfile.Symbol) (model.State, fstfile.Symbol) {
			switch {
			case phase == 0:
				return model.State(in), 0
			case from == fstfile.Boundary:
				return 0, fstfile.Boundary
			}
			return 0, ahead.of[(int(from)-1)*columns+int(in)]
		},
	}
}

// context is the last few tags, as many as are remembered.
type context struct {
	tags   ngram.Gram
	length int
}

// then returns the context after one more tag, cut to at most limit tags.
func (c context) then(tag fstfile.Tag, limit int) context {
	length := min(c.length+1, limit)
	return context{ngram.Gram{c.tags[1], c.tags[2], tag}.Last(length), length}
}

// follows returns the probability of tag after c, never 0.
func (p planner) follows(c context, tag fstfile.Tag) float64 {
	next := c.then(tag, p.order)
	if next.length == p.order {
		return p.probability(next.tags) + impossible
	}
	return p.mix(next.tags, next.length) + impossible
}

// leadsTo returns the likelihood that c is followed by a word of some class.
func (p planner) leadsTo(c context, likelihood wordclass.Weights) (sum float64) {
	for _, x := range likelihood {
		sum += p.follows(c, x.Tag) * x.Value
	}
	return sum
}
