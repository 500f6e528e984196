package maxent

import (
	"cmp"
	"context"
	"slices"

	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
)

// The bits of the memory are found one at a time, much as gradient boosting finds trees.
// A model without them leaves residuals on held-out text. A bit splits that text in two,
// and its gain is the fall in log-loss that a Newton step for each side would bring. The
// search starts from a bit that nothing sets, and adds whichever triggers gain most.
const (
	// triggerCost is the gain, in nats, that a trigger must bring, and bitCost that of a bit.
	triggerCost, bitCost = 15, 25
	// ridge keeps a rare context from seeming to gain by chance.
	ridge = 8
	// leastEvents is how many events a pattern must match to be tried.
	leastEvents = 50
	// searchStarts is how many first triggers are followed up.
	searchStarts = 4
	maxTriggers  = 32
)

// residual is the error in one tag's probability at one word.
type residual struct {
	// cell numbers the tag together with the word's case and the tag before it.
	cell        int32
	probability float32
	right       bool
}

// moments sums the first and second derivatives of the loss over some residuals.
type moments struct{ slope, curve float32 }

func (r residual) moments() moments {
	m := moments{r.probability, r.probability * (1 - r.probability)}
	if r.right {
		m.slope--
	}
	return m
}

func (m moments) plus(n moments, sign float32) moments {
	return moments{m.slope + sign*n.slope, m.curve + sign*n.curve}
}

// gain is the fall in loss from a Newton step, less what chance alone would give.
func (m moments) gain() float32 { return (m.slope*m.slope - m.curve) / (2 * (m.curve + ridge)) }

// bitSearch holds what the search for every bit shares.
type bitSearch struct {
	// events has one for each token that is searched.
	events []event
	// The residuals of token i run from ends[i] to ends[i+1].
	residuals []residual
	ends      []int32
	// totals sums the residuals of each cell.
	totals []moments
	// patterns lists those worth trying, and matches the tokens that each matches.
	patterns []event
	matches  [][]int32
	// changes and changed are the scratch space of try.
	changes []moments
	changed []int32
}

// learnBits returns the triggers of up to n bits. predict gives the held-out probabilities
// of the tags at one of the sample's places.
func learnBits(ctx context.Context, s *sample, n int, predict func(i int) []float32) []bit {
	search := newBitSearch(s, predict)
	var bits []bit
	for len(bits) < n && ctx.Err() == nil {
		best := search.best()
		if best.worth() < bitCost {
			break
		}
		bits = append(bits, bit{triggers: best.triggers})
		search.absorb(best)
	}
	return bits
}

func (s *sample) eventAt(place int) event {
	t := s.text[place]
	if t.tag == fstfile.Boundary {
		return event{}
	}
	e := event{kind{t.fold, caseOf(t.shape)}, t.given, laterWord}
	if s.text[place-1].tag == fstfile.Boundary {
		e.position = firstWord
	}
	return e
}

// searchedWords of labelled text are enough to find the bits by, and fewer of those that fits read seldom.
const searchedWords = 1_000_000

func newBitSearch(s *sample, predict func(i int) []float32) *bitSearch {
	// Smaller probabilities add next to nothing to any gain.
	const negligible = 0.02
	b := &bitSearch{ends: []int32{0}}
	type cell struct {
		letterCase  letterCase
		before, tag fstfile.Tag
	}
	var cells fst.Numbering[cell, int32]
	matches := map[event][]int32{}
	next, sentence := 0, 0
	for place, t := range s.text {
		var predicted []float32
		if next < len(s.places) && int(s.places[next]) == place {
			predicted, next = predict(next), next+1
		}
		e := s.eventAt(place)
		if e.position == firstWord {
			sentence++
		}
		if t.labelled && sentence%((1+s.labelledWords/searchedWords)*int(t.period)) != 0 {
			continue
		}
		for tag, p := range predicted {
			if right := fstfile.Tag(tag) == t.tag; right && p < 1-negligible || !right && p > negligible {
				c := cell{e.letterCase, s.text[place-1].given, fstfile.Tag(tag)}
				b.residuals = append(b.residuals, residual{cells.Number(c), p, right})
			}
		}
		b.events, b.ends = append(b.events, e), append(b.ends, int32(len(b.residuals)))
		if e.tag == fstfile.Boundary {
			continue
		}
		for _, p := range e.patterns() {
			if matches[p] = append(matches[p], int32(len(b.events)-1)); len(matches[p]) == leastEvents {
				b.patterns = append(b.patterns, p)
			}
		}
	}
	for _, p := range b.patterns {
		b.matches = append(b.matches, matches[p])
	}
	b.totals, b.changes = make([]moments, len(cells.Keys)), make([]moments, len(cells.Keys))
	b.sumTotals()
	return b
}

// patterns returns those that a trigger for e might have.
func (e event) patterns() [6]event {
	casing := kind{letterCase: e.letterCase}
	return [...]event{
		{tag: e.tag}, {tag: e.tag, position: e.position}, {tag: e.tag, kind: kind{word: e.word}},
		{kind: casing}, {kind: casing, position: e.position}, {kind: casing, tag: e.tag, position: e.position},
	}
}

