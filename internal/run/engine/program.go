package engine

import (
	"math"

	"github.com/fstag/fstag/internal/fstfile"
)

// maxViews bounds a worker's memory, at 128 KiB a view, for files that read the
// lexicon's tapes through many different merges.
const maxViews = 12

// A view gives, for each cached word, its symbol on one of the lexicon's tapes,
// or that symbol's column in one phase. A phase can then go from the word's
// number to its column in one load, and the tape is never written out.
type view struct {
	tape fstfile.Tape
	// phase is nil for the symbols themselves.
	phase *fstfile.Phase
}

// program says how workers run a file's stages. Its size does not depend on
// the size of the tables.
type program struct {
	// views starts with the symbols of each of the lexicon's tapes.
	views []view
	// viewOf gives, by stage and phase, the view that has its columns, or -1.
	viewOf [][]int
	// written lists the lexicon's tapes that some phase must read written out.
	written []fstfile.Tape
	// identity stands in for an empty Merge, and zeros for an empty Next.
	identity, zeros fstfile.Cells
}

func newProgram(f *fstfile.File) program {
	var p program
	for tape := range f.Lexicon.Tapes {
		p.views = append(p.views, view{tape: fstfile.Tape(tape)})
	}
	var written [math.MaxUint8 + 1]bool
	columns := 0
	for _, stage := range f.Stages {
		viewOf := make([]int, len(stage.Phases))
		for i := range stage.Phases {
			phase := &stage.Phases[i]
			columns = max(columns, phase.Columns)
			viewOf[i] = p.addView(phase, f.Lexicon.Tapes)
			if viewOf[i] < 0 && int(phase.Tape) < f.Lexicon.Tapes && !written[phase.Tape] {
				written[phase.Tape], p.written = true, append(p.written, phase.Tape)
			}
		}
		p.viewOf = append(p.viewOf, viewOf)
	}
	p.identity, p.zeros = make(fstfile.Cells, 2*columns), make(fstfile.Cells, 2*columns)
	for i := range columns {
		p.identity.Set(i, uint16(i))
	}
	return p
}

func (p *program) addView(phase *fstfile.Phase, wordTapes int) int {
	switch {
	case int(phase.Tape) >= wordTapes:
		return -1
	case len(phase.Merge) == 0:
		return int(phase.Tape)
	case len(p.views) == wordTapes+maxViews:
		return -1
	}
	p.views = append(p.views, view{phase.Tape, phase})
	return len(p.views) - 1
}

func (v view) of(symbols *Symbols) uint16 {
	if v.phase == nil {
		return uint16(symbols[v.tape])
	}
	return v.phase.Merge.At(int(symbols[v.tape]))
}
