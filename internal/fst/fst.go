// Package fst is an algebra of finite automata that knows nothing of language.
//
// It has two kinds of acceptor: the sparse [NFA], to describe a language or to hold a
// dictionary, and [DFA], a dense table to compute with. Their final states carry a [Label],
// so an acceptor also maps strings to small numbers. [Mealy] is a transducer that takes one
// transition a symbol, and may cycle through several alphabets. [WriteATT] and
// [ReadATT] exchange automata with OpenFst, hfst and foma.
//
// Every automaton starts in state 0. Operations leave their operands as they
// are, and number the states of a result in a fixed order, so that equal inputs
// give equal tables. An automaton that nobody changes is safe for concurrent use.
package fst

import (
	"errors"
	"fmt"
	"iter"
)

// State numbers a state, from 0.
type State int32

// Symbol numbers a letter of an alphabet, from 0.
type Symbol int32

// Label is what an acceptor says of a string that ends in a state. Every label
// but Reject makes the state final.
type Label uint32

const (
	// Dead stands for a missing arc's target, from which nothing is accepted.
	Dead State = -1
	// Epsilon is read by an arc that reads nothing, and written by one that writes nothing.
	Epsilon Symbol = -1
	// Reject labels the states that are not final.
	Reject Label = 0
	// Accept labels the final states of an acceptor that only says yes or no.
	Accept Label = 1
	// Bytes is the size of the alphabet of an automaton that reads bytes.
	Bytes = 256
)

// Arc is a transition out of some state.
type Arc struct {
	In, Out Symbol
	To      State
}

// Machine is an automaton of any kind, as printers and packers see it.
type Machine interface {
	// Arcs yields the arcs that leave s. None leads to Dead.
	Arcs(s State) iter.Seq[Arc]
	// Label returns the label of s.
	Label(s State) Label
}

// ErrBudget is wrapped by the error of an operation whose result would be larger
// than its caller allows.
var ErrBudget = errors.New("the automaton is too large")

func overBudget(budget int) error {
	return fmt.Errorf("%w: it needs more than %d states", ErrBudget, budget)
}
