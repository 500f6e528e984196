package analysed

import (
	"slices"

	"github.com/fstag/fstag/internal/analysis"
	"github.com/fstag/fstag/internal/textio"
)

// Corpus is a stream to learn from or to score against.
type Corpus struct {
	// Gold is the tagged text, and Offered the analyser's output for it. One of
	// them may be nil.
	Gold, Offered *Files
	// dictionary stands in for a missing analyser. It gives a surface form every
	// reading that it has anywhere in Gold.
	dictionary map[string][]string
}

// NewTagged returns the tagged corpus at paths, with the analyser's output for
// it at ambiguous, unless that is empty.
func NewTagged(format analysis.Format, paths []string, ambiguous string, options textio.Options) *Corpus {
	c := &Corpus{Gold: NewFiles(format, paths, options)}
	if ambiguous != "" {
		c.Offered = NewFiles(format, []string{ambiguous}, options)
	}
	return c
}

func (c *Corpus) format() analysis.Format {
	if c.Gold != nil {
		return c.Gold.format
	}
	return c.Offered.format
}

// each visits the units from the start.
func (c *Corpus) each(visit func(sample) error) error {
	if c.Offered != nil {
		return eachPair(c.Gold, c.Offered, visit)
	}
	if err := c.makeDictionary(); err != nil {
		return err
	}
	var offered analysis.Unit
	return eachPair(c.Gold, nil, func(s sample) error {
		if readings := c.dictionary[string(s.gold.Surface)]; len(readings) > 1 && !s.gold.Unknown() {
			if err := offered.Offer(c.format(), s.gold, readings); err != nil {
				return s.fault(err)
			}
			s.offered = &offered
		}
		return visit(s)
	})
}

func (c *Corpus) makeDictionary() error {
	if c.dictionary != nil {
		return nil
	}
	c.dictionary = map[string][]string{}
	return eachPair(c.Gold, nil, func(s sample) error {
		if surface := string(s.gold.Surface); surface != "" && !s.gold.Unknown() {
			// Sorting keeps the order of readings from giving the right one away.
			text, readings := string(s.gold.Text(0)), c.dictionary[surface]
			if at, found := slices.BinarySearch(readings, text); !found {
				c.dictionary[surface] = slices.Insert(readings, at, text)
			}
		}
		return nil
	})
}

// example is a unit to learn from.
type example struct {
	sample
	// right indexes the readings offered. It is -1 in untagged text.
	right int
}

// examples visits the units from the start, with their right readings.
func (c *Corpus) examples(visit func(example) error) error {
	return c.each(func(s sample) error { return visit(align(s)) })
}

// align finds the right reading among those offered. Tagged corpora outlive
// their analysers, so where it is not offered, it stands alone.
func align(s sample) example {
	switch {
	case s.gold == nil:
		return example{s, -1}
	case s.offered.Unknown():
		return example{s, 0}
	case !s.gold.Unknown():
		if right := slices.IndexFunc(s.offered.Readings, s.gold.Readings[0].Equal); right >= 0 {
			return example{s, right}
		}
	}
	s.offered = &analysis.Unit{Surface: s.offered.Surface, Readings: s.gold.Readings}
	return example{s, 0}
}
