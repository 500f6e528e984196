package runtime

import (
	"io"
	"iter"
	"strings"

	"github.com/fstag/fstag/internal/format/block"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/internal/run/segment"
	"github.com/fstag/fstag/internal/run/wordtable"
)

// Token is a tagged slice of raw text.
type Token struct {
	// Text is the input from byte Start up to byte End.
	Text       string
	Start, End int64
	// Tag is its word's tag or, for a multiword token, its words' joined by "+".
	Tag string
	// Words is nil but for a token that stands for several words, as French
	// "du" does for "de" and "le".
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

// TagText splits running text into sentences and tokens, and tags them.
func (t *Tagger) TagText(text string) [][]Token {
	var sentences [][]Token
	for sentence := range t.Sentences(strings.NewReader(text)) {
		sentences = append(sentences, sentence)
	}
	return sentences
}

// Sentences reads running text in UTF-8, and yields each tagged sentence as soon
// as the text shows that it has ended, which a blank line always does. A failed
// read is yielded last, after all the text before it.
func (t *Tagger) Sentences(r io.Reader) iter.Seq2[[]Token, error] {
	return func(yield func([]Token, error) bool) {
		s := t.borrowScanner()
		defer t.releaseScanner(s)
		s.yield, s.stopped = yield, false
		blocks := block.NewReader(r, segment.TextCutter(&t.engine().File().Tokenizer))
		for last := false; !last && !s.stopped; last = s.block.Last {
			err := blocks.Next(&s.block)
			s.queue.Start(s.block.Data)
			s.raw.Text()
			s.queue.Finish()
			if err != nil && !s.stopped {
				yield(nil, err)
			}
		}
	}
}

// scanner holds the caches and buffers of one call of Sentences.
type scanner struct {
	names   []string
	block   block.Block
	queue   *segment.Queue
	raw     *segment.Raw
	yield   func([]Token, error) bool
	stopped bool
}

func (t *Tagger) borrowScanner() *scanner {
	if s, ok := t.engine().Scanners().Get().(*scanner); ok {
		return s
	}
	f := t.engine().File()
	s := &scanner{names: f.Tags}
	s.queue = segment.NewQueue(t.engine().NewWorker(wordtable.MaxIDs), s.visit)
	s.raw = segment.NewRaw(s.queue, &f.Tokenizer, wordtable.MaxIDs)
	return s
}

func (t *Tagger) releaseScanner(s *scanner) {
	s.yield = nil
	t.engine().Scanners().Put(s)
}

func (s *scanner) visit(b *segment.Batch) {
	for start, end := range engine.Sentences(b.IDs) {
		if s.stopped {
			return
		}
		s.stopped = !s.yield(s.tokens(b, start, end), nil)
	}
}

func (s *scanner) tokens(b *segment.Batch, start, end int) []Token {
	tokens := make([]Token, 0, end-start)
	// The tokens share one copy of their sentence.
	base := b.Starts[start]
	text := string(b.Text[base:b.Ends[end-1]])
	for i := start; i < end; {
		token := Token{
			Text:  text[b.Starts[i]-base : b.Ends[i]-base],
			Start: s.block.Offset + int64(b.Starts[i]),
			End:   s.block.Offset + int64(b.Ends[i]),
			Tag:   s.names[b.Tags[i]],
		}
		for j, word := range b.Words(i) {
			token.Words = append(token.Words, Word{word, s.names[b.Tags[i+j]]})
			if j > 0 {
				token.Tag += "+" + token.Words[j].Tag
			}
		}
		tokens = append(tokens, token)
		i += max(1, len(token.Words))
	}
	return tokens
}
