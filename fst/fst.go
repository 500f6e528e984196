// Package fst reads automata in AT&T text, as fstc export, OpenFst, hfst, foma and
// lttoolbox write them.
package fst

import (
	"io"

	"github.com/fstag/fstag/internal/fst"
)

type (
	// Transducer is an automaton that starts in state 0, and may be nondeterministic. States
	// counts its states, Arcs yields the arcs that leave one, and Label is 0 unless it is final.
	Transducer = fst.NFA
	// State numbers a state, from 0.
	State = fst.State
	// Symbol numbers a symbol, from 0. The empty symbol is -1.
	Symbol = fst.Symbol
	// SymbolTable gives the Name of each symbol. The zero value is an empty table.
	SymbolTable = fst.SymbolTable
	// ATTOptions has the tables of Inputs and Outputs, and says whether the text is an Acceptor's.
	ATTOptions = fst.ATTOptions
)

// ReadATT reads one automaton, and drops its weights. A side with no table in the options has
// numbers. A side with a table has names, and those that the table lacks are added to it.
func ReadATT(r io.Reader, o ATTOptions) (*Transducer, error) { return fst.ReadATT(r, o) }

// ReadSymbolTable reads a line of name and number for each symbol. Number 0 is the empty
// symbol, so number n is Symbol n-1.
func ReadSymbolTable(r io.Reader) (*SymbolTable, error) { return fst.ReadSymbolTable(r) }
