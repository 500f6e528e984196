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
)

// batchPieces is more than the longest sentence. With a boundary after each, so
// many still make one batch.
const batchPieces = engine.MaxBatch / 2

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

	format analyser.Format
	style  Style
	cache  *cache

	// pieces locates units, and breaks as empty spans. found has their numbers.
	pieces scan.Spans
	found  []engine.ID
	// A batch has a number and a place in the block for each unit and boundary.
	ids    []engine.ID
	places []span
	// written is how much of the block has its output.
	written int

	// choice has the alternative chosen for each of ids.
	choice    []int
	surviving []bool
	kept      []uint32
}

// span locates bytes in a block or a unit.
type span struct{ start, end uint32 }

// NewTagger returns a tagger that has a new worker to itself. The tagset is that of the
// worker's file.
func NewTagger(w *engine.Worker, tagset *Tagset, f analyser.Format, style Style) *Tagger {
	return &Tagger{format: f, style: style, cache: newCache(w, tagset, f)}
}

// Append appends the output for a block that the format's Cutter has cut. With
// an error, it appends the output for all that comes before the fault.
func (t *Tagger) Append(dst []byte, b *block.Block) ([]byte, error) {
	s := analyser.NewScanner(t.format, b)
	defer t.Listener.Finish(&s)
	for t.written = 0; ; {
		t.pieces.Resize(0)
		passed, more, err := s.Gather(&t.pieces, batchPieces)
		var fault string
		if t.found, fault = t.cache.find(t.found, b.Data, t.pieces); fault != "" {
			passed, more = int(t.pieces.Starts[len(t.found)]), false
			err = &analyser.Error{Offset: b.Offset + int64(passed), Cause: fault}
		}
		survived := err != nil && t.Listener.Fault(err) == nil
		if open := t.arrange(); more && open.Units > 0 {
			// The sentence that is not yet whole starts the next batch.
			t.ids, passed = t.ids[:len(t.ids)-open.Units], open.First
			s.Rewind(passed)
		}
		switch dst = t.finish(dst, b.Data[:passed]); {
		case survived && fault != "":
			s.Rewind(int(t.pieces.Ends[len(t.found)]))
		case survived:
			return append(dst, b.Data[passed:]...), nil
		case !more:
			return dst, err
		}
	}
}

// arrange makes a batch of the pieces found, and returns its unfinished sentence.
func (t *Tagger) arrange() (open analyser.Sentence) {
	ids, places := slices.Grow(t.ids[:0], engine.MaxBatch)[:engine.MaxBatch], slices.Grow(t.places[:0], engine.MaxBatch)[:engine.MaxBatch]
	n, starts, ends := 0, t.pieces.Starts, t.pieces.Ends
	for i, id := range t.found {
		if open.FullBefore(int(starts[i])) {
			ids[n], open = engine.Boundary, analyser.Sentence{}
			n++
		}
		ids[n], places[n] = id, span{starts[i], ends[i]}
		n++
		if open.Add(int(starts[i])); t.cache.entry(id).endsSentence {
			ids[n], open = engine.Boundary, analyser.Sentence{}
			n++
		}
	}
	t.ids, t.places = ids[:n], places[:n]
	return open
}

// finish tags the batch, and appends the output for the rest of data.
func (t *Tagger) finish(dst, data []byte) []byte {
	t.enforce(t.propose())
	for start, end := range engine.Sentences(t.ids) {
		if matcher := t.cache.worker.Matcher(); matcher != nil && t.style.All {
			t.surviving = matcher.Surviving(t.surviving[:0], t.cache.worker.RuleWords(t.ids[start:end]), t.choice[start:end])
		}
		dst = t.write(dst, data, start, end)
		t.Stats.Units += int64(end - start)
		t.Stats.Sentences++
	}
	dst = append(dst, data[t.written:]...)
	t.written = len(data)
	return dst
}

// propose tags the batch, and chooses for each unit the best option with its tag. It
// returns the tags of the options chosen.
func (t *Tagger) propose() []fstfile.Tag {
	tags := t.cache.worker.Propose(t.ids)
	t.choice = slices.Grow(t.choice[:0], len(tags))[:len(tags)]
	for i, id := range t.ids {
		e := t.cache.entry(id)
		choice, tag := t.cache.choose(e, tags[i]), tags[i]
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
	for _, change := range t.cache.worker.Enforce(t.ids, tags) {
		t.choice[change.Word] = change.Alternative
	}
}
