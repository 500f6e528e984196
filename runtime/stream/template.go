package stream

import (
	"bytes"
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/internal/run/pipeline"
	"github.com/fstag/fstag/internal/run/wordtable"
)

// A filler is a syntax with a fast twin, which fills in templates.
type filler interface {
	// template appends a token of one word, with gap for its offsets. It returns how many
	// gaps that is, with the word's own.
	template(dst []byte, t *token) (out []byte, gaps int)
	// escape appends a word or a lemma as the syntax writes it.
	escape(dst, text []byte) []byte
	// fill writes words of one sentence from the ith on, and returns where it stopped. That may be at any word.
	fill(p *printer, b *pipeline.Batch, i int) int
}

const (
	// gap stands in a template for a word, its offsets or its lemma. UTF-8 has no such byte.
	gap                      = "\xff"
	recentBits, maxTemplates = 11, 1 << 13
	// wide is the most bytes of a word or a lemma that a filler takes.
	wide = wordtable.EditSlack
)

// templates holds one worker's templates for one output format. The syntax writes one for each
// combination of columns. They are few, so they stay in the processor's cache, as whole rows would not.
type templates struct {
	to  Format
	all []template
	// hasLong is set if any has a tail that is more than short.
	hasLong bool
	// byKey has the index of each, and recent of those that came last.
	byKey  map[uint64]uint16
	recent [1 << recentBits]struct {
		// key has its bits inverted, so that a free place matches none.
		key   uint64
		index uint16
	}
	// lemmas holds them as the syntax writes them. It has no edit for a word that needs escapes.
	lemmas  wordtable.Edits
	scratch []byte
	// words has an item for each word of the batch, and one more.
	words []readyWord
}

// readyWord is what a filler needs of a word. Its lemma has no edit if the syntax itself must write it.
type readyWord struct {
	lemma         wordtable.Edit
	start         uint32
	template      uint16
	length, glued uint8
}

// template holds what lies between a word and its offsets or its lemma, and the tail after both.
type template struct {
	middle                   [wide]byte
	tail                     [9]short
	middleLength, tailLength uint8
}

var noColumn [engine.MaxBatch]fstfile.Symbol

func orNoColumn(symbols []fstfile.Symbol, n int) []fstfile.Symbol {
	if symbols == nil {
		symbols = noColumn[:]
	}
	return symbols[:n]
}

// start finds the template and the lemma of each word of a batch.
func (c *templates) start(p *printer, b *pipeline.Batch) {
	if c.to != p.in.to || len(c.all) > maxTemplates {
		// Template 0 stands for any that does not fit.
		*c = templates{to: p.in.to, all: make([]template, 1), byKey: map[uint64]uint16{}}
	}
	n := b.Len()
	c.lemmas.Start(p.worker.Engine.Table, b.IDs)
	c.words = slices.Grow(c.words[:0], n+1)[:n+1]
	words, tags, starts, ends := c.words[:n], b.Tags[:n], b.Starts[:n], b.Ends[:n]
	for i, id := range b.IDs[:n] {
		edit := c.lemmas.Find(id, tags[i])
		if edit == nil {
			edit = c.addLemma(p, b, i)
		}
		w := &words[i]
		w.lemma, w.start, w.length = *edit, starts[i], uint8(ends[i]-starts[i])
	}
	xpos, feats, confidence := orNoColumn(b.XPOS.Symbols, n), orNoColumn(b.Feats.Symbols, n), orNoColumn(b.Confidence, n)
	for i, tag := range tags {
		const mixer = 0x9E3779B97F4A7C15
		key := uint64(tag) | uint64(xpos[i])<<16 | uint64(feats[i])<<32 | uint64(confidence[i])<<48
		place := &c.recent[key*mixer>>(64-recentBits)]
		if place.key != ^key {
			if place.key, place.index = ^key, c.find(p, b, i, key); place.index == 0 {
				place.key, words[i].lemma.Length = 0, wordtable.NoEdit
			}
		}
		words[i].template = place.index
	}
	for _, i := range b.Respelt {
		words[i].lemma.Length = wordtable.NoEdit
	}
	c.words[n] = readyWord{lemma: wordtable.Edit{Length: wordtable.NoEdit}}
}

// find returns the index of the template of word i.
func (c *templates) find(p *printer, b *pipeline.Batch, i int, key uint64) uint16 {
	index, isKnown := c.byKey[key]
	if isKnown {
		return index
	}
	t := token{source: []byte(gap), text: []byte(gap), first: true, words: make([]word, 1)}
	p.readWord(&t.words[0], b, i)
	t.words[0].text, t.words[0].lemma = t.text, t.text
	row, gaps := p.filler.template(nil, &t)
	if p.lemma {
		gaps++
	}
	if parts, made := bytes.Split(row, []byte(gap)), (template{}); len(parts) == gaps+1 {
		middle, tail := parts[1][:min(gaps-1, 1)*len(parts[1])], parts[gaps]
		made.middleLength, made.tailLength = uint8(copy(made.middle[:], middle)), uint8(len(tail))
		if len(middle) <= wide && len(tail) <= len(made.tail)*len(short{}) {
			for k := range made.tail {
				copy(made.tail[k][:], tail[min(k*len(short{}), len(tail)):])
			}
			index, c.all, c.hasLong = uint16(len(c.all)), append(c.all, made), c.hasLong || len(tail) > len(short{})
		}
	}
	c.byKey[key] = index
	return index
}

// addLemma keeps the lemma of word i, which is empty if the output has none.
func (c *templates) addLemma(p *printer, b *pipeline.Batch, i int) *wordtable.Edit {
	word := b.Word(i)
	c.scratch = p.filler.escape(c.scratch[:0], word)
	keep := b.IDs[i] != engine.Boundary && bytes.Equal(c.scratch, word) && (c.to != CoNLLU || !startsWithMark(word))
	if c.scratch = c.scratch[:0]; p.lemma && keep {
		lemma, mayVary := b.Lemmas.Find(i)
		c.scratch, keep = p.filler.escape(c.scratch, lemma), !mayVary
	}
	return c.lemmas.Set(b.IDs[i], b.Tags[i], word, c.scratch, keep && max(len(word), len(c.scratch)) <= wide)
}
