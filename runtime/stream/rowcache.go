package stream

import (
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/internal/run/memory"
	"github.com/fstag/fstag/internal/run/pipeline"
)

const (
	// cacheRowsAfter is how many words a worker prints before a rowCache will pay.
	cacheRowsAfter = 2000
	// A rowCache has so many places. It keeps no longer row than maxRow, and starts afresh
	// when it has maxRowText bytes of them.
	rowPlaces  = 1 << 17
	maxRow     = 1 << 10
	maxRowText = 8 << 20
)

// A rowSyntax writes a word the same way wherever it stands, but for what goes in one gap.
type rowSyntax interface {
	// row appends a token of one word, and returns where in out the gap is. It reports whether
	// the row may be used again.
	row(dst []byte, t *token) (out []byte, gap int, keep bool)
}

// A rowCopier is a rowSyntax that fills the gap. Its method writes some words of one sentence,
// none of which is respelt.
type rowCopier interface {
	copyRows(p *printer, b *pipeline.Batch, rows *rowCache, from, to int)
}

// rowCache is the fast path for any output with more than words and tags. It keeps the row
// that the syntax has written for each word with each tag and bundle, so that it need only be copied.
type rowCache struct {
	to     Format
	text   []byte
	places []rowPlace
	// evictions is the word table's count, when the places were filled.
	evictions int

	// These say where in text the row of each word of a batch starts and ends, and has its gap.
	starts, ends, gaps []uint32
}

type rowPlace struct {
	key         uint64
	start       uint32
	length, gap uint16
}

// rowsFor returns the worker's cache for an output, or nil if a word's row depends on more than
// the cache knows, or the worker has yet to print enough words.
func (p *printer) rowsFor(b *pipeline.Batch) *rowCache {
	w, f := p.worker, p.stream.tagger.File()
	if w.printed += int64(b.Len()); w.printed < p.stream.cacheRowsAfter || !p.hasRows ||
		p.all && f.Rules != nil || p.full && (p.confident || len(f.Outputs) > 1) {
		return nil
	}
	if w.rows.to != p.in.to {
		w.rows = rowCache{to: p.in.to}
	}
	w.rows.find(p, b)
	return &w.rows
}

// rowVariants returns the column that a word's row depends on, beside its tag.
func rowVariants(b *pipeline.Batch) []fstfile.Symbol {
	for _, column := range [...][]fstfile.Symbol{b.Bundles, b.Confidence} {
		if column != nil {
			return column
		}
	}
	return noVariants[:]
}

var noVariants [engine.MaxBatch]fstfile.Symbol

// find locates the rows of a batch's words. That of a boundary is empty.
func (c *rowCache) find(p *printer, b *pipeline.Batch) {
	if evictions := p.worker.Engine.Table.Evictions; c.places == nil {
		c.text, c.places = memory.Make(maxRowText)[:0], memory.MakeValues[rowPlace](rowPlaces)
	} else if c.evictions != evictions || len(c.text) > maxRowText-maxRowText/16 {
		c.text, c.evictions = c.text[:0], evictions
		clear(c.places)
	}
	n := b.Len()
	c.starts, c.ends, c.gaps = slices.Grow(c.starts[:0], n)[:n], slices.Grow(c.ends[:0], n)[:n], slices.Grow(c.gaps[:0], n)[:n]
	ids, tags, variants, starts, ends, gaps := b.IDs[:n], b.Tags[:n], rowVariants(b)[:n], c.starts, c.ends, c.gaps
	places := (*[rowPlaces]rowPlace)(c.places)
	for i, id := range ids {
		// The rows of frequent words lie together, as their IDs do.
		const spread = 7919
		gaps[i] = (uint32(id) + spread*(uint32(tags[i])+uint32(variants[i])<<5)) % rowPlaces
	}
	memory.Prefetch(c.places, 1, gaps)
	for i, id := range ids {
		key, place := uint64(id)<<32|uint64(tags[i])<<16|uint64(variants[i]), &places[gaps[i]%rowPlaces]
		if place.key == key {
			starts[i], ends[i], gaps[i] = place.start, place.start+uint32(place.length), place.start+uint32(place.gap)
			continue
		}
		start := len(c.text)
		gap, keep := c.add(p, b, i)
		starts[i], ends[i], gaps[i] = uint32(start), uint32(len(c.text)), uint32(gap)
		if length := len(c.text) - start; keep && length <= maxRow {
			*place = rowPlace{key, uint32(start), uint16(length), uint16(gap - start)}
		}
	}
	c.text = slices.Grow(c.text, wide)
	memory.Prefetch(c.text, 1, starts)
}

// add appends the row of word i to the text.
func (c *rowCache) add(p *printer, b *pipeline.Batch, i int) (gap int, keep bool) {
	if b.IDs[i] == engine.Boundary {
		return len(c.text), true
	}
	t := &p.token
	t.source, t.text, t.first, t.words = b.Word(i), b.Word(i), true, t.words[:0]
	mayVary := p.addWord(b, i)
	c.text, gap, keep = p.syntax.(rowSyntax).row(c.text, t)
	return gap, keep && !mayVary
}

// wide is how many bytes appendWide copies.
const wide = 128

// appendWide is append. It copies at a fixed width where it can, since a copy of any
// length branches on that length, which the processor cannot foresee.
func appendWide(dst, text []byte) []byte {
	n := len(dst)
	if len(text) > wide || min(cap(dst)-n, cap(text)) < wide {
		return append(dst, text...)
	}
	// Go copies in line only 16 bytes at a time.
	type piece = [16]byte
	to, from := dst[n:n+wide], text[:wide]
	*(*piece)(to) = piece(from)
	*(*piece)(to[16:]) = piece(from[16:])
	*(*piece)(to[32:]) = piece(from[32:])
	*(*piece)(to[48:]) = piece(from[48:])
	*(*piece)(to[64:]) = piece(from[64:])
	*(*piece)(to[80:]) = piece(from[80:])
	*(*piece)(to[96:]) = piece(from[96:])
	*(*piece)(to[112:]) = piece(from[112:])
	return dst[:n+len(text)]
}
