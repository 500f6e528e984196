// Package readings tags a morphological analyser's output. It turns each unit into an
// ordinary word for the engine, and writes the stream back with the readings chosen.
package readings

import (
	"slices"

	"github.com/fstag/fstag/internal/format/analyser"
	"github.com/fstag/fstag/internal/format/block"
	"github.com/fstag/fstag/internal/format/scan"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/internal/run/wordtable"
)

// batchUnits is when a batch is tagged, at its next boundary. With the longest sentence more,
// it still fits in a batch of the engine's.
const batchUnits = min(1024, engine.MaxBatch-analyser.MaxUnits-1)

// Stats counts what a Tagger has seen.
type Stats struct {
	Units, Unknown, Sentences int64
}

// Tagger chooses readings in the blocks of a stream. It is for one goroutine.
// After an error, its output is of no use.
type Tagger struct {
	// Stats is the caller's to read and reset between blocks.
	Stats Stats
	// Listener is the caller's to set.
	Listener analyser.Listener

	style Style
	cache

	// pieces locates a block's units, and its breaks as empty spans. found has their IDs.
	pieces scan.Spans
	found  []engine.ID
	flags  []wordtable.Flags
	// A batch has an ID, a place in the block and a choice of alternative for each unit and boundary.
	ids    []engine.ID
	places []span
	choice []int
	// written is how much of the block has its output.
	written int
}

// span locates bytes in a block or a unit.
type span struct{ start, end uint32 }

// NewTagger returns a tagger that has a new worker to itself. The tagset is that of the
// worker's file.
func NewTagger(w *engine.Worker, tagset *Tagset, f analyser.Format, style Style) *Tagger {
	return &Tagger{style: style, cache: cache{worker: w, tagset: tagset, format: f, entries: make([]entry, 1)}}
}

// Append appends the output for a block that the format's Cutter has cut. With
// an error, it appends the output for all that comes before the fault.
func (t *Tagger) Append(dst []byte, b *block.Block) ([]byte, error) {
	s := analyser.NewScanner(t.format, b)
	defer t.Listener.Finish(s)
	sound, err := t.gather(s, b.Data)
	var open analyser.Sentence
	for i, id := range t.found {
		start, end := int(t.pieces.Starts[i]), int(t.pieces.Ends[i])
		if start == end {
			open = analyser.Sentence{}
			continue
		}
		if fault := t.define(id, b.Data[start:end]); fault != "" {
			if err := t.Listener.Fault(&analyser.Error{Offset: b.Offset + int64(start), Cause: fault}); err != nil {
				return t.finish(dst, b.Data[:start]), err
			}
			open = analyser.Sentence{}
			continue
		}
		if open.Add(start) {
			if t.push(engine.Boundary, start, start); len(t.ids) >= batchUnits {
				dst = t.finish(dst, b.Data[:start])
			}
		}
		if t.push(id, start, end); t.entry(id).endsSentence {
			open = analyser.Sentence{}
		}
	}
	if err = t.Listener.Fault(err); err == nil {
		sound = len(b.Data)
	}
	return t.finish(dst, b.Data[:sound]), err
}

// gather starts on a block. It looks up all its units at once, so that their waits for memory
// overlap. Its results are those of Scanner.Stop.
func (t *Tagger) gather(s *analyser.Scanner, data []byte) (sound int, err error) {
	t.trim()
	t.pieces.Resize(0)
	p, start, end := s.Next()
	for ; p == analyser.UnitPiece || p == analyser.BreakPiece; p, start, end = s.Next() {
		if p == analyser.BreakPiece {
			end = start
		}
		t.pieces.Add(start, end)
	}
	n := t.pieces.Len()
	t.found, t.flags, t.written = slices.Grow(t.found[:0], n)[:n], slices.Grow(t.flags[:0], n)[:n], 0
	t.worker.Table.FindAll(t.found, t.flags, data[:len(data)+wordtable.Slack], t.pieces)
	return s.Stop(p, start)
}

func (t *Tagger) push(id engine.ID, start, end int) {
	t.ids, t.places = append(t.ids, id), append(t.places, span{uint32(start), uint32(end)})
}

// finish tags the batch and empties it, and appends the output for the rest of data.
func (t *Tagger) finish(dst, data []byte) []byte {
	t.enforce(t.propose())
	for start, end := range engine.Sentences(t.ids) {
		dst = t.write(dst, data, start, end)
		t.Stats.Units += int64(end - start)
		t.Stats.Sentences++
	}
	dst = append(dst, data[t.written:]...)
	t.ids, t.places, t.written = t.ids[:0], t.places[:0], len(data)
	return dst
}

// propose tags the batch, and chooses for each unit the best option with its tag. It
// returns the tags of the options chosen.
func (t *Tagger) propose() []fstfile.Tag {
	tags := t.worker.Propose(t.ids)
	t.choice = slices.Grow(t.choice[:0], len(tags))[:len(tags)]
	for i, id := range t.ids {
		e := t.entry(id)
		choice, tag := e.choose(tags[i]), tags[i]
		if choice == 0 {
			tag = e.likeliest
		}
		if t.choice[i], tags[i] = choice, tag; e.unknown {
			t.Stats.Unknown++
		}
	}
	return tags
}

// enforce lets the rules repair the choice.
func (t *Tagger) enforce(tags []fstfile.Tag) {
	for _, change := range t.worker.Enforce(t.ids, tags) {
		t.choice[change.Word] = change.Alternative
	}
}
