package tokenizer

import (
	"regexp"
	"strings"
	"unicode"

	"github.com/fstag/fstag/internal/fstfile/tokenfile"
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

// addWideMarks provides for the punctuation of scripts that have no spaces, which also ends an address.
func (l *learner) addWideMarks() {
	const inAddress = "define INURL [^"
	for i, line := range l.lines {
		l.lines[i] = strings.Replace(line, inAddress, inAddress+`\x{3001}-\x{303F}\x{FF01}-\x{FF65}`, 1)
	}
	l.lines = append(l.lines, `token stop [｡．។။]`, `token pause [：；､]`, `token number \p{Nd}+．\p{Nd}+`)
}

// learnContinuations lists the words of the segmenter's scripts that go on with a sentence after a
// quoted one, as Japanese と does. They then count as words in lower case do.
func (l *learner) learnContinuations() {
	v := newVotes()
	for _, s := range l.read {
		v.con[s.Tokens[0].Form]++
		for i := 2; i < len(s.Tokens); i++ {
			if word := s.Tokens[i].Form; strings.IndexFunc(word, l.inScripts) == 0 {
				if mark := l.cut(s.Tokens[i-2].Form + s.Tokens[i-1].Form); len(mark) > 0 && mark[len(mark)-1].Kind.Tail() == tokenfile.QuotedToken {
					v.pro[word]++
				}
			}
		}
	}
	l.extend("list word", v.winners(func(word string, pro, con int) bool { return pro > con && isListable(word) }))
}
