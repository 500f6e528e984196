package rulecheck

import (
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/run/memory"
)

// state numbers a tuple that holds a state of each group.
type state uint32

// symbol is an input symbol of the product. It numbers a tuple that holds, for each
// group, the class that the group puts an alternative in.
type symbol uint32

const (
	// unknown marks a transition that has not been worked out.
	unknown state = iota
	rejected
)

const (
	// noSymbol owns the column in which every transition stays unknown.
	noSymbol symbol = iota
	endSymbol
)

const (
	// maxRows is the number of states that have a cell in each column. It is
	// no power of two, so that busy columns fall on different cache lines.
	maxRows = 4096 + 32
	// maxCells keeps the table to one huge page. It takes that whole once it has outgrown
	// fewCells, and so is not copied again and again.
	maxCells, fewCells = memory.HugePage / 2, 32 << 10
	// maxStateCells is the size of the states' tuples at which they are
	// forgotten between sentences. One automaton never reaches it.
	maxStateCells = 1 << 17
)

// product is the intersection of the groups' automata, built lazily. It notes each
// transition in a table when it is first taken, so that a word costs one load however many
// groups there are.
// States and symbols that come too late for the table are worked out each time.
type product struct {
	groups          []fstfile.Group
	states, symbols interner
	start           state
	// lenient accepts whatever any state accepts. It is rejected if the file names no such state.
	lenient state
	// table has a column of rows cells for each symbol that fits.
	table []uint16
	rows  uint32
	tuple []uint32
}

func (p *product) init(groups []fstfile.Group) {
	p.groups, p.rows = groups, 1
	for i := range groups {
		p.rows = min(p.rows*uint32(groups[i].Automaton.States), maxRows)
	}
	p.rows = min(p.rows+uint32(rejected)+1, maxRows)
	p.table = zeroed(p.table, 2*int(p.rows))
	p.symbols.reset()
	p.symbols.add(zeroed(p.tuple, len(groups)+1))
	p.symbols.add(p.each(func(g *fstfile.Group) int { return int(g.Automaton.End()) }))
	p.forgetStates()
}

func (p *product) forgetStates() {
	clear(p.table)
	p.states.reset()
	// Tuples of a length that no real one has hold the two special numbers.
	p.states.add(zeroed(p.tuple, len(p.groups)+1))
	p.states.add(zeroed(p.tuple, len(p.groups)+2))
	p.start = p.state(p.each(func(g *fstfile.Group) int { return g.Automaton.Start }))
	p.lenient = p.state(p.each(func(g *fstfile.Group) int { return g.Lenient }))
}

// limitStates bounds the memory of states. It may renumber all but start and lenient.
func (p *product) limitStates() {
	if len(p.states.cells) > maxStateCells {
		p.forgetStates()
	}
}

func (p *product) each(cell func(*fstfile.Group) int) []uint32 {
	p.tuple = p.tuple[:0]
	for i := range p.groups {
		p.tuple = append(p.tuple, uint32(cell(&p.groups[i])))
	}
	return p.tuple
}

func (p *product) state(tuple []uint32) state {
	for _, s := range tuple {
		if fstfile.State(s) == fstfile.Rejected {
			return rejected
		}
	}
	id, _ := p.states.add(tuple)
	return state(id)
}

// symbol returns the symbol of an alternative, given a way to ask which facts hold of it.
func (p *product) symbol(holds func(fstfile.Fact, int) bool) symbol {
	id, isNew := p.symbols.add(p.each(func(g *fstfile.Group) int { return int(g.Automaton.Tokens.Classify(holds)) }))
	if isNew && len(p.table)+int(p.rows) <= maxCells {
		if len(p.table) > fewCells && cap(p.table) < maxCells {
			cells := memory.MakeValues[uint16](maxCells)
			p.table = append(cells[:0], p.table...)
		}
		p.table = extended(p.table, int(p.rows))
	}
	return symbol(id)
}

// column returns the place of t's column in the table, or that of noSymbol's.
func (p *product) column(t symbol) uint32 {
	if place := uint64(t) * uint64(p.rows); place < uint64(len(p.table)) {
		return uint32(place)
	}
	return 0
}

// final reports whether a sentence may end in s.
func (p *product) final(s state) bool { return p.step(s, endSymbol) != rejected }

// step takes one transition.
func (p *product) step(s state, t symbol) state {
	if cell := uint64(t)*uint64(p.rows) + uint64(s); uint32(s) < p.rows && cell < uint64(len(p.table)) {
		if next := state(p.table[cell]); next != unknown {
			return next
		}
	}
	return p.computeStep(s, t)
}

func (p *product) computeStep(s state, t symbol) state {
	if s == rejected {
		return rejected
	}
	from, classes := p.states.at(uint32(s)), p.symbols.at(uint32(t))
	p.tuple = p.tuple[:0]
	for i := range p.groups {
		p.tuple = append(p.tuple, uint32(p.groups[i].Automaton.Step(fstfile.State(from[i]), fstfile.Symbol(classes[i]))))
	}
	next := p.state(p.tuple)
	if column := p.column(t); column != 0 && uint32(max(s, next)) < p.rows {
		p.table[column+uint32(s)] = uint16(next)
	}
	return next
}
