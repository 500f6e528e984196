package maxent

import (
	"math"
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
)

// score is a log-odds in sixteenths. A trained model holds only integers, so
// that it gives the same tags on every processor.
type score int32

const (
	scoreUnit = 16
	// maxScore bounds weights and the spread of a belief, at odds of e³².
	maxScore = 32 * scoreUnit
)

func toScore(x float32) score {
	return score(math.Round(float64(max(-maxScore, min(x*scoreUnit, maxScore)))))
}

// tagScore is the score of one tag.
type tagScore struct {
	tag   fstfile.Tag
	score score
}

// belief lists the tags that a word can still take, likeliest first. The first
// has the score 0.
type belief []tagScore

// settle restores a belief's order and origin after its scores have changed.
func (b belief) settle() belief {
	// Beliefs are short and nearly in order, where insertion is the fastest sort.
	for i := range b {
		b.sink(i)
	}
	best := b[0].score
	for i := range b {
		b[i].score = max(b[i].score-best, -maxScore)
	}
	return b
}

// sink moves b[i] to its place among those before it, which are in order.
func (b belief) sink(i int) {
	o := b[i]
	for ; i > 0 && (b[i-1].score < o.score || b[i-1].score == o.score && b[i-1].tag > o.tag); i-- {
		b[i] = b[i-1]
	}
	b[i] = o
}

func (b belief) tags() []fstfile.Tag {
	tags := make([]fstfile.Tag, len(b))
	for i, o := range b {
		tags[i] = o.tag
	}
	return tags
}

// within returns the belief about the given tags alone. One that b lacks is
// taken to be as unlikely as b's last, or more so.
func (b belief) within(tags []fstfile.Tag) belief {
	const unlikely = 4 * scoreUnit
	kept := make(belief, len(tags))
	for i, tag := range tags {
		kept[i] = tagScore{tag, min(b[len(b)-1].score, -unlikely)}
		if at := slices.IndexFunc(b, func(o tagScore) bool { return o.tag == tag }); at >= 0 {
			kept[i] = b[at]
		}
	}
	return kept.settle()
}

// newBelief keeps the likeliest of the allowed tags, or of all if allowed is nil.
func newBelief(scores []float32, allowed []fstfile.Tag, most int) belief {
	restrict(scores, allowed)
	best := slices.Max(scores)
	b := make(belief, 0, min(len(scores), most+1))
	for tag, s := range scores {
		if s <= impossible || len(scores) > smallTagset && allowed == nil && best-s >= maxScore/scoreUnit/2 {
			continue
		}
		if o := (tagScore{fstfile.Tag(tag), toScore(s - best)}); len(b) < most || o.score > b[most-1].score {
			b = append(b, o)
			b.sink(len(b) - 1)
			b = b[:min(len(b), most)]
		}
	}
	return b
}

// group numbers a set of words that react alike to context.
type group uint16

// state is what the machine knows of a word, part of the way through its window.
type state struct {
	group  group
	belief belief
}
