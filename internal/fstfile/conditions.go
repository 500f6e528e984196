package fstfile

import (
	"errors"
	"slices"
)

// MaxReach is how many words a repair reads to settle a Condition, which else counts as failed.
// It keeps the time linear in a sentence's length.
const MaxReach = 256

// Condition is a pattern that a rule seeks beside a word.
type Condition struct {
	Text string `msgpack:"text"`
	// Side is -1 or 1 if Automaton reads outwards from the word before or after, and 0 if
	// it reads on from the word itself.
	Side      int      `msgpack:"side"`
	Automaton Acceptor `msgpack:"automaton"`
	// Met is the state that accepts whatever follows, or Rejected if there is none.
	Met int `msgpack:"met"`
}

// Holds tests c at one of a sentence's words, given the class of each in c's automaton. It reads at
// most reach words, and returns the place of the last, or one outside the sentence if it came to an edge.
func (c *Condition) Holds(word, words, reach int, class func(word int) Symbol) (holds bool, last int) {
	s, step := State(c.Automaton.Start), 1
	if c.Side < 0 {
		step = -1
	}
	for last = word + c.Side; 0 <= last && last < words; last += step {
		s = c.Automaton.Step(s, class(last))
		if reach--; s == Rejected || int(s) == c.Met || reach == 0 {
			return s != Rejected && int(s) == c.Met, last
		}
	}
	return c.Automaton.Final(s), last
}

func (r *Rule) validate(values []int) error {
	for _, c := range slices.Concat(r.Clauses...) {
		if c.Side < -1 || c.Side > 1 {
			return errors.New("a condition's side is out of range")
		}
		if err := c.Automaton.validate(values); err != nil {
			return err
		}
	}
	if r.Then != nil {
		if err := r.Then.validate(values); err != nil {
			return err
		}
	}
	return r.Automaton.validate(values)
}