func (b *bitSearch) sumTotals() {
	clear(b.totals)
	for _, r := range b.residuals {
		b.totals[r.cell] = b.totals[r.cell].plus(r.moments(), 1)
	}
}

// draft is a bit in the making.
type draft struct {
	triggers []trigger
	// actions holds what each token does to the bit, and on whether it is set before that.
	actions []action
	on      []bool
	// sums holds the moments of each cell's residuals where the bit is set.
	sums []moments
	gain float32
}

func (d *draft) worth() float32 { return d.gain - triggerCost*float32(len(d.triggers)) }

// move is a trigger that a draft might add, by the number of its pattern.
type move struct {
	pattern int
	action  action
	gain    float32
}

func (b *bitSearch) newDraft() *draft {
	d := &draft{actions: make([]action, len(b.events)), on: make([]bool, len(b.events)), sums: make([]moments, len(b.totals))}
	for place, e := range b.events {
		if e.tag == fstfile.Boundary {
			d.actions[place] = clearBit
		}
	}
	return d
}

// best climbs from each of the best first triggers, and returns the highest result.
func (b *bitSearch) best() *draft {
	best := b.newDraft()
	starts := b.moves(best)
	for _, start := range starts[:min(len(starts), searchStarts)] {
		d := b.newDraft()
		for moves := []move{start}; len(moves) > 0 && len(d.triggers) < maxTriggers; moves = b.moves(d) {
			// A move is still taken after others if it has kept most of its gain.
			for _, m := range moves {
				if gain := b.try(d, m, false); gain > max(triggerCost, moves[0].gain/3) && len(d.triggers) < maxTriggers {
					b.try(d, m, true)
				}
			}
		}
		if d.worth() > best.worth() {
			best = d
		}
	}
	return best
}

// moves returns the triggers that would be worth adding to a draft, the best first.
func (b *bitSearch) moves(d *draft) []move {
	var moves []move
	for pattern := range b.patterns {
		for a := range action(len(actionNames)) {
			m := move{pattern: pattern, action: a}
			if m.gain = b.try(d, m, false); m.gain > triggerCost {
				moves = append(moves, m)
			}
		}
	}
	slices.SortStableFunc(moves, func(a, b move) int { return cmp.Compare(b.gain, a.gain) })
	return moves
}

// try returns what a move would gain, and makes it if commit is set. It follows the bit
// from each token that the move affects, only as far as the bit then differs.
func (b *bitSearch) try(d *draft, m move, commit bool) (gain float32) {
	matches := b.matches[m.pattern]
	for next := 0; next < len(matches); {
		place := matches[next]
		for on := d.on[place]; ; {
			a := d.actions[place]
			if next < len(matches) && matches[next] == place {
				a, next = m.action, next+1
			}
			if commit {
				d.actions[place] = a
			}
			// The text ends in boundaries, which clear the bit, so place stays within it.
			if on, place = a.apply(on), place+1; on == d.on[place] {
				break
			}
			b.flip(place, on)
			if commit {
				d.on[place] = on
			}
		}
	}
	for _, cell := range b.changed {
		sum := d.sums[cell].plus(b.changes[cell], 1)
		gain += sum.gain() + b.totals[cell].plus(sum, -1).gain() - d.sums[cell].gain() - b.totals[cell].plus(d.sums[cell], -1).gain()
		if b.changes[cell] = (moments{}); commit {
			d.sums[cell] = sum
		}
	}
	b.changed = b.changed[:0]
	if commit {
		d.triggers, d.gain = append(d.triggers, trigger{b.patterns[m.pattern], m.action}), d.gain+gain
	}
	return gain
}

// flip notes that the bit has changed to on at a place.
func (b *bitSearch) flip(place int32, on bool) {
	var sign float32 = -1
	if on {
		sign = 1
	}
	for _, r := range b.residuals[b.ends[place]:b.ends[place+1]] {
		if b.changes[r.cell] == (moments{}) {
			b.changed = append(b.changed, r.cell)
		}
		b.changes[r.cell] = b.changes[r.cell].plus(r.moments(), sign)
	}
}

// absorb moves each probability by the Newton step of its cell, on its side of a finished
// bit, so that the next bit must explain something else.
func (b *bitSearch) absorb(d *draft) {
	for place, on := range d.on {
		for i := b.ends[place]; i < b.ends[place+1]; i++ {
			r := &b.residuals[i]
			m := d.sums[r.cell]
			if !on {
				m = b.totals[r.cell].plus(m, -1)
			}
			step := -m.slope / (m.curve + ridge)
			factor := decay(min(max(step, -step), 3))
			if step > 0 {
				factor = 1 / factor
			}
			r.probability = r.probability * factor / (r.probability*factor + 1 - r.probability)
		}
	}
	b.sumTotals()
}
