package engine

import (
	"unsafe"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/run/memory"
	"github.com/fstag/fstag/internal/run/wordtable"
)

const (
	// margin is the run of boundaries on each side of a batch on a tape. It is enough
	// for the furthest read from the furthest position, and for loops that overshoot.
	margin = 2*fstfile.MaxOffset + 2*lanes
	// entryTapes counts the tapes that are copied from the word table: one for each
	// symbol that an entry has room for, and then flagsTape.
	entryTapes = fstfile.MaxWordTapes + 1
	flagsTape  = entryTapes - 1
)

// machine runs stages over a batch of words. It is for one goroutine.
type machine struct {
	// wordTapes counts the tapes that are loaded, and tables holds the stages that write the others.
	wordTapes int
	tables    []fstfile.Stage
	// cells holds all the tapes, each of tapeLength cells, with a batch from index margin
	// on. What else a tape holds is left from earlier batches, and so is in range for
	// whatever reads it.
	cells                []uint16
	tapeLength, capacity int
	// indexes is scratch for sweep, with room to round a batch up to eight words.
	indexes []uint32
	// stages holds the tables, bound to the tapes.
	stages []stage
}

// reserve makes the tapes long enough for a batch of n words and boundaries.
func (m *machine) reserve(n int) {
	if n <= m.capacity && m.cells != nil {
		return
	}
	m.capacity = min(max(2*n, 200), MaxBatch)
	// A lane may run on past the end of a batch for as long as the longest one takes.
	m.tapeLength = margin + 2*m.capacity + 2*margin
	m.indexes = make([]uint32, m.capacity+7)
	m.cells, m.stages = make([]uint16, (entryTapes+len(m.tables))*m.tapeLength), m.stages[:0]
	for i := range m.tables {
		s := bind(&m.tables[i], func(p *fstfile.Phase) unsafe.Pointer { return unsafe.Pointer(&m.fileTape(p.Tape)[margin+p.Offset]) })
		s.out = m.tape(entryTapes + i)
		m.stages = append(m.stages, s)
	}
}

func (m *machine) tape(i int) []uint16 { return m.cells[i*m.tapeLength:][:m.tapeLength] }

// flags returns those of the n words of a loaded batch.
func (m *machine) flags(n int) []wordtable.Flags {
	return cellsAs[wordtable.Flags](m.tape(flagsTape)[margin:][:n])
}

// fileTape returns the tape that the file calls by a number.
func (m *machine) fileTape(t fstfile.Tape) []uint16 {
	if int(t) < m.wordTapes {
		return m.tape(int(t))
	}
	return m.tape(entryTapes + int(t) - m.wordTapes)
}

// load copies the symbols and flags of a batch's words to their tapes.
func (m *machine) load(entries []wordtable.Entry, ids []ID) {
	m.reserve(len(ids))
	whole := len(ids) &^ 7
	if whole > 0 {
		m.loadEights(entries, ids[:whole])
	}
	for i := whole; i < len(ids); i++ {
		m.put(i, &entries[ids[i]])
	}
	m.endWords(len(ids))
}

// endWords puts boundaries after the n words on the loaded tapes.
func (m *machine) endWords(n int) {
	for tape := range m.wordTapes {
		clear(m.tape(tape)[margin+n:][:margin])
	}
}

// put copies one entry to a position of the tapes. It is the plain twin of loadEights.
func (m *machine) put(position int, e *wordtable.Entry) {
	cells := m.cells[margin+position:]
	for tape, symbol := range &e.Symbols {
		cells[tape*m.tapeLength] = uint16(symbol)
	}
	cells[flagsTape*m.tapeLength] = uint16(e.Flags)
}

// run runs the stages from first up to end over a loaded batch, and returns the last
// tape that they write. It is good until the next batch.
func (m *machine) run(ids []ID, first, end int) []uint16 {
	n := len(ids)
	var l layout
	for i := first; i < end && n > 0; i++ {
		s := &m.stages[i]
		switch isWarm := warm(&m.tables[i], n); {
		case s.carry == nil && isWarm:
			s.sweepPortable(s.out[margin:][:n])
		case s.carry == nil:
			s.sweep(m.indexes[:n], s.out[margin:][:n])
		default:
			if l.count == 0 {
				l = layOut(ids)
			}
			s.interleave(&l)
		}
		s.clearMargins(n)
	}
	return m.stages[end-1].out[margin:][:n]
}

// warm brings a stage's tables into the processor's cache, if they are small for a batch of n words.
func warm(s *fstfile.Stage, n int) bool {
	const bytesPerWord = 16
	size := len(s.Out)
	for i := range s.Phases {
		size += len(s.Phases[i].Next)
	}
	if size > n*bytesPerWord {
		return false
	}
	for i := range s.Phases {
		memory.Warm(s.Phases[i].Next)
	}
	memory.Warm(s.Out)
	return true
}

// cellsAs returns cells of a tape under their proper type.
func cellsAs[T, From ~uint16](cells []From) []T {
	return unsafe.Slice((*T)(unsafe.Pointer(unsafe.SliceData(cells))), cap(cells))[:len(cells)]
}
