package corpus

import (
	"slices"
)

// maxQuoteCopies is enough sentences to learn from which side of a quotation a mark is on.
const maxQuoteCopies = 500

// WithStraightQuotes returns a corpus that teaches the straight quotation mark too. The Penn
// Treebank, for one, has only opening and closing marks. If src is such, the sentences that
// have them come again at its end, with straight marks in their place.
func (src Source) WithStraightQuotes() Source {
	isCurly := func(t Token) bool { return t.Form == "“" || t.Form == "”" }
	return func(visit func(Sentence) error) error {
		var quoting []Sentence
		hasStraight := false
		err := src(func(s Sentence) error {
			hasStraight = hasStraight || slices.ContainsFunc(s.Tokens, func(t Token) bool { return t.Form == `"` })
			if !hasStraight && len(quoting) < maxQuoteCopies && slices.ContainsFunc(s.Tokens, isCurly) {
				quoting = append(quoting, Sentence{Tokens: slices.Clone(s.Tokens), File: s.File, Line: s.Line})
			}
			return visit(s)
		})
		if err != nil || hasStraight {
			return err
		}
		for _, s := range quoting {
			for i, t := range s.Tokens {
				if isCurly(t) {
					s.Tokens[i] = Token{Form: `"`, Tag: t.Tag, XPOS: t.XPOS, Feats: t.Feats}
				}
			}
		}
		return FromSentences(quoting)(visit)
	}
}
