// Package calibrate turns counts of right and wrong tags on held-out text into confidences.
// A method sorts its decisions into levels, from the least sure to the most.
package calibrate

import (
	"math"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
)

// An estimate leans on a broader one, which counts for this many words: that of a level on
// its nominal confidence, and that of a tag at a level on the level's.
const nominalWeight, levelWeight = 10, 60

// Counts holds the outcomes of held-out words, by tag and level.
type Counts struct {
	nominal []float64
	byTag   [][]outcomes
}

type outcomes struct{ right, all float64 }

func (o outcomes) share() float64 { return o.right / o.all }

// leaning adds weight words, of which the given share is right.
func (o outcomes) leaning(share, weight float64) outcomes {
	return outcomes{o.right + share*weight, o.all + weight}
}

// NewCounts returns empty counts for a number of tags, Boundary included. nominal gives the
// confidence of each level where there are no counts to go by.
func NewCounts(tags int, nominal []float64) *Counts {
	c := &Counts{nominal, make([][]outcomes, tags)}
	for tag := range c.byTag {
		c.byTag[tag] = make([]outcomes, len(nominal))
	}
	return c
}

// Add counts a word that was given a tag, as so many words.
func (c *Counts) Add(tag fstfile.Tag, level int, right bool, weight float64) {
	o := &c.byTag[tag][level]
	if o.all += weight; right {
		o.right += weight
	}
}

// Confidences returns thousandths, by tag and level. They never fall as the level rises, and
// no count makes a tag certain or impossible.
func (c *Counts) Confidences() [][]fstfile.Symbol {
	pooled := make([]outcomes, len(c.nominal))
	for level, nominal := range c.nominal {
		for _, levels := range c.byTag {
			pooled[level] = outcomes{pooled[level].right + levels[level].right, pooled[level].all + levels[level].all}
		}
		pooled[level] = pooled[level].leaning(nominal, nominalWeight)
	}
	broad := isotonic(pooled)
	table := make([][]fstfile.Symbol, len(c.byTag))
	for tag, levels := range c.byTag {
		for level, o := range levels {
			pooled[level] = o.leaning(broad[level], levelWeight)
		}
		for _, share := range isotonic(pooled) {
			table[tag] = append(table[tag], fstfile.Symbol(min(max(math.Round(share*sections.Certain), 1), sections.Certain-1)))
		}
	}
	return table
}

// isotonic returns the rising shares that best fit the outcomes, by pooling adjacent violators.
func isotonic(all []outcomes) []float64 {
	type pool struct {
		outcomes
		size int
	}
	var pools []pool
	for _, o := range all {
		p := pool{o, 1}
		for len(pools) > 0 && pools[len(pools)-1].share() > p.share() {
			last := pools[len(pools)-1]
			p, pools = pool{outcomes{p.right + last.right, p.all + last.all}, p.size + last.size}, pools[:len(pools)-1]
		}
		pools = append(pools, p)
	}
	var shares []float64
	for _, p := range pools {
		for range p.size {
			shares = append(shares, p.share())
		}
	}
	return shares
}
