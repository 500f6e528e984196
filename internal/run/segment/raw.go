package segment

import (
	"slices"

	"github.com/fstag/fstag/internal/format/scan"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/run/tokenizer"
	"github.com/fstag/fstag/internal/run/wordtable"
)

// MaxChunk is the longest run without white space that the tokenizer sees whole.
// It is above what servers allow a URL, and bounds the pieces held at once.
const MaxChunk = 8 << 10

// Raw adds untokenized text to a queue. It splits the text into chunks at white
// space, and remembers the words that the tokenizer made of each distinct chunk.
type Raw struct {
	queue     *Queue
	tokenizer *tokenizer.Tokenizer
	keys      *wordtable.Table
	plans     *[wordtable.MaxIDs]plan
	added     func(wordtable.ID, []byte)

	chunks scan.Spans
	ids    []wordtable.ID
	pieces []tokenizer.Piece

	// byLine is set if newlines end sentences, and nothing else does.
	byLine bool
	// open is set if the sentence has a word, and last is then that word's kind.
	open bool
	last tokenizer.Kind
}

// NewRaw returns a tokenizer for q that remembers the given number of chunks,
// from intern.MinIDs to intern.MaxIDs.
func NewRaw(q *Queue, t *fstfile.Tokenizer, capacity int) *Raw {
	r := &Raw{queue: q, tokenizer: tokenizer.New(t), keys: wordtable.New(capacity), plans: new([wordtable.MaxIDs]plan)}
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
		if q.trust() {
			r.keys.Clear()
		}
		r.keys.Reserve(n)
		r.keys.InternAll(r.ids, q.text, r.chunks.Starts, r.chunks.Ends, r.added)
		for i := 0; i < n; i++ {
			if simple := r.expand(i); simple > i {
				i, afterNewline = simple-1, false
				continue
			}
			newline := r.ids[i] == wordtable.Newline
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
			from, to := start+piece.Start, start+piece.End
			if piece.Words == nil {
				q.addNumbered(from, to, q.number(q.text[from:to]))
			} else {
				q.multiwords = append(q.multiwords, Multiword{q.spans.Len(), piece.Words})
			}
			for _, word := range piece.Words {
				q.key = append(q.key[:0], word...)
				q.addNumbered(from, to, q.number(q.key))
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
