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
func (t *Tagger) TagText(text string) (sentences [][]Token) {
	t.cut(text, func(piece string, offset int64) { sentences = t.appendSentences(sentences, piece, offset) })
	return sentences
}

// Sentences reads running text in UTF-8, and yields each tagged sentence as soon
// as the text shows that it has ended, which a blank line always does. A failed
// read is yielded last, after all the text before it.
//
// A sentence is the caller's to keep. It shares memory with the few dozen around it.
func (t *Tagger) Sentences(src io.Reader) iter.Seq2[[]Token, error] {
	return func(yield func([]Token, error) bool) {
		var sentences [][]Token
		for b, err := range t.blocks(src) {
			sentences = t.appendSentences(sentences[:0], string(b.Data), b.Offset)
			for _, sentence := range sentences {
				if !yield(sentence, nil) {
					return
				}
			}
			if err != nil {
				yield(nil, err)
			}
		}
	}
}

// blockSize is how much text is tagged at once. That is about a batch.
const blockSize = 16 << 10

// blocks cuts running text between sentences. An error comes only with the last block.
func (t *Tagger) blocks(src io.Reader) iter.Seq2[*block.Block, error] {
	return func(yield func(*block.Block, error) bool) {
		cutter := t.engine().Tokenizer().Cutter()
		cutter.Size = blockSize
		blocks := block.NewReader(src, cutter)
		for b := new(block.Block); !b.Last; {
			if !yield(b, blocks.Next(b)) {
				return
			}
		}
	}
}

// cut calls use for each block of a text.
func (t *Tagger) cut(text string, use func(piece string, offset int64)) {
	if len(text) <= blockSize {
		use(text, 0)
		return
	}
	for b := range t.blocks(strings.NewReader(text)) {
		use(text[b.Offset:][:len(b.Data)], b.Offset)
	}
}

// sharedTokens is how many tokens are allocated together. So few are still in the nearest
// cache, from being zeroed, when they are filled in.
const sharedTokens = 256

// appendSentences tags a block, which starts at an offset of the input.
func (t *Tagger) appendSentences(dst [][]Token, text string, offset int64) [][]Token {
	names := t.engine().File().Tags
	pipeline.TagText(t.engine(), text, engine.Request{}, func(b *pipeline.Batch) {
		var tokens []Token
		for start, end := range engine.Sentences(b.IDs) {
			n := end - start
			if n > len(tokens) {
				tokens = make([]Token, max(n, min(sharedTokens, b.Len()-1-start)))
			}
			sentence := tokens[:n:n]
			tokens = tokens[n:]
			for i := range sentence {
				token, from, to := &sentence[i], b.Starts[start+i], b.Ends[start+i]
				token.Text, token.Tag, token.Start, token.End = text[from:to], names[b.Tags[start+i]], offset+int64(from), offset+int64(to)
			}
			if len(b.Respelt) > 0 {
				sentence = respell(sentence, b, start)
			}
			dst = append(dst, sentence)
		}
	})
	return dst
}

// respell makes one token of the words of each respelt token, in a sentence that
// starts at the given word of its batch.
func respell(sentence []Token, b *pipeline.Batch, start int) []Token {
	joined := sentence[:0]
	for i := 0; i < len(sentence); {
		token, end := sentence[i], b.TokenEnd(start+i)-start
		for k := i; k < end && (end > i+1 || string(b.Word(start+i)) != token.Text); k++ {
			token.Words = append(token.Words, Word{string(b.Word(start + k)), sentence[k].Tag})
			if k > i {
				token.Tag += "+" + sentence[k].Tag
			}
		}
		joined, i = append(joined, token), end
	}
	return slices.Clip(joined)
}
