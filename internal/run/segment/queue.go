// Package segment finds the words and sentences in a block of input, and has
// them tagged in batches.
package segment

import (
	"math"
	"slices"

	"github.com/fstag/fstag/internal/format/block"
	"github.com/fstag/fstag/internal/format/scan"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/run/engine"
)

const (
	// MaxSentenceBytes is the most text taken as one sentence. It is some 40,000
	// words, so engine.MaxSentence most often comes first.
	MaxSentenceBytes = 256 << 10
	// batchWords is enough to hide each loop's set-up, and few enough that a
	// batch stays in the nearest caches from one loop to the next.
	batchWords = 2048
	// stepBytes is how much text is split at a time: about a batch.
	stepBytes = 12 << 10
)

// Batch is a run of tagged sentences. It has a span, a number and a tag for each
// word, and for the boundary after each sentence. It ends without a boundary only
// where a sentence is cut at a limit.
type Batch struct {
	// Text is the block, and then slack.
	Text []byte
	scan.Spans
	Multiwords []Multiword
	IDs        []engine.ID
	Tags       []fstfile.Tag
}

// Multiword is a token whose words are not slices of it, such as French "du".
// Each of its words has the span of the whole.
type Multiword struct {
	// Index is the place of its first word in the batch.
	Index int
	Words []string
}

// Words returns the words of the multiword token that starts at index i, or nil.
func (b *Batch) Words(i int) []string {
	if i+1 == b.Len() || b.Starts[i+1] != b.Starts[i] {
		return nil
	}
	return b.Multiwords[countBefore(b.Multiwords, i)].Words
}

func countBefore(multiwords []Multiword, index int) int {
	n, _ := slices.BinarySearchFunc(multiwords, index, func(m Multiword, index int) int { return m.Index - index })
	return n
}

// Queue gathers the words of a block, and passes them on in tagged batches. It
// is for one goroutine.
type Queue struct {
	worker *engine.Worker
	visit  func(*Batch)
	// text is the block, then a newline at index end, then slack. A boundary is
	// the span of any newline.
	text  []byte
	end   int
	spans scan.Spans
	// searched counts the first spans that are known to be no boundary.
	searched   int
	multiwords []Multiword
	// ids holds the numbers of raw text's spans, which it finds as it cuts them. Those
	// before trusted may date from before the worker cleared its cache. Other formats
	// never call trust, and make no use of ids.
	ids     []engine.ID
	trusted int
	// cleared is set when the worker clears its cache, until trust is called.
	cleared bool
	batch   Batch
	key     []byte
}

// NewQueue returns a queue that gives each batch to visit, which must not keep it.
func NewQueue(w *engine.Worker, visit func(*Batch)) *Queue {
	return &Queue{worker: w, visit: visit}
}

// Start begins a block. The data has block.Slack bytes of spare capacity, the
// first of which it overwrites.
func (q *Queue) Start(data []byte) {
	q.text, q.end = data[:len(data)+block.Slack], len(data)
	q.text[q.end] = '\n'
	q.spans.Resize(0)
	q.multiwords, q.searched = q.multiwords[:0], 0
	q.ids, q.trusted = q.ids[:0], math.MaxInt
}

// trust starts a run of spans that come with their numbers. It reports whether any
// that the caller has kept are void.
func (q *Queue) trust() (void bool) {
	void, q.cleared, q.trusted = q.cleared, false, min(q.trusted, q.spans.Len())
	return void
}

// reserve makes room for n new words.
func (q *Queue) reserve(n int) {
	if q.worker.Reserve(n) {
		q.cleared, q.trusted = true, math.MaxInt
	}
}

func (q *Queue) number(word []byte) engine.ID {
	q.reserve(1)
	return q.worker.Word(word)
}

func (q *Queue) addNumbered(start, end int, id engine.ID) {
	q.spans.Add(start, end)
	q.ids = append(q.ids, id)
}

// Word adds a word, which holds no newline.
func (q *Queue) Word(start, end int) { q.spans.Add(start, end) }

// EndSentence adds a boundary.
func (q *Queue) EndSentence() { q.addNumbered(q.end, q.end+1, engine.Boundary) }

// Drain passes on the whole sentences, once they are enough for a batch.
func (q *Queue) Drain() {
	if q.spans.Len() >= batchWords {
		q.Flush()
	}
}

// Flush passes on the whole sentences, however few.
func (q *Queue) Flush() {
	for n := q.ready(); n > 0; n = q.ready() {
		q.pass(n)
	}
}

// Finish passes on all that is left of the block.
func (q *Queue) Finish() {
	q.Flush()
	if n := q.spans.Len(); n > 0 {
		q.pass(n)
	}
}

// ready returns the length of the next batch, or 0 if it must wait for more.
func (q *Queue) ready() int {
	n := min(q.spans.Len(), engine.MaxBatch)
	for end := n; end > q.searched; end-- {
		if q.text[q.spans.Starts[end-1]] == '\n' {
			return end
		}
	}
	if q.searched = n; n <= engine.MaxSentence {
		return 0
	}
	// The cut keeps the words of a multiword token together.
	for n = engine.MaxSentence; q.spans.Starts[n] == q.spans.Starts[n-1]; {
		n--
	}
	return n
}

// pass tags the first n spans, passes them on and drops them.
func (q *Queue) pass(n int) {
	multiwords := countBefore(q.multiwords, n)
	b := &q.batch
	b.Text, b.Multiwords = q.text, q.multiwords[:multiwords]
	b.Starts, b.Ends = q.spans.Starts[:n], q.spans.Ends[:n]
	if q.reserve(0); q.trusted == 0 {
		b.IDs = append(b.IDs[:0], q.ids[:n]...)
	} else {
		q.numberAll(b)
	}
	b.Tags = q.worker.Run(b.IDs)
	q.visit(b)

	q.spans.Drop(n)
	q.ids = append(q.ids[:0], q.ids[min(n, len(q.ids)):]...)
	q.searched, q.trusted = 0, max(0, q.trusted-n)
	q.multiwords = slices.Delete(q.multiwords, 0, multiwords)
	for i := range q.multiwords {
		q.multiwords[i].Index -= n
	}
}

// numberAll finds the numbers of a batch's words.
func (q *Queue) numberAll(b *Batch) {
	b.IDs = slices.Grow(b.IDs[:0], b.Len())[:b.Len()]
	// A multiword token takes one number for itself, beside those of its words.
	q.reserve(b.Len() + len(b.Multiwords))
	q.worker.Words(b.IDs, b.Text, b.Starts, b.Ends)
	for _, m := range b.Multiwords {
		for i, word := range m.Words {
			q.key = append(q.key[:0], word...)
			b.IDs[m.Index+i] = q.worker.Word(q.key)
		}
	}
}

// step returns where to stop splitting, at white space, after starting at from.
func (q *Queue) step(from int) int {
	to := min(from+stepBytes, q.end)
	for !scan.IsSpace(q.text[to]) {
		to++
	}
	return to
}
