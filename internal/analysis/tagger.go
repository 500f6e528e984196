package analysis

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/fstag/fstag/internal/block"
	"github.com/fstag/fstag/internal/engine"
	"github.com/fstag/fstag/internal/grammar"
	"github.com/fstag/fstag/internal/schema"
)

// batchUnits is where a batch stops taking sentences. One more always fits.
const batchUnits = engine.MaxBatch - maxUnits - 2

// Stats counts what a Tagger has seen.
type Stats struct {
	Units, Unknown, Sentences int64
	Rules                     grammar.Counts
}

// Tagger chooses readings in the blocks of a stream. It is for one goroutine.
type Tagger struct {
	// Stats is the caller's to read and reset between blocks.
	Stats Stats

	format Format
	style  Style
	cache  *cache

	// A batch has a number and a place in the block for each unit and boundary.
	ids    []engine.ID
	places []span
	// written is how much of the block has its output.
	written int

	words     []grammar.Word
	choice    []int
	surviving []bool
	kept      []uint32
}

// span locates bytes in a block or a unit.
type span struct{ start, end uint32 }

// NewTagger returns a tagger that caches the given number of distinct units.
// The tagset is that of the engine's file.
func NewTagger(e *engine.Tagger, tagset *Tagset, capacity int, f Format, style Style) *Tagger {
	return &Tagger{format: f, style: style, cache: newCache(e, tagset, capacity)}
}

// Append appends the output for a block that the format's Cutter has cut. With
// an error, it appends the output for all that comes before the fault.
func (t *Tagger) Append(dst []byte, b *block.Block) ([]byte, error) {
	s := newScanner(t.format, b)
	t.written = 0
	t.cache.reserve()
	for {
		p, start, end := s.next()
		switch p {
		case unitPiece:
			id, fault := t.cache.find(t.format, s.data[start:end])
			if fault != "" {
				return t.finish(dst, s.data[:start]), &Error{b.Offset + int64(start), fault}
			}
			t.ids, t.places = append(t.ids, id), append(t.places, span{uint32(start), uint32(end)})
			e := &t.cache.entries[id]
			if t.Stats.Unknown += count(e.unknown); !e.endsSentence {
				continue
			}
			s.endSentence()
		case breakPiece:
		case partialUnit:
			return t.finish(dst, s.data[:start]), s.fault(b, p, start)
		default:
			return t.finish(dst, s.data), s.fault(b, p, start)
		}
		t.ids, t.places = append(t.ids, engine.Boundary), append(t.places, span{})
		if len(t.ids) >= batchUnits {
			dst = t.finish(dst, s.data[:end])
			t.cache.reserve()
		}
	}
}

// count compiles to no branch.
func count(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

// finish tags the batch, and appends the output for the rest of data.
func (t *Tagger) finish(dst, data []byte) []byte {
	tags := t.cache.worker.Propose(t.ids)
	for start, end := range engine.Sentences(t.ids) {
		ids := t.ids[start:end]
		t.choose(ids, tags[start:end])
		dst = t.write(dst, data, ids, t.places[start:end])
		t.Stats.Units += int64(len(ids))
		t.Stats.Sentences++
	}
	dst = append(dst, data[t.written:]...)
	t.ids, t.places, t.written = t.ids[:0], t.places[:0], len(data)
	return dst
}

// Choose returns the reading chosen for each unit of one sentence that a Reader
// has found, or nil for a unit with none. The readings are slices of the units.
func (t *Tagger) Choose(units [][]byte) ([][]byte, error) {
	t.cache.reserve()
	ids := make([]engine.ID, len(units))
	for i, raw := range units {
		var fault string
		if ids[i], fault = t.cache.find(t.format, raw); fault != "" {
			return nil, fmt.Errorf("%s: %s", bytes.TrimSpace(raw), fault)
		}
	}
	t.choose(ids, t.cache.worker.Propose(ids))
	readings := make([][]byte, len(units))
	for i, id := range ids {
		if e := &t.cache.entries[id]; e.options.start < e.options.end {
			text := t.cache.chosen(e, t.choice[i])
			readings[i] = units[i][text.start:text.end]
		}
	}
	return readings, nil
}

// choose turns a sentence's tags into a choice of options, and lets the rules mend it.
func (t *Tagger) choose(ids []engine.ID, tags []schema.Tag) {
	choice, words := slices.Grow(t.choice[:0], len(ids))[:len(ids)], slices.Grow(t.words[:0], len(ids))[:len(ids)]
	for i, id := range ids {
		e := &t.cache.entries[id]
		choice[i], words[i] = t.cache.choose(e, tags[i]), e.word
	}
	if t.choice, t.words = choice, words; t.cache.matcher == nil {
		return
	}
	t.Stats.Rules.Add(t.cache.matcher.Choose(t.words, t.choice))
	if t.style.All {
		t.surviving = t.cache.matcher.Surviving(t.surviving[:0], t.words, t.choice)
	}
}
