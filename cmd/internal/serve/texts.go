package serve

import (
	"bytes"
	"encoding/binary"
	"slices"

	"github.com/fstag/fstag/internal/format/block"
	"github.com/fstag/fstag/internal/format/offset"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/internal/run/pipeline"
)

// The columns of an answer, in order.
const (
	textEnds = iota
	sentenceEnds
	spans
	confidences
	tagNames
	lemmas
	columnCount
)

// textTagger answers requests of running texts. It tags them as one, with a blank line after each.
type textTagger struct {
	tagger *engine.Tagger
	worker *pipeline.Worker
	block  block.Block

	// joined holds the texts, and starts has a jump at the start of each.
	joined  []byte
	starts  []offset.Jump
	locator offset.Locator

	columns                  [columnCount][]byte
	texts, sentences, tokens int
}

func newTextTagger(t *engine.Tagger) *textTagger {
	tt := &textTagger{tagger: t}
	tt.worker = pipeline.NewWorker(t, tt.visit)
	tt.worker.Request = engine.Request{Confidence: true}
	return tt
}

func (t *textTagger) appendAnswer(dst, request []byte) []byte {
	t.joined, t.starts, t.texts, t.sentences, t.tokens = t.joined[:0], t.starts[:0], 0, 0, 0
	for text := range bytes.SplitSeq(request, []byte{0}) {
		t.starts = append(t.starts, offset.Jump{At: int64(len(t.joined))})
		t.joined = append(append(t.joined, text...), "\n\n"...)
	}
	t.locator = offset.NewLocator(offset.Chars, t.joined, 0, 0, t.starts)
	blocks := block.NewReader(bytes.NewReader(t.joined), t.tagger.Tokenizer().Cutter())
	for last := false; !last; last = t.block.Last {
		_ = blocks.Next(&t.block) // Reading from memory cannot fail.
		t.worker.Start(t.block.Data)
		t.worker.Text(false)
		t.worker.Finish()
	}
	t.endTexts(len(t.joined))
	for i, column := range t.columns {
		dst = append(binary.LittleEndian.AppendUint64(dst, uint64(len(column))), column...)
		t.columns[i] = column[:0]
	}
	return dst
}

// endTexts ends those that lie wholly before a place in joined.
func (t *textTagger) endTexts(at int) {
	for ; t.texts < len(t.starts) && (at == len(t.joined) || t.texts+1 < len(t.starts) && t.starts[t.texts+1].At <= int64(at)); t.texts++ {
		t.addNumber(textEnds, int64(t.sentences))
	}
}

func (t *textTagger) addNumber(column int, n int64) {
	t.columns[column] = binary.LittleEndian.AppendUint64(t.columns[column], uint64(n))
}

func (t *textTagger) visit(b *pipeline.Batch) {
	f, base, c := t.tagger.File(), int(t.block.Offset), &t.columns
	for start, end := range engine.Sentences(b.IDs) {
		t.endTexts(base + int(b.Starts[start]))
		for i, next := start, 0; i < end; i = next {
			next = b.TokenEnd(i)
			from, to := t.locator.Span(base+int(b.Starts[i]), base+int(b.Ends[i]))
			t.addNumber(spans, from)
			t.addNumber(spans, to)
			// A token of several words, such as French "du", has their tags and their lemmas
			// joined by "+", and the lowest of their confidences.
			for word := i; word < next; word++ {
				c[tagNames] = append(append(c[tagNames], f.Tags[b.Tags[word]]...), '+')
				c[lemmas] = append(append(c[lemmas], b.Lemmas.At(word)...), '+')
			}
			c[tagNames][len(c[tagNames])-1], c[lemmas][len(c[lemmas])-1] = 0, 0
			if b.Confidence != nil {
				c[confidences] = binary.LittleEndian.AppendUint16(c[confidences], uint16(slices.Min(b.Confidence[i:next])))
			}
			t.tokens++
		}
		t.sentences++
		t.addNumber(sentenceEnds, int64(t.tokens))
	}
}
