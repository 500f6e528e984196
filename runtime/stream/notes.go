package stream

import (
	"bytes"
	"cmp"
	"math"
	"slices"

	"github.com/fstag/fstag/internal/format/block"
	"github.com/fstag/fstag/internal/format/offset"
)

// notes holds what a worker must know of a block beyond its text. It depends on all the
// input before the block, so it is worked out as the blocks are read, one after another.
type notes struct {
	// offset is the source offset of the block's first byte, and jumps has those within it.
	offset int64
	jumps  []offset.Jump
	// events is in the order of the text, and data holds the bytes of each in turn.
	events []event
	data   []byte
	// source names the document that the block starts within, as the output writes it.
	source []byte
	// first is set if the block has its input's first line that is not blank.
	first bool
}

// event is something to do before the first sentence that starts at or after a place in the text.
type event struct {
	at int64
	// length counts its bytes in notes.data. If begins is set, a document begins, and the bytes
	// are its source. Otherwise they are to be written, as the other fields of a record are.
	length int
	begins bool
}

// annotator gives each block its notes.
type annotator struct {
	unit offset.Unit
	// plain is the input, unless the text is made of documents.
	plain *input
	// queue holds the jumps and events that no block has taken, and the state after the last block.
	queue notes
	// byWorker holds the notes of each worker's present block.
	byWorker []notes
	begun    bool
}

func (s *Stream) newAnnotator(in *input) *annotator {
	return &annotator{unit: s.unit(in), byWorker: make([]notes, len(s.workers))}
}

func (a *annotator) notesOf(worker int) *notes {
	if a == nil {
		return nil
	}
	return &a.byWorker[worker]
}

// write notes bytes that the output is to have at a place in the text. The caller has
// appended them to the queue's data, from the given index on.
func (a *annotator) write(at int64, from int) {
	q := &a.queue
	if n := len(q.events); n > 0 && q.events[n-1].at == at && !q.events[n-1].begins {
		q.events[n-1].length += len(q.data) - from
		return
	}
	q.events = append(q.events, event{at: at, length: len(q.data) - from})
}

// annotate moves from the queue to a worker's notes all that belongs to its block.
func (a *annotator) annotate(worker int, b *block.Block) {
	n, q := a.notesOf(worker), &a.queue
	if a.plain != nil && b.Offset == 0 {
		q.offset = a.plain.firstOffset(a.unit)
	}
	n.offset, n.source = q.offset, append(n.source[:0], q.source...)
	n.first = !a.begun && len(bytes.TrimSpace(b.Data)) > 0
	a.begun = a.begun || n.first

	// A jump at the very end belongs to both blocks, since a token may end there.
	end := b.Offset + int64(len(b.Data))
	before := func(place int64) int {
		i, _ := slices.BinarySearchFunc(q.jumps, place, func(j offset.Jump, at int64) int { return cmp.Compare(j.At, at) })
		return i
	}
	n.jumps = append(n.jumps[:0], q.jumps[:before(end+1)]...)
	q.jumps = slices.Delete(q.jumps, 0, before(end))
	locator := offset.NewLocator(a.unit, b.Data, b.Offset, n.offset, n.jumps)
	q.offset = locator.Start(len(b.Data))

	if b.Last {
		end = math.MaxInt64
	}
	count, size := 0, 0
	for ; count < len(q.events) && q.events[count].at < end; count++ {
		e := q.events[count]
		if size += e.length; e.begins {
			q.source = append(q.source[:0], q.data[size-e.length:size]...)
		}
	}
	n.events, n.data = append(n.events[:0], q.events[:count]...), append(n.data[:0], q.data[:size]...)
	q.events, q.data = slices.Delete(q.events, 0, count), slices.Delete(q.data, 0, size)
}
