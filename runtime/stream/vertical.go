package stream

import (
	"bytes"

	"github.com/fstag/fstag/internal/format/detect"
)

func (s *Stream) vertical(in *input) codec {
	return s.words(in, rowCutter(verticalRows{}), rowReader(verticalRows{}))
}

type verticalRows struct{}

// ends takes the close of a sentence's element, or of one that holds sentences,
// for a blank line. Files that have those most often have no blank lines.
func (verticalRows) ends(line []byte) bool {
	switch string(bytes.TrimSpace(line)) {
	case "", "</s>", "</p>", "</text>", "</doc>":
		return true
	}
	return false
}

// word returns the first column that is not empty, less the spaces around it.
func (verticalRows) word(line []byte) (start, end int, err error) {
	text := bytes.TrimSpace(line)
	if text[0] == '<' && detect.IsMarkup(string(text)) {
		return 0, 0, nil
	}
	first, _, _ := bytes.Cut(text, []byte("\t"))
	start = cap(line) - cap(text)
	return start, start + len(bytes.TrimSpace(first)), nil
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

// appendMarkup passes on SGML lines and blank ones, with the output's line ends.
func appendMarkup(dst, lines []byte) []byte {
	for line := range bytes.Lines(lines) {
		if !isBlank(line) {
			dst = append(dst, trimLineEnd(line)...)
		}
		dst = append(dst, '\n')
	}
	return dst
}
