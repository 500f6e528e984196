package stream

import (
	"bytes"

	"github.com/fstag/fstag/internal/format/vertical"
)

func (s *Stream) vertical(in *input) codec {
	return s.words(in, rowCutter(verticalRows{}), rowReader(verticalRows{}))
}

type verticalRows struct{}

func (verticalRows) ends(line []byte) bool { return vertical.Classify(line, '\t').EndsSentence() }

func (verticalRows) word(line, after []byte, open bool) (start, end int, err error) {
	if vertical.Classify(line, '\t') == vertical.Row || vertical.IsPlaceholder(line, after, open) {
		start, end = vertical.Word(line)
	}
	return start, end, nil
}

// verticalTSV writes a line for each line of a vertical file.
type verticalTSV struct {
	tsvSyntax
	copier *copier
}

func (v verticalTSV) token(dst []byte, t *token) []byte {
	dst, _ = v.copier.take(dst, t)
	return v.tsvSyntax.token(dst, t)
}

func (verticalTSV) end(dst []byte, _ bool) []byte { return dst }

// appendMarkup copies SGML lines and blank ones, with the output's line ends.
func appendMarkup(dst, lines []byte) []byte {
	for line := range bytes.Lines(lines) {
		if !isBlank(line) {
			dst = append(dst, trimLineEnd(line)...)
		}
		dst = append(dst, '\n')
	}
	return dst
}
