package columns

import (
	"cmp"
	"math"
	"slices"

	"github.com/fstag/fstag/internal/compile/learn"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fstfile"
)

// trainer holds the text, the bounds on the tables, and the model as far as it is made.
type trainer struct {
	*sample
	input model.Input
	// states bounds those of a read beyond one for each bundle, classes those of a read for
	// one tag, and listed the entries of the lexicon.
	states, classes, listed int
	model                   *Model
}

// Train learns the XPOS and features of a corpus whose tags are among those given, and of any
// model-labelled text. Each step of size, from 1 to 8, makes the tables about two fifths
// larger. It returns nil if the corpus fills neither column.
func Train(in model.Input, tags *model.Tagset, size int) (*Model, error) {
	s, err := readSample(in, tags)
	if err != nil {
		return nil, err
	}
	if !slices.ContainsFunc(s.labels, func(l label) bool { return l.Bundle != Bundle{} }) {
		in.Logf("the corpus has neither XPOS nor features, so the model gives only tags")
		return nil, nil
	}
	// A language with many bundles needs more states for its doubts.
	scale := func(atThree float64) int { return int(atThree * math.Pow(1.2, float64(size-3))) }
	t := &trainer{s, in, scale(1100 + min(float64(len(s.labels)), 2000)), scale(26), scale(16_000), &Model{}}
	for _, l := range s.labels {
		t.model.Bundles = append(t.model.Bundles, l.Bundle)
	}
	const task, steps = "learning columns", 3
	in.Progress(task, 0, steps)
	centres, own := t.findCentres()
	if t.done() {
		return nil, in.Context.Err()
	}
	in.Progress(task, 1, steps)
	n := t.newNeighbours(centres, own)
	if n.fit(); t.done() {
		return nil, in.Context.Err()
	}
	in.Progress(task, 2, steps)
	n.tabulate()
	in.Progress(task, steps, steps)
	return t.model, nil
}

func (t *trainer) done() bool { return t.input.Context.Err() != nil }

func (t *trainer) private(form string) bool { return t.input.Private != nil && t.input.Private(form) }

// class is some centres that vote alike, for words of one tag.
type class struct {
	// votes holds a score for each bundle of the tag, until tabulate makes them odds.
	// share is the class's part of the text.
	votes []float32
	share float32
}

// classify fills a read's Classes, and returns them by tag.
func (n *neighbours) classify(read int) [][]class {
	r, centres := &n.model.Reads[read], len(n.centres)
	// A centre that the text never has beside a tag still needs a class.
	const unseen = 0.02
	weights, doubt := make([]float32, n.tags.Len()*centres), make([]float32, len(n.labels))
	counts := make([]float32, centres)
	for i, t := range n.tokens {
		b := n.centres[n.own[i]]
		weights[int(n.tagOf(b))*centres+int(n.others[read][i])] += t.weight * (1 - b[0].p + unseen)
		counts[n.own[i]] += t.weight
	}
	for c, b := range n.centres {
		for _, x := range b {
			doubt[x.bundle] += counts[c] * x.p * (1 - x.p)
		}
	}
	classes := make([][]class, n.tags.Len())
	for tag := range fstfile.Tag(n.tags.Len()) {
		first, end := n.first[tag], n.first[tag+1]
		// Centres are compared by their votes for the bundles that are most in doubt.
		var dims []symbol
		for b := first; b < end; b++ {
			dims = append(dims, b)
		}
		slices.SortStableFunc(dims, func(a, b symbol) int { return cmp.Compare(doubt[b], doubt[a]) })
		const most = 48
		dims = dims[:min(len(dims), most)]
		space, votes := learn.Space{Dims: len(dims), Points: make([]learn.Point, centres)}, learn.Space{Dims: int(end - first)}
		var members []int32
		for c := range symbol(centres) {
			all, compared := make([]float32, end-first), make([]float32, len(dims))
			if c == 0 || r.Carried == nil || r.Carried[c] == c {
				members = append(members, int32(c))
				n.votes.weigh(n.describe(read, tag, c))
				var mean, sum float32
				for b := range all {
					all[b] = n.votes.score(first + symbol(b))
					mean, sum = mean+doubt[int(first)+b]*all[b], sum+doubt[int(first)+b]
				}
				for d, b := range dims {
					compared[d] = (all[b-first] - mean/(sum+unseen)) * learn.Sqrt(doubt[b]/(sum+unseen))
				}
			}
			weight := weights[int(tag)*centres+int(c)] + unseen
			space.Points[c], votes.Points = learn.Point{Values: compared, Weight: weight}, append(votes.Points, learn.Point{Values: all, Weight: weight})
		}
		row, usual := make([]symbol, centres), votes.Centroid(members)
		for _, cluster := range space.Divide([][]int32{members}, n.classes) {
			for _, c := range cluster {
				row[c] = symbol(len(classes[tag]))
			}
			mean := votes.Centroid(cluster)
			classes[tag] = append(classes[tag], class{mean.Mean, mean.Weight / usual.Weight})
		}
		r.Classes = append(r.Classes, row)
	}
	return classes
}

