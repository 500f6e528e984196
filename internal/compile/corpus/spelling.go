package corpus

import "strings"

// Spelling returns Written or, if the corpus gives none, each token with a space
// after it.
func (s Sentence) Spelling() []Written {
	if len(s.Written) > 0 {
		return s.Written
	}
	written := make([]Written, len(s.Tokens))
	for i, token := range s.Tokens {
		written[i] = Written{Form: token.Form, Words: 1, SpaceAfter: true}
	}
	return written
}

// Text returns the sentence as it was written.
func (s Sentence) Text() string {
	var text strings.Builder
	for _, w := range s.Spelling() {
		if text.WriteString(w.Form); w.SpaceAfter {
			text.WriteByte(' ')
		}
	}
	return strings.TrimSuffix(text.String(), " ")
}

// RawText returns sentences as running text, with a blank line between paragraphs.
func RawText(sentences []Sentence) string {
	var text strings.Builder
	for i, s := range sentences {
		switch {
		case i == 0:
		case s.Paragraph:
			text.WriteString("\n\n")
		default:
			text.WriteByte(' ')
		}
		text.WriteString(s.Text())
	}
	return text.String() + "\n"
}
