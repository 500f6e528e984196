package tokenizer

import (
	"regexp"
	"strings"
	"unicode"
)

var groupedNumber = regexp.MustCompile(`^[1-9]\d?\d?( \d{3})+([.,]\d+)?$`)

// learnJoins lists the words with spaces that the corpus mostly keeps whole, unless it has so
// many that a joiner is learned. It also learns whether numbers such as 20 000 are one word.
func (l *learner) learnJoins() {
	const maxParts, minCases, thousands = 4, 2, "20 000"
	name := func(text string) string {
		if text = strings.Join(strings.Fields(text), " "); groupedNumber.MatchString(text) {
			return thousands
		}
		return text
	}
	v := newVotes()
	for _, s := range l.read {
		for _, token := range s.Tokens {
			if strings.ContainsFunc(token.Form, unicode.IsSpace) {
				v.pro[name(token.Form)]++
			}
		}
	}
	if len(v.pro) == 0 || l.needs.Joiner {
		return
	}
	for _, s := range l.read {
		for i, token := range s.Tokens {
			text := token.Form
			for _, next := range s.Tokens[i+1 : min(i+maxParts, len(s.Tokens))] {
				if text += " " + next.Form; v.pro[name(text)] > 0 {
					v.con[name(text)]++
				}
			}
		}
	}
	for _, text := range v.winners(func(_ string, pro, con int) bool { return pro >= minCases && pro > 2*con }) {
		if text == thousands {
			l.lines = append(l.lines, "thousands")
		} else if strings.Contains(text, " ") && isListable(text) {
			l.lines = append(l.lines, "join "+text)
		}
	}
}
