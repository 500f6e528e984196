// Package pipeline takes blocks of input through tagging. Worker, in this file, shows the
// steps that every word goes through. Run spreads the blocks of a stream over several
// workers, and keeps their output in order.
package pipeline

import (
	"slices"

	"github.com/fstag/fstag/internal/format/block"
	"github.com/fstag/fstag/internal/format/scan"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/internal/run/tokenizer"
	"github.com/fstag/fstag/internal/run/wordtable"
)

const (
	// batchWords is enough to hide each loop's set-up, and few enough that a batch stays
	// in the nearest caches from one loop to the next. The further outputs have too many tables to
	// stay there, so they take longBatchWords, over which to spread the cost of fetching those.
	batchWords, longBatchWords = 4096, 3 * fstfile.MaxSentence
	// lookBack is how many of the last words the tokenizer may still look at, or change.
	lookBack = tokenizer.Unsettled
)

// Batch is a run of tagged sentences. It has a span, an ID and a value in each column for
// each word, and for the boundary after each sentence. It ends without a boundary only where
// a sentence is cut at a limit.
type Batch struct {
	// Text is the block, and then block.Slack bytes more.
	Text []byte
	tokenizer.Words
	*engine.Columns
	table *wordtable.Table
}

// Word returns the spelling of word i. That is its span of the text, unless its token is respelt.
func (b *Batch) Word(i int) []byte { return b.table.Text(b.IDs[i]) }

// TextRange returns where in Text the batch's words lie. They are in order, but a
// boundary may have the span of any newline.
func (b *Batch) TextRange() (start, end int) {
	first := slices.IndexFunc(b.IDs, func(id engine.ID) bool { return id != engine.Boundary })
	if first < 0 {
		return 0, 0
	}
	last := b.Len() - 1
	for b.IDs[last] == engine.Boundary {
		last--
	}
	return int(b.Starts[first]), int(b.Ends[last])
}

// Worker tags blocks of input, a batch at a time. It is for one goroutine.
//
// A word goes one way, and each step runs over a whole batch before the next begins:
//
//  1. Bytes to tokens. Text, Tokens, or a format's own reader lists the spans of words.
//  2. Tokens to IDs. identify finds each span in the word table.
//  3. IDs to symbols. The engine copies them from the table, and looks up any new word.
//  4. Symbols to columns. The engine runs the stages, the rules, and what else is requested.
//  5. Columns to bytes. The visitor writes the batch.
type Worker struct {
	Engine *engine.Worker
	// Request says which columns its batches have beyond the tags.
	Request engine.Request

	visit func(*Batch)
	// splitter is nil until raw text needs it.
	splitter *tokenizer.Splitter
	// own holds the block that TagText is given.
	own []byte
	// text is the block, then a newline at index end, then slack.
	text []byte
	end  int
	// words waits to be tagged. Its last spans may have no IDs yet. The first searched
	// of them are known to hold no boundary.
	words    tokenizer.Words
	searched int
	flags    []wordtable.Flags
	batch    Batch
}

// NewWorker returns a worker that gives each batch to visit, which must not keep it.
func NewWorker(t *engine.Tagger, visit func(*Batch)) *Worker {
	return &Worker{Engine: t.NewWorker(), visit: visit}
}

// TagText tags one block of running text with a borrowed worker. Visit must keep to the terms of
// engine.Tagger.Borrow.
func TagText(t *engine.Tagger, text string, r engine.Request, visit func(*Batch)) {
	e := t.Borrow()
	defer t.Release(e)
	w, ok := e.Pipeline.(*Worker)
	if !ok {
		w = &Worker{Engine: e}
		e.Pipeline = w
	}
	w.Request, w.visit = r, visit
	w.own = append(slices.Grow(w.own[:0], len(text)+block.Slack), text...)
	w.Start(w.own)
	w.Text(false)
	w.Finish()
	w.visit = nil
}

// Start begins a block. The data has block.Slack bytes of spare capacity, the first of
// which it overwrites. Finish must follow, once the block's words are added.
func (w *Worker) Start(data []byte) {
	w.text, w.end = block.WithSlack(data), len(data)
	w.words.Truncate(0)
	w.searched = 0
}

