package analysed

import (
	"cmp"
	"slices"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/format/analyser"
	"github.com/fstag/fstag/internal/format/textio"
)

// Corpus is a stream to learn from or to score against.
type Corpus struct {
	// Gold is the tagged text, and Offered the analyser's output for it. One of
	// them may be nil.
	Gold, Offered *Files
	// Skip, if not nil, leaves sentences out, by their number from 0.
	Skip func(sentence int) bool
	// stopped, if not nil, is asked before each sentence for a reason to stop.
	stopped func() error
	// dictionary stands in for a missing analyser. It gives a surface form every
	// reading that it has anywhere in Gold.
	dictionary map[string][]string
}

// NewTagged returns the tagged corpus in files, with the analyser's output for
// it at ambiguous, unless that is empty.
func NewTagged(format analyser.Format, files []corpus.File, ambiguous string, options textio.Options) *Corpus {
	c := &Corpus{Gold: NewFiles(format, files, options)}
	if ambiguous != "" {
		c.Offered = NewFiles(format, corpus.Find([]string{ambiguous}, options), options)
	}
	return c
}

func (c *Corpus) format() analyser.Format { return cmp.Or(c.Gold, c.Offered).format }

// Sentences returns the surface forms of those that are not skipped.
func (c *Corpus) Sentences() (all []corpus.Sentence, err error) {
	err = c.each(func(s sample) error {
		if s.first {
			all = append(all, corpus.Sentence{File: s.file})
		}
		last := &all[len(all)-1]
		// A tagged stream may have readings alone.
		last.Tokens = append(last.Tokens, corpus.Token{Form: cmp.Or(string(s.offered.Surface), string(s.offered.Raw))})
		return nil
	})
	return all, err
}

// bySentence starts a value for each sentence, adds its units, and finishes it.
func bySentence[S any](c *Corpus, start func(sample) *S, add func(*S, sample), finish func(*S) error) error {
	var sentence *S
	err := c.each(func(s sample) error {
		if s.first && sentence != nil {
			if err := finish(sentence); err != nil {
				return err
			}
		}
		if s.first {
			sentence = start(s)
		}
		add(sentence, s)
		return nil
	})
	if err != nil || sentence == nil {
		return err
	}
	return finish(sentence)
}

// each visits the units from the start.
func (c *Corpus) each(visit func(sample) error) error {
	number := -1
	return c.all(func(s sample) error {
		if s.first {
			if number++; c.stopped != nil && c.stopped() != nil {
				return c.stopped()
			}
		}
		if c.Skip != nil && c.Skip(number) {
			return nil
		}
		return visit(s)
	})
}

// all is each, with no sentence skipped.
func (c *Corpus) all(visit func(sample) error) error {
	if c.Offered != nil {
		return eachPair(c.Gold, c.Offered, visit)
	}
	if err := c.makeDictionary(); err != nil {
		return err
	}
	var offered analyser.Unit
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
	s.offered = &analyser.Unit{Surface: s.offered.Surface, Readings: s.gold.Readings}
	return example{s, 0}
}
