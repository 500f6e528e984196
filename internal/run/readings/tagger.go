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
	"github.com/fstag/fstag/internal/run/rulecheck"
)

// batchPieces is more than the longest sentence. With a boundary after each, so
// many still make one batch.
const batchPieces = engine.MaxBatch / 2

// Stats counts what a Tagger has seen.
type Stats struct {
	Units, Unknown, Sentences int64
	Rules                     rulecheck.Counts
}

// Tagger chooses readings in the blocks of a stream. It is for one goroutine.
// After an error, its output is of no use.
type Tagger struct {
	// Stats is the caller's to read and reset between blocks.
	Stats Stats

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

	words     []rulecheck.Word
	choice    []int
	surviving []bool
	kept      []uint32
}

// span locates bytes in a block or a unit.
type span struct{ start, end uint32 }

// NewTagger returns a tagger that caches the given number of distinct units.
// The tagset is that of the engine's file.
func NewTagger(e *engine.Tagger, tagset *Tagset, capacity int, f analyser.Format, style Style) *Tagger {
	return &Tagger{format: f, style: style, cache: newCache(e, tagset, f, capacity)}
}

// Append appends the output for a block that the format's Cutter has cut. With
// an error, it appends the output for all that comes before the fault.
func (t *Tagger) Append(dst []byte, b *block.Block) ([]byte, error) {
	s := analyser.NewScanner(t.format, b)
	for t.written = 0; ; {
		t.pieces.Resize(0)
		passed, more, err := s.Gather(&t.pieces, batchPieces)
		var fault string
		if t.found, fault = t.cache.find(t.found, b.Data, t.pieces); fault != "" {
			passed, more = int(t.pieces.Starts[len(t.found)]), false
			err = &analyser.Error{Offset: b.Offset + int64(passed), Cause: fault}
		}
		if open := t.arrange(); more && open.Units > 0 {
			// The sentence that is not yet whole starts the next batch.
			t.ids, passed = t.ids[:len(t.ids)-open.Units], open.First
			s.Rewind(passed)
		}
		if dst = t.finish(dst, b.Data[:passed]); !more {
			return dst, err
		}
	}
}

// arrange makes a batch of the pieces found, and returns its unfinished sentence.
func (t *Tagger) arrange() (open analyser.Sentence) {
	ids, places := slices.Grow(t.ids[:0], engine.MaxBatch)[:engine.MaxBatch], slices.Grow(t.places[:0], engine.MaxBatch)[:engine.MaxBatch]
	n, entries, starts, ends := 0, t.cache.entries, t.pieces.Starts, t.pieces.Ends
	for i, id := range t.found {
		if open.FullBefore(int(starts[i])) {
			ids[n], open = engine.Boundary, analyser.Sentence{}
			n++
		}
		ids[n], places[n] = id, span{starts[i], ends[i]}
		n++
		if open.Add(int(starts[i])); entries[id].endsSentence {
			ids[n], open = engine.Boundary, analyser.Sentence{}
			n++
		}
	}
	t.ids, t.places = ids[:n], places[:n]
	return open
}

// finish tags the batch, and appends the output for the rest of data.
func (t *Tagger) finish(dst, data []byte) []byte {
	tags := t.cache.worker.Propose(t.ids)
	for start, end := range engine.Sentences(t.ids) {
		ids := t.ids[start:end]
		t.propose(ids, tags[start:end])
		t.enforce()
		dst = t.write(dst, data, ids, t.places[start:end])
		t.Stats.Units += int64(len(ids))
		t.Stats.Sentences++
	}
	dst = append(dst, data[t.written:]...)
	t.written = len(data)
	return dst
}

// propose turns a sentence's tags into a choice of options.
func (t *Tagger) propose(ids []engine.ID, tags []fstfile.Tag) {
	choice, words := slices.Grow(t.choice[:0], len(ids))[:len(ids)], slices.Grow(t.words[:0], len(ids))[:len(ids)]
	unknown := t.Stats.Unknown
	for i, id := range ids {
		e := &t.cache.entries[id]
		if choice[i], words[i] = e.choose(tags[i]), e.word; e.many {
			choice[i] = t.cache.search(e, tags[i])
		}
		if e.unknown {
			unknown++
		}
	}
	t.choice, t.words, t.Stats.Unknown = choice, words, unknown
}

// enforce lets the rules mend the choice.
func (t *Tagger) enforce() {
	if t.cache.matcher == nil {
		return
	}
	t.Stats.Rules.Add(t.cache.matcher.Choose(t.words, t.choice))
	if t.style.All {
		t.surviving = t.cache.matcher.Surviving(t.surviving[:0], t.words, t.choice)
	}
}
