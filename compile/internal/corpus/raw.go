package corpus

import (
	"cmp"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/run/tokenizer"
)

// maxRunning cuts running text that shows no sentence end, so that training
// need not hold it whole. No real sentence comes near it.
const maxRunning = 10_000

// rawText reads text through a tokenizer.
type rawText struct {
	*parser
	tokenizer *tokenizer.Tokenizer
	// byLine makes each line one sentence.
	byLine bool
	last   tokenizer.Kind
	pieces []tokenizer.Piece
}

func (p *parser) readRaw(byLine bool) error {
	r := rawText{parser: p, tokenizer: tokenizer.New(cmp.Or(p.Tokenizer, &fstfile.Tokenizer{})), byLine: byLine}
	return p.reader.Lines(r.line)
}

func (r *rawText) line(number int, line string) error {
	blank := true
	for chunk := range chunks(line) {
		blank = false
		r.pieces = r.tokenizer.AppendPieces(r.pieces[:0], []byte(chunk))
		for i, piece := range r.pieces {
			if !r.byLine && (r.tokenizer.Ends(r.last, piece.Kind) || len(r.sentence.Tokens) >= maxRunning) {
				if err := r.flush(); err != nil {
					return err
				}
			}
			r.last = piece.Kind
			r.addPiece(number, chunk[piece.Start:piece.End], piece.Words, i+1 == len(r.pieces) || piece.End < r.pieces[i+1].Start)
		}
	}
	if blank || r.byLine {
		return r.flush()
	}
	return nil
}

func (r *rawText) addPiece(number int, text string, words []string, spaceAfter bool) {
	if words == nil {
		words = []string{text}
	}
	for _, word := range words {
		r.add(number, word, "", "")
	}
	r.sentence.Written = append(r.sentence.Written, Written{Form: text, Words: len(words), SpaceAfter: spaceAfter})
}