// tabulate fills the table of each read, and so finds the states of the next.
func (n *neighbours) tabulate() {
	classes := make([][][]class, len(places))
	for read := range places {
		classes[read] = n.classify(read)
	}
	states := make([]belief, len(n.centres))
	for c, b := range n.centres {
		states[c] = n.votes.predict(nil, evidence{features: []feature{feature(c)}}, b)
	}
	// The usual votes of each read move to the first, so that a belief is rounded at its best guess.
	for _, later := range classes[1:] {
		for tag, all := range later {
			usual := make([]float32, len(all[0].votes))
			for _, c := range all {
				learn.AddScaled(usual, c.votes, c.share)
			}
			for _, c := range all {
				learn.AddScaled(c.votes, usual, -1)
			}
			for _, c := range classes[0][tag] {
				learn.AddScaled(c.votes, usual, 1)
			}
		}
	}
	for _, c := range slices.Concat(slices.Concat(classes...)...) {
		for i, score := range c.votes {
			c.votes[i] = odds(max(-10, min(score, 10)))
		}
	}
	tape, weights := slices.Clone(n.own), slices.Repeat([]float32{0.1}, len(states))
	for i, t := range n.tokens {
		weights[tape[i]] += t.weight
	}
	for read := range places {
		states, weights = n.step(read, classes, states, weights, tape)
	}
}

// cell is what the text shows of one state and class.
type cell struct {
	weight float32
	// seen and expected count the bundles of the state's belief: as the text has them, and as the reads predict them.
	seen, expected []float32
}

// observe returns the cells of a read, by state and class. tape holds each token's state.
func (n *neighbours) observe(read int, classes [][][]class, states []belief, tape []symbol) []cell {
	cells := make([]cell, len(states)*n.classes)
	var guess belief
	for i, t := range n.tokens {
		b := states[tape[i]]
		tag, at := n.tagOf(b), b.find(t.bundle)
		c := &cells[int(tape[i])*n.classes+int(n.classOf(read, tag, i))]
		if c.weight += t.weight; at < 0 || len(b) == 1 {
			continue
		}
		guess = append(guess[:0], b...)
		for later := read; later < len(places); later++ {
			guess.apply(classes[later][tag][n.classOf(later, tag, i)].votes, n.first[tag])
		}
		if c.seen == nil {
			c.seen, c.expected = make([]float32, len(b)), make([]float32, len(b))
		}
		c.seen[at] += t.weight
		for j, x := range guess {
			c.expected[j] += t.weight * x.p
		}
	}
	return cells
}

func (n *neighbours) classOf(read int, tag fstfile.Tag, token int) symbol {
	return n.model.Reads[read].Classes[tag][n.others[read][token]]
}

// step fills the table of one read, given its states and their weights. It returns those of the
// next read, and moves each token's state on.
func (n *neighbours) step(read int, classes [][][]class, states []belief, weights []float32, tape []symbol) ([]belief, []float32) {
	r, cells := &n.model.Reads[read], n.observe(read, classes, states, tape)
	var beliefs []belief
	var shares []float32
	var targets []*symbol
	var room belief
	// doubt is how many words of a cell weigh as much as the regression.
	const doubt = 4
	for state, b := range states {
		tag := n.tagOf(b)
		r.Next = append(r.Next, make([]symbol, n.classes))
		for k, class := range classes[read][tag] {
			if state == fstfile.Boundary {
				break
			}
			c := cells[state*n.classes+k]
			room = append(room[:0], b...)
			room.apply(class.votes, n.first[tag])
			// Where the text is plentiful, it corrects both the rounding so far and the sum of votes.
			for j := range c.seen {
				room[j].p *= (c.seen[j] + doubt) / (c.expected[j] + doubt)
			}
			// The text shows only some of the cells that will be used, so chance decides half of a cell's weight.
			beliefs, shares, targets = append(beliefs, room.trim()), append(shares, (c.weight+weights[state]*class.share)/2+1e-6), append(targets, &r.Next[state][k])
		}
	}
	if read == len(places)-1 {
		for i, b := range beliefs {
			*targets[i] = n.choose(b)
		}
		return nil, nil
	}
	next, of := n.round(beliefs, shares, n.states)
	weights = make([]float32, len(next))
	for i, state := range of {
		*targets[i] = state
		weights[state] += shares[i]
	}
	for i := range tape {
		tape[i] = r.Next[tape[i]][n.classOf(read, n.tagOf(states[tape[i]]), i)]
	}
	return next, weights
}
