package engine

import (
	"unsafe"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/run/wordtable"
)

const (
	// margin is the run of boundaries on each side of a tape: enough for the
	// furthest read from the furthest position, and for loops that overshoot.
	margin = 2*fstfile.MaxOffset + 2*lanes
	// tapeLen leaves room for lanes that run on past the end of a batch.
	tapeLen = margin + 2*MaxBatch + 2*margin
)

// tape holds a batch's symbols from index margin on. Whatever else it holds is
// left from earlier batches, and so is in range for its readers.
type tape [tapeLen]uint16

// machine runs the stages over a batch of cached words. It is for one goroutine.
type machine struct {
	program *program
	// views holds the cells of each of the program's views, by word number.
	views []fstfile.Cells
	// ids is the tape of word numbers.
	ids    *tape
	tapes  []*tape
	stages []stage
}

// stage is a fstfile.Stage bound to one machine's memory.
type stage struct {
	// The last of steps gives outputs in place of states. Its states are in carry,
	// which is nil if each word starts from the same one.
	steps []step
	carry unsafe.Pointer
	delay int
	out   *tape
}

func newMachine(f *fstfile.File, p *program) *machine {
	m := &machine{program: p, ids: new(tape), tapes: make([]*tape, f.Lexicon.Tapes)}
	for _, v := range p.views {
		cells := make(fstfile.Cells, 2*wordtable.MaxIDs)
		cells.Set(int(Boundary), v.of(new(Symbols)))
		m.views = append(m.views, cells)
	}
	for _, written := range p.written {
		m.tapes[written] = new(tape)
	}
	for i, s := range f.Stages {
		bound := stage{delay: s.Delay, out: new(tape)}
		for j := range s.Phases {
			bound.steps = append(bound.steps, m.bind(&s.Phases[j], p.viewOf[i][j]))
		}
		last := len(s.Phases) - 1
		bound.steps[last].next, bound.steps[last].columns = pointerTo(s.Out), uintptr(s.Phases[last].Columns)
		if s.Phases[0].States > 1 {
			bound.carry = pointerTo(s.Phases[last].Next)
		}
		m.stages, m.tapes = append(m.stages, bound), append(m.tapes, bound.out)
	}
	return m
}

func (m *machine) bind(p *fstfile.Phase, view int) step {
	source, column := m.tapes[p.Tape], p.Merge
	switch {
	case view >= 0:
		source, column = m.ids, m.views[view]
	case len(column) == 0:
		column = m.program.identity
	}
	s := step{unsafe.Pointer(&source[margin+p.Offset]), pointerTo(column), pointerTo(p.Next), uintptr(p.Columns)}
	if len(p.Next) == 0 {
		s.next, s.columns = pointerTo(m.program.zeros), 0
	}
	return s
}

// define records the symbols of a word.
func (m *machine) define(id ID, symbols *Symbols) {
	for i, v := range m.program.views {
		m.views[i].Set(int(id), v.of(symbols))
	}
}

// set returns the index of a word's set.
func (m *machine) set(id ID) uint16 { return m.views[fstfile.SetTape].At(int(id)) }

// run returns the last tape, which is good until the next run.
func (m *machine) run(ids []ID) []fstfile.Tag {
	n := len(ids)
	if n == 0 {
		return nil
	}
	copy(cellsOf[ID](m.ids, n), ids)
	m.ids.trim(n)
	for _, written := range m.program.written {
		for i, id := range ids {
			m.tapes[written][margin+i] = m.views[written].At(int(id))
		}
		m.tapes[written].trim(n)
	}
	var l layout
	for i := range m.stages {
		s := &m.stages[i]
		if s.carry == nil {
			s.sweep(n)
		} else {
			if l.count == 0 {
				l = layOut(ids)
			}
			s.interleave(&l)
		}
		s.out.trim(n)
	}
	return cellsOf[fstfile.Tag](m.tapes[len(m.tapes)-1], n)
}

// trim puts boundaries on both sides of n words.
func (t *tape) trim(n int) {
	clear(t[:margin])
	clear(t[margin+n:][:margin])
}

// cellsOf returns the first n words of a tape under their proper type.
func cellsOf[T ~uint16](t *tape, n int) []T {
	return unsafe.Slice((*T)(unsafe.Pointer(&t[margin])), MaxBatch)[:n]
}
