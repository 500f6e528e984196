package fst

import "iter"

// Mealy is a complete, deterministic transducer that goes round its phases, taking
// one transition in each. Every phase has its own states and alphabet. A machine
// with one phase is the textbook's. A run starts in state 0 of phase 0.
type Mealy struct {
	Phases []Phase
}

// Phase holds the transitions for one symbol of the cycle.
type Phase struct {
	States, Symbols int
	// Next holds, at state*Symbols+symbol, a state of the following phase.
	Next []State
	// Out holds what is written, laid out as Next. It is empty in a phase that
	// writes nothing.
	Out []Symbol
}

// Step takes one transition. The output is Epsilon if the phase writes nothing.
func (p *Phase) Step(from State, in Symbol) (to State, out Symbol) {
	i := int(from)*p.Symbols + int(in)
	if len(p.Out) == 0 {
		return p.Next[i], Epsilon
	}
	return p.Next[i], p.Out[i]
}

// Run returns what the machine writes for input.
func (m *Mealy) Run(input []Symbol) []Symbol {
	var output []Symbol
	var s State
	for i, in := range input {
		var out Symbol
		if s, out = m.Phases[i%len(m.Phases)].Step(s, in); out != Epsilon {
			output = append(output, out)
		}
	}
	return output
}

// States counts the states of all phases.
func (m *Mealy) States() int { return int(m.base(len(m.Phases))) }

// Arcs implements Machine. It numbers states, and input symbols, through all
// phases in order. Locate and LocateSymbol undo that.
func (m *Mealy) Arcs(s State) iter.Seq[Arc] {
	k, local := m.Locate(s)
	_, first := m.Bases(k)
	return func(yield func(Arc) bool) {
		for in := range Symbol(m.Phases[k].Symbols) {
			to, out := m.Phases[k].Step(local, in)
			if !yield(Arc{first + in, out, m.base(m.after(k)) + to}) {
				return
			}
		}
	}
}

// Label implements Machine. An input may end anywhere, so every state is final.
func (m *Mealy) Label(State) Label { return Accept }

// Locate returns the phase of a state that Arcs names, and its number there.
func (m *Mealy) Locate(s State) (phase int, local State) {
	for ; int(s) >= m.Phases[phase].States; phase++ {
		s -= State(m.Phases[phase].States)
	}
	return phase, s
}

// LocateSymbol returns the phase of an input that Arcs names, and its number there.
func (m *Mealy) LocateSymbol(in Symbol) (phase int, local Symbol) {
	for ; int(in) >= m.Phases[phase].Symbols; phase++ {
		in -= Symbol(m.Phases[phase].Symbols)
	}
	return phase, in
}

func (m *Mealy) after(phase int) int { return (phase + 1) % len(m.Phases) }

// Bases counts the states, and the input symbols, that Arcs numbers before those of a phase.
func (m *Mealy) Bases(phase int) (states State, symbols Symbol) {
	for _, p := range m.Phases[:phase] {
		states, symbols = states+State(p.States), symbols+Symbol(p.Symbols)
	}
	return states, symbols
}

func (m *Mealy) base(phase int) State {
	states, _ := m.Bases(phase)
	return states
}

func (p *Phase) nextRow(s State) []State { return p.Next[int(s)*p.Symbols:][:p.Symbols] }

func (p *Phase) outRow(s State) []Symbol {
	if len(p.Out) == 0 {
		return nil
	}
	return p.Out[int(s)*p.Symbols:][:p.Symbols]
}
