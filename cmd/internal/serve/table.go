package serve

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/format/block"
	"github.com/fstag/fstag/internal/format/offset"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/internal/run/pipeline"
)

// watchedRequests is how many requests are checked for a script that the model has never seen.
// A wrong model shows at once, and a stray foreign text that comes later is worth no warning.
const watchedRequests = 10

// table tags the texts or the sentences of a request, and fills the columns that it asks for.
type table struct {
	tagger   *engine.Tagger
	worker   *pipeline.Worker
	columns  map[string]*column
	scripts  *pipeline.ScriptWatch
	requests int

	// The texts are tagged as one, joined with a blank line after each. starts has a jump
	// at the start of each, from the present one on, and another at the end.
	joined  []byte
	starts  []offset.Jump
	block   block.Block
	locator offset.Locator

	asked []*column
	batch batch
	// tokens counts those of the request so far, and sentences those of the present text.
	tokens, sentences int
}

func newTable(tagger *engine.Tagger, notify func(string)) *table {
	t := &table{tagger: tagger, columns: newColumns(tagger.File()), scripts: pipeline.NewScriptWatch(tagger, notify)}
	t.worker = pipeline.NewWorker(tagger, t.addBatch)
	return t
}

// fill obeys a command, and returns the numbers and the bytes of each column that it names.
func (t *table) fill(command string, body []byte) (parts [][]byte, err error) {
	kind, names, _ := strings.Cut(command, " ")
	t.asked, t.worker.Request, t.tokens, t.sentences = t.asked[:0], engine.Request{}, 0, 0
	t.columns["texts"].reset()
	t.columns["sentences"].reset()
	for name := range strings.FieldsSeq(names) {
		c, r := t.columns[name], &t.worker.Request
		if c == nil {
			return nil, fmt.Errorf("there is no column %q", name)
		}
		c.reset()
		t.asked, r.Confidence, r.Outputs = append(t.asked, c), r.Confidence || name == "confidence", r.Outputs || c.isOutput
	}
	t.joined, t.starts = t.joined[:0], append(t.starts[:0], offset.Jump{})
	for text, rest, ok := bytes.Cut(body, []byte{0}); ok; text, rest, ok = bytes.Cut(rest, []byte{0}) {
		t.joined = append(append(t.joined, text...), "\n\n"...)
		t.starts = append(t.starts, offset.Jump{At: int64(len(t.joined))})
	}
	t.locator = offset.NewLocator(offset.Chars, t.joined, 0, 0, t.starts)
	if kind == "words" {
		t.addSentences()
	} else {
		t.addTexts()
	}
	t.endTexts(len(t.joined))
	for _, c := range t.asked {
		if parts = append(parts, c.numbers, c.bytes); max(len(t.joined), len(c.bytes)) > math.MaxInt32 {
			return nil, errors.New("a text must fit in 2 GiB; give fstrun a file instead")
		}
	}
	return parts, nil
}

func (t *table) addSentences() {
	t.block.Data, t.block.Offset = append(slices.Grow(t.block.Data[:0], len(t.joined)+block.Slack), t.joined...), 0
	t.worker.Start(t.block.Data)
	at := 0
	for line := range bytes.Lines(t.joined) {
		if len(line) > 1 {
			t.worker.Word(at, at+len(line)-1)
		} else {
			t.worker.EndSentence()
		}
		at += len(line)
		t.worker.Drain()
	}
	t.worker.Finish()
}

func (t *table) addTexts() {
	if t.requests++; t.requests <= watchedRequests {
		t.scripts.SampleText("the text", t.joined)
		t.scripts.Finish("the text")
	}
	blocks := block.NewReader(bytes.NewReader(t.joined), t.tagger.Tokenizer().Cutter())
	for last := false; !last; last = t.block.Last {
		_ = blocks.Next(&t.block) // Reading from memory cannot fail.
		t.worker.Start(t.block.Data)
		t.worker.Text(false)
		t.worker.Finish()
	}
}

// endTexts ends those that lie wholly before a byte of joined.
func (t *table) endTexts(at int) {
	for ; len(t.starts) > 1 && t.starts[1].At <= int64(at); t.starts, t.sentences = t.starts[1:], 0 {
		t.columns["texts"].number(t.tokens)
	}
}

func (t *table) addBatch(b *pipeline.Batch) {
	base, tokens := int(t.block.Offset), t.batch.tokens[:0]
	for start, end := range engine.Sentences(b.IDs) {
		t.endTexts(base + int(b.Starts[start]))
		for i, next := start, 0; i < end; i, t.tokens = next, t.tokens+1 {
			from, to := t.locator.Span(base+int(b.Starts[i]), base+int(b.Ends[i]))
			next = b.TokenEnd(i)
			tokens = append(tokens, token{i, next - 1, int(from), int(to), t.sentences})
		}
		t.sentences++
		t.columns["sentences"].number(t.tokens)
	}
	t.batch = batch{b, tokens}
	for _, c := range t.asked {
		c.add(c, &t.batch)
	}
}
