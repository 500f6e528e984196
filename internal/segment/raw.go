package segment

import (
	"math"
	"slices"

	"github.com/fstag/fstag/internal/intern"
	"github.com/fstag/fstag/internal/scan"
	"github.com/fstag/fstag/internal/schema"
	"github.com/fstag/fstag/internal/tokenize"
)

// MaxChunk is the longest run without white space that the tokenizer sees whole.
// It is above what servers allow a URL, and bounds the pieces held at once.
const MaxChunk = 8 << 10

// Raw adds untokenized text to a queue. It splits the text into chunks at white
// space, and remembers how the tokenizer cut each distinct chunk.
type Raw struct {
	queue     *Queue
	tokenizer *tokenize.Tokenizer
	keys      *intern.Table
	plans     *[intern.MaxIDs]plan
	added     func(intern.ID, []byte)

	chunks scan.Spans
	ids    []intern.ID
	pieces []tokenize.Piece

	// byLine is set if newlines end sentences, and nothing else does.
	byLine bool
	// open is set if the sentence has a word, and last is then that word's kind.
	open bool
	last tokenize.Kind
}

// plan says how a simple chunk is cut: into at most planPieces words that fill
// it, with no sentence end between them. Any other chunk has a count of 0.
type plan struct {
	ends        [planPieces]uint8
	count       uint8
	first, last tokenize.Kind
	_           [2]byte // Eight bytes are quicker to index.
}

// planPieces covers such chunks as `didn't,` and `(so)`.
const planPieces = 3

// NewRaw returns a tokenizer for q that remembers the given number of chunks,
// from intern.MinIDs to intern.MaxIDs.
func NewRaw(q *Queue, t *schema.Tokenizer, capacity int) *Raw {
	r := &Raw{queue: q, tokenizer: tokenize.New(t), keys: intern.New(capacity), plans: new([intern.MaxIDs]plan)}
	r.added = r.makePlan
	return r
}

// Text adds the queue's block as running text, and ends its last sentence.
func (r *Raw) Text() {
	r.add(false)
	r.endSentence()
}

// Lines adds the queue's block, in which each newline ends a sentence.
func (r *Raw) Lines() { r.add(true) }

func (r *Raw) add(byLine bool) {
	q := r.queue
	r.byLine, r.open = byLine, false
	afterNewline := false
	for from := 0; from < q.end; {
		to := q.step(from)
		r.chunks.Resize(0)
		r.chunks.Split(q.text, from, to)
		n := r.chunks.Len()
		r.ids = slices.Grow(r.ids[:0], n)[:n]
		r.keys.Reserve(n)
		r.keys.InternAll(r.ids, q.text, r.chunks.Starts, r.chunks.Ends, r.added)
		for i := 0; i < n; i++ {
			if simple := r.expand(i); simple > i {
				i, afterNewline = simple-1, false
				continue
			}
			newline := r.ids[i] == intern.Newline
			switch {
			case !newline:
				r.cut(int(r.chunks.Starts[i]), int(r.chunks.Ends[i]))
			case byLine:
				q.EndSentence()
			case afterNewline:
				r.endSentence()
			}
			afterNewline = newline
		}
		q.Drain()
		from = to
	}
}

func (r *Raw) endSentence() {
	if r.open {
		r.queue.EndSentence()
		r.open = false
	}
}

func (r *Raw) makePlan(id intern.ID, chunk []byte) {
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
		end, p.ends[i], p.last = piece.End, uint8(piece.End), piece.Kind
	}
	r.plans[id] = p
}

// expand adds the simple chunks from the ith on, and returns the index of the
// first that is not. It writes all the pieces that a plan can have, and then
// keeps those that count, so that no branch depends on their number.
func (r *Raw) expand(i int) int {
	spans := &r.queue.spans
	n, room := spans.Len(), (1+planPieces)*(len(r.ids)-i)
	spans.Grow(room)
	spans.Resize(n + room)
	starts, ends, ids, chunks := spans.Starts, spans.Ends[:len(spans.Starts)], r.ids, r.chunks.Starts[:len(r.ids)]
	first, last, newline := i, r.last, uint32(r.queue.end)
	for ; i < len(ids); i++ {
		p, start := &r.plans[ids[i]], chunks[i]
		if p.count == 0 {
			// A lone newline within running text is only a space.
			if ids[i] == intern.Newline && !r.byLine && i > first && i+1 < len(ids) && ids[i+1] != intern.Newline {
				continue
			}
			break
		}
		if r.tokenizer.Ends(last, p.first) && !r.byLine && (r.open || i > first) {
			starts[n], ends[n] = newline, newline+1
			n++
		}
		s, e := starts[n:n+planPieces], ends[n:n+planPieces]
		second, third := start+uint32(p.ends[0]), start+uint32(p.ends[1])
		s[0], s[1], s[2] = start, second, third
		e[0], e[1], e[2] = second, third, start+uint32(p.ends[2])
		n, last = n+int(p.count), p.last
	}
	spans.Resize(n)
	r.last, r.open = last, r.open || i > first
	return i
}

// cut adds any chunk, straight from the tokenizer.
func (r *Raw) cut(start, end int) {
	q := r.queue
	for start < end {
		part := firstPart(q.text[start:end])
		r.pieces = r.tokenizer.AppendPieces(r.pieces[:0], part)
		for _, piece := range r.pieces {
			if !r.byLine && r.tokenizer.Ends(r.last, piece.Kind) {
				r.endSentence()
			}
			if piece.Words != nil {
				q.multiwords = append(q.multiwords, Multiword{q.spans.Len(), piece.Words})
			}
			for range max(1, len(piece.Words)) {
				q.Word(start+piece.Start, start+piece.End)
			}
			r.last, r.open = piece.Kind, true
		}
		q.Drain()
		start += len(part)
	}
}

// firstPart returns as much of a chunk as the tokenizer sees at once.
func firstPart(chunk []byte) []byte {
	if len(chunk) <= MaxChunk {
		return chunk
	}
	return chunk[:runeStart(chunk, MaxChunk)]
}
