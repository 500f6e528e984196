package stream

// guessMark follows the tag of a guessed word, in slash and TSV output.
const guessMark = '*'

func appendString(dst []byte, s string) []byte { return append(dst, s...) }

// appendEach appends a separator, then a column of each of a token's words with
// "+" between them.
func appendEach(dst []byte, separator byte, t *token, column func([]byte, *word) []byte) []byte {
	for i := range t.words {
		dst = column(append(dst, separator), &t.words[i])
		separator = '+'
	}
	return dst
}

// appendLexical appends the lemmas of a token, and then its XPOS and features, as far as the
// options ask for them.
func (s *style) appendLexical(dst []byte, separator byte, t *token) []byte {
	if s.lemma {
		dst = appendEach(dst, separator, t, func(dst []byte, w *word) []byte { return append(dst, w.lemma...) })
	}
	if s.full {
		dst = appendEach(dst, separator, t, func(dst []byte, w *word) []byte { return append(dst, w.xpos...) })
		dst = appendEach(dst, separator, t, func(dst []byte, w *word) []byte { return append(dst, w.feats...) })
	}
	return dst
}

func appendMark(dst []byte, w *word) []byte {
	if w.marked {
		return append(dst, guessMark)
	}
	return dst
}

// slashSyntax writes word/TAG, with TAG|TAG for all tags, then :0.985 for the
// confidence, and then /lemma/XPOS/features.
type slashSyntax struct{ *style }

func (s slashSyntax) token(dst []byte, t *token) []byte {
	if t.first {
		dst = append(dst, s.filename...)
	} else {
		dst = append(dst, ' ')
	}
	dst = appendEach(append(dst, t.text...), '/', t, func(dst []byte, w *word) []byte {
		if s.all {
			dst = s.appendTags(dst, w.left, '|', appendString)
		} else {
			dst = append(dst, s.names[w.tag]...)
		}
		if dst = appendMark(dst, w); s.confident {
			dst = appendConfidence(append(dst, ':'), w.confidence)
		}
		return dst
	})
	return s.appendLexical(dst, '/', t)
}

func (s slashSyntax) end(dst []byte, open bool) []byte {
	if !open {
		dst = append(dst, s.filename...)
	}
	return append(dst, '\n')
}

// tsvSyntax writes the word, its tag, its lemma, XPOS and features, all its tags and its
// confidence as columns.
type tsvSyntax struct{ *style }

func (s tsvSyntax) token(dst []byte, t *token) []byte {
	return append(s.appendColumns(append(append(dst, s.filename...), t.text...), t), '\n')
}

// appendColumns appends all that follows the word, with a tab before each column.
func (s tsvSyntax) appendColumns(dst []byte, t *token) []byte {
	dst = appendEach(dst, '\t', t, func(dst []byte, w *word) []byte {
		return appendMark(append(dst, s.names[w.tag]...), w)
	})
	dst = s.appendLexical(dst, '\t', t)
	if s.all {
		dst = appendEach(dst, '\t', t, func(dst []byte, w *word) []byte {
			return s.appendTags(dst, w.left, ' ', appendString)
		})
	}
	if s.confident {
		dst = appendEach(dst, '\t', t, func(dst []byte, w *word) []byte { return appendConfidence(dst, w.confidence) })
	}
	return dst
}

func (tsvSyntax) end(dst []byte, _ bool) []byte { return append(dst, '\n') }

// columnFiller is the filler of slash and TSV output that names no file.
type columnFiller struct {
	syntax
	between string
}

func (f columnFiller) template(dst []byte, t *token) (out []byte, gaps int) {
	return append(f.token(dst, t), f.between...), 1
}

func (columnFiller) escape(dst, text []byte) []byte { return append(dst, text...) }
