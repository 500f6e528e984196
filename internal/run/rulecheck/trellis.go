package rulecheck

import "github.com/fstag/fstag/internal/fstfile"

// maxTrellisCells bounds the bytes of the trellises of one search.
const maxTrellisCells = 1 << 25

// outcomes says what the paths from a state at some word come to. It is 0 if no path reaches that state.
type outcomes uint8

const (
	obeyed outcomes = 1 << iota
	violated
)

// trellis is one rule unrolled over a sentence.
type trellis struct {
	*fstfile.Acceptor
	rule int
	// first is the place of its cells, which have the outcomes of each state before each word.
	first int
}

// unroll adds the trellis of a rule over the allowed alternatives, and reports whether there was room.
func (d *softSearch) unroll(rule int) bool {
	t := trellis{&d.rules[rule].Automaton, rule, len(d.cells)}
	size := (d.words() + 1) * t.States
	if t.first+size > maxTrellisCells {
		return false
	}
	d.trellises, d.cells, d.useful = append(d.trellises, t), extended(d.cells, size), zeroed(d.useful, len(d.allowed))
	d.explore(&t, 0, fstfile.State(t.Start))
	return true
}

func (d *softSearch) cell(t *trellis, i int, s fstfile.State) *outcomes {
	return &d.cells[t.first+i*t.States+int(s)]
}

// explore fills in the cell of a state before word i, and of all that it leads to.
func (d *softSearch) explore(t *trellis, i int, s fstfile.State) outcomes {
	cell := d.cell(t, i, s)
	switch {
	case *cell != 0:
	case i == d.words() && t.Final(s):
		*cell = obeyed
	case i == d.words() || s == fstfile.Rejected:
		*cell = violated
	default:
		for k := d.first[i]; k < d.first[i+1]; k++ {
			if d.allowed[k] {
				further := d.explore(t, i+1, t.Step(s, d.classes[k][t.rule]))
				*cell |= further
				d.useful[k] = d.useful[k] || further&obeyed != 0
			}
		}
	}
	return *cell
}
