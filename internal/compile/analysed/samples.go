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
	err = c.each(func(samples []sample) error {
		sentence := corpus.Sentence{File: samples[0].file}
		for _, s := range samples {
			// A tagged stream may have readings alone.
			sentence.Tokens = append(sentence.Tokens, corpus.Token{Form: cmp.Or(string(s.Surface), string(s.Raw))})
		}
		all = append(all, sentence)
		return nil
	})
	return all, err
}

// each visits the sentences that are not skipped. Each is good until the next.
func (c *Corpus) each(visit func([]sample) error) error {
	var sentence []sample
	number := 0
	finish := func() (err error) {
		if c.stopped != nil {
			err = c.stopped()
		}
		if err == nil && (c.Skip == nil || !c.Skip(number)) {
			err = visit(sentence)
		}
		sentence, number = sentence[:0], number+1
		return err
	}
	err := c.all(func(s sample) (err error) {
		if s.First && len(sentence) > 0 {
			err = finish()
		}
		sentence = append(sentence, s)
		return err
	})
	if err != nil {
		return err
	}
	return finish()
}

// all visits all the units.
func (c *Corpus) all(visit func(sample) error) error {
	if c.Offered != nil {
		return eachPair(c.Gold, c.Offered, visit)
	}
	if err := c.makeDictionary(); err != nil {
		return err
	}
	return eachPair(c.Gold, nil, func(s sample) (err error) {
		if readings := c.dictionary[string(s.Surface)]; len(readings) > 1 && !s.Unknown() {
			if s.Unit, err = s.with(c.format(), readings...); err != nil {
				return err
			}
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
func (c *Corpus) examples(visit func(example)) error {
	return c.each(func(sentence []sample) error {
		for _, s := range sentence {
			visit(align(s))
		}
		return nil
	})
}

// align finds the right reading among those offered. Tagged corpora outlive
// their analysers, so where it is not offered, it stands alone.
func align(s sample) example {
	switch {
	case s.gold == nil:
		return example{s, -1}
	case s.Unknown():
		return example{s, 0}
	case !s.gold.Unknown():
		if right := slices.IndexFunc(s.Readings, s.gold.Readings[0].Equal); right >= 0 {
			return example{s, right}
		}
	}
	s.Unit = &analyser.Unit{Surface: s.Surface, Readings: s.gold.Readings}
	return example{s, 0}
}
