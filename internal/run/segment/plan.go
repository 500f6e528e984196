package segment

import (
	"math"
	"slices"
	"unsafe"

	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/internal/run/tokenizer"
	"github.com/fstag/fstag/internal/run/wordtable"
)

// planPieces covers such chunks as `didn't,` and `(so)`.
const planPieces = 3

// plan says how a simple chunk is cut: into at most planPieces words that fill
// it, with no sentence end between them. Any other chunk has a count of 0.
type plan struct {
	// ids has a spare place, so that one move copies it.
	ids         [planPieces + 1]engine.ID
	ends        [planPieces]uint8
	count       uint8
	first, last tokenizer.Kind
	// inner is set if the chunk is simple, and no sentence can end after it.
	inner bool
}

func (r *Raw) makePlan(id wordtable.ID, chunk []byte) {
	r.plans[id] = plan{}
	if len(chunk) > math.MaxUint8 {
		return
	}
	r.pieces = r.tokenizer.AppendPieces(r.pieces[:0], chunk)
	if len(r.pieces) == 0 || len(r.pieces) > planPieces {
		return
	}
	p, end := plan{count: uint8(len(r.pieces)), first: r.pieces[0].Kind}, 0
	for i, piece := range r.pieces {
		if piece.Start != end || piece.Words != nil || i > 0 && r.tokenizer.Ends(p.last, piece.Kind) {
			return
		}
		p.ids[i] = r.queue.number(chunk[piece.Start:piece.End])
		end, p.ends[i], p.last = piece.End, uint8(piece.End), piece.Kind
	}
	p.inner = !r.tokenizer.MayEnd(p.last)
	r.plans[id] = p
}

// expand is the fast twin of cut. It adds the simple chunks from the ith on, and
// returns the index of the first that is not.
func (r *Raw) expand(i int) int {
	q, ids, first := r.queue, r.ids, i
	n, room := q.spans.Len(), (1+planPieces)*(len(ids)-i+1)
	q.spans.Grow(room)
	q.spans.Resize(n + room)
	q.ids = slices.Grow(q.ids, room)[:n+room]
	for i < len(ids) {
		p := &r.plans[ids[i]]
		if p.count == 0 {
			// A lone newline within running text is only a space.
			if ids[i] != wordtable.Newline || r.byLine || i == first || i+1 == len(ids) || ids[i+1] == wordtable.Newline {
				break
			}
			i++
			continue
		}
		if r.open && !r.byLine && r.tokenizer.Ends(r.last, p.first) {
			q.spans.Starts[n], q.spans.Ends[n], q.ids[n] = uint32(q.end), uint32(q.end+1), engine.Boundary
			n++
		}
		chunks, words := expandRun(r.plans, ids[i:], r.chunks.Starts[i:], &q.spans.Starts[n], &q.spans.Ends[n], &q.ids[n])
		i, n = i+chunks, n+words
		r.last, r.open = r.plans[ids[i-1]].last, true
	}
	q.spans.Resize(n)
	q.ids = q.ids[:n]
	return i
}

// expandRun writes the words of simple chunks, as far as one that may end a sentence.
// It writes all the pieces that a plan can have, and then keeps those that count, so
// that no branch depends on their number. The caller has made room.
//
//go:noinline
func expandRun(plans *[wordtable.MaxIDs]plan, chunks []wordtable.ID, places []uint32, starts, ends *uint32, ids *engine.ID) (taken, words int) {
	places = places[:len(chunks)]
	for i, chunk := range chunks {
		p, start := &plans[chunk], places[i]
		second, third := start+uint32(p.ends[0]), start+uint32(p.ends[1])
		s := (*[planPieces]uint32)(unsafe.Add(unsafe.Pointer(starts), 4*words))
		e := (*[planPieces]uint32)(unsafe.Add(unsafe.Pointer(ends), 4*words))
		s[0], s[1], s[2] = start, second, third
		e[0], e[1], e[2] = second, third, start+uint32(p.ends[2])
		*(*[len(p.ids)]engine.ID)(unsafe.Add(unsafe.Pointer(ids), 2*words)) = p.ids
		if words += int(p.count); !p.inner {
			return i + int(min(p.count, 1)), words
		}
	}
	return len(chunks), words
}
