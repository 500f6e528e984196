package runtime

import (
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/format/block"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/internal/run/pipeline"
)

// Token is a tagged slice of raw text.
type Token struct {
	// Text is the input from byte Start up to byte End.
	Text       string
	Start, End int64
	// Tag is its word's tag or, for a multiword token, its words' joined by "+".
	Tag string
	// Words is nil but for a token that stands for several words, as French "du" does for
	// "de" and "le", or for one word that is broken across lines.
	Words []Word
}

// Word is one word of a multiword token.
type Word struct {
	Text, Tag string
}

// Lemma returns the lemma of a word under a tag. If the model has no lemmas or
// no such tag, that is the word itself.
func (t *Tagger) Lemma(word, tag string) string {
	number, ok := t.engine().FindTag(tag)
	if !ok {
		return word
	}
	return string(t.engine().AppendLemma(nil, []byte(word), number))
}

// TagText splits running text into sentences and tokens, and tags them. The tokens'
// texts are slices of the text given.
func (t *Tagger) TagText(text string) [][]Token {
	r := t.borrowReader()
	defer t.releaseReader(r)
	r.whole, r.yield = text, r.collect
	r.readString(text)
	return append([][]Token(nil), r.sentences...)
}

// Sentences reads running text in UTF-8, and yields each tagged sentence as soon
// as the text shows that it has ended, which a blank line always does. A failed
// read is yielded last, after all the text before it.
//
// A sentence is the caller's to keep. It shares memory with the few dozen around it.
func (t *Tagger) Sentences(src io.Reader) iter.Seq2[[]Token, error] {
	return func(yield func([]Token, error) bool) {
		r := t.borrowReader()
		defer t.releaseReader(r)
		r.yield = yield
		r.read(src)
	}
}

// textReader holds the caches and buffers that reading raw text needs.
type textReader struct {
	tagger *engine.Tagger
	worker *pipeline.Worker
	block  block.Block
	// whole is the input, if it is all in memory.
	whole string
	// visit, if not nil, takes each batch. Otherwise its sentences go to yield, until the
	// caller has had enough and stopped is set.
	visit   func(*pipeline.Batch)
	stopped bool
	yield   func([]Token, error) bool
	// collect is the yield that appends to sentences.
	collect   func([]Token, error) bool
	sentences [][]Token
}

func (t *Tagger) borrowReader() *textReader {
	if r, ok := t.engine().Readers().Get().(*textReader); ok {
		return r
	}
	r := &textReader{tagger: t.engine()}
	r.worker = pipeline.NewWorker(r.tagger, r.take)
	r.collect = func(sentence []Token, _ error) bool {
		r.sentences = append(r.sentences, sentence)
		return true
	}
	return r
}

func (t *Tagger) releaseReader(r *textReader) {
	clear(r.sentences)
	r.whole, r.yield, r.sentences = "", nil, r.sentences[:0]
	r.visit, r.stopped, r.worker.Request = nil, false, engine.Request{}
	t.engine().Readers().Put(r)
}

func (r *textReader) readString(text string) {
	if len(text) > block.ReadSize {
		r.read(strings.NewReader(text))
		return
	}
	r.block = block.Block{Data: append(slices.Grow(r.block.Data[:0], len(text)+block.Slack), text...)}
	r.tagBlock()
}

func (r *textReader) read(src io.Reader) {
	blocks := block.NewReader(src, r.tagger.Tokenizer().Cutter())
	for last := false; !last && !r.stopped; last = r.block.Last {
		err := blocks.Next(&r.block)
		r.tagBlock()
		if err != nil && !r.stopped {
			r.yield(nil, err)
		}
	}
}

func (r *textReader) tagBlock() {
	r.worker.Start(r.block.Data)
	r.worker.Text(false)
	r.worker.Finish()
}

// sharedTokens is how many tokens are allocated together. So few are still in the nearest
// cache, from being zeroed, when they are filled in.
const sharedTokens = 256

func (r *textReader) take(b *pipeline.Batch) {
	if r.visit != nil {
		r.visit(b)
	} else if !r.stopped {
		r.yieldSentences(b)
	}
}

// yieldSentences yields the sentences of a batch. They share one text.
func (r *textReader) yieldSentences(b *pipeline.Batch) {
	first, end := b.TextRange()
	var text string
	if r.whole != "" {
		text = r.whole[r.block.Offset:][first:end]
	} else {
		text = string(b.Text[first:end])
	}
	var tokens []Token
	for start, end := range engine.Sentences(b.IDs) {
		n := end - start
		if n > len(tokens) {
			tokens = make([]Token, max(n, min(sharedTokens, b.Len()-start)))
		}
		sentence := tokens[:n:n]
		tokens = tokens[n:]
		fillTokens(sentence, b, start, text, first, r.block.Offset, r.tagger.File().Tags)
		if len(b.Respelt) > 0 {
			sentence = r.respell(sentence, b, start)
		}
		if !r.yield(sentence, nil) {
			r.stopped = true
			return
		}
	}
}

// fillTokens sets the tokens of the sentence that starts at a word of a batch. The text
// starts at byte first of the batch's block, and that block at an offset of the input.
func fillTokens(sentence []Token, b *pipeline.Batch, start int, text string, first int, offset int64, names []string) {
	starts, ends, tags := b.Starts[start:][:len(sentence)], b.Ends[start:][:len(sentence)], b.Tags[start:][:len(sentence)]
	for i := range sentence {
		t, from, to := &sentence[i], int(starts[i]), int(ends[i])
		t.Text, t.Tag, t.Start, t.End = text[from-first:to-first], names[tags[i]], offset+int64(from), offset+int64(to)
	}
}

// respell makes one token of the words of each respelt token, in a sentence that
// starts at the given word of its batch.
func (r *textReader) respell(sentence []Token, b *pipeline.Batch, start int) []Token {
	joined := sentence[:0]
	for i := 0; i < len(sentence); {
		token, end, isRespelt := sentence[i], b.TokenEnd(start+i)-start, b.IsRespelt(start+i)
		for k := i; k < end && isRespelt; k++ {
			token.Words = append(token.Words, Word{string(r.worker.Engine.Table.Text(b.IDs[start+k])), sentence[k].Tag})
			if k > i {
				token.Tag += "+" + sentence[k].Tag
			}
		}
		joined, i = append(joined, token), end
	}
	return slices.Clip(joined)
}