// Text adds the block as raw text. If byLine is set, each newline ends a sentence.
// Otherwise the tokenizer ends them, and so does the end of the block.
func (w *Worker) Text(byLine bool) {
	if t := w.Engine.Tagger().Tokenizer(); w.splitter == nil {
		w.splitter = tokenizer.NewSplitter(t, w.Engine.Table, &w.words)
	} else {
		w.splitter.SwitchTo(t)
	}
	w.splitter.Start(w.text[:w.end], byLine)
	for w.splitter.Step() {
		w.Drain()
	}
}

// Tokens adds a block in which white space separates words and a newline ends a
// sentence. It changes the block's wide spaces to plain ones.
func (w *Worker) Tokens() {
	for from := 0; from < w.end; {
		to := min(from+tokenizer.MaxChunk, w.end)
		for !scan.IsSpace(w.text[to]) {
			to++
		}
		scan.BlankWideSpaces(w.text[from:to])
		w.words.Split(w.text, from, to)
		w.Drain()
		from = to
	}
}

// Word adds a word, which holds no newline.
func (w *Worker) Word(start, end int) { w.words.Add(start, end) }

// EndSentence adds a boundary.
func (w *Worker) EndSentence() { w.words.Add(w.end, w.end+1) }

// Drain tags the whole sentences that are waiting, if they are enough for a batch.
func (w *Worker) Drain() {
	if n := w.words.Len() - w.searched; n >= batchWords && !w.Request.Outputs || n >= longBatchWords || w.Engine.Table.Full() {
		w.Flush()
	}
}

// Flush tags the whole sentences that are waiting, however few.
func (w *Worker) Flush() { w.flush(lookBack) }

// Finish tags all that is left of the block.
func (w *Worker) Finish() {
	w.flush(0)
	if n := w.words.Len(); n > 0 {
		w.tag(n)
	}
}

func (w *Worker) flush(spare int) {
	w.identify()
	for n := w.nextBatch(spare); n > 0; n = w.nextBatch(spare) {
		w.tag(n)
	}
	w.Engine.Trim(w.words.IDs)
	w.Engine.Preload()
}

// identify gives IDs to the words that lack them. Raw text has them already, since the
// tokenizer keeps what it knows of a word in the same table.
func (w *Worker) identify() {
	from, n := len(w.words.IDs), w.words.Len()
	w.words.IDs, w.flags = slices.Grow(w.words.IDs, n-from)[:n], slices.Grow(w.flags[:0], n-from)[:n-from]
	w.Engine.Table.FindAll(w.words.IDs[from:], w.flags, w.text, scan.Spans{Starts: w.words.Starts[from:], Ends: w.words.Ends[from:]})
}

// nextBatch returns the length of the next batch, or 0 if it must wait for more words.
// It cuts a sentence that is too long only if so many spare words follow the cut.
func (w *Worker) nextBatch(spare int) int {
	ids, whole := w.words.IDs[:min(w.words.Len(), engine.MaxBatch)], 0
	// Each search goes back from as far as a sentence that starts at whole may reach.
	for end := min(len(ids), fstfile.MaxSentence+1); end > max(whole, w.searched); end-- {
		if ids[end-1] == engine.Boundary {
			whole, end = end, min(len(ids), end+fstfile.MaxSentence+1)+1
		}
	}
	if whole > 0 {
		return whole
	}
	if w.words.Len() <= fstfile.MaxSentence+spare {
		w.searched = max(0, min(len(ids), fstfile.MaxSentence+1)-lookBack)
		return 0
	}
	// The cut keeps the words of a multiword token together.
	n := fstfile.MaxSentence
	for w.words.Starts[n] == w.words.Starts[n-1] {
		n--
	}
	return n
}

// tag takes the first n words through the engine and the visitor, and drops them.
func (w *Worker) tag(n int) {
	w.batch = Batch{Text: w.text, Words: w.words.First(n), table: w.Engine.Table}
	w.batch.Columns = w.Engine.Fill(w.batch.IDs, w.Request)
	w.visit(&w.batch)
	w.words.Drop(n)
	w.searched = 0
}
