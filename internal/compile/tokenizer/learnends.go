package tokenizer

import (
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/fstfile/tokenfile"
	"github.com/fstag/fstag/internal/run/tokenizer"
)

// mayEnd lists the classes after which a corpus may teach that sentences end.
// Web treebanks often end one after a plain word, at a line break that their
// text no longer shows; learning that would cut "in The Times" in two.
var mayEnd = []tokenfile.TokenClass{
	tokenfile.StopToken, tokenfile.QuestionToken, tokenfile.QuotedToken, tokenfile.EllipsisToken,
	tokenfile.AbbreviationToken, tokenfile.EmoticonToken, tokenfile.AddressToken, tokenfile.CloseToken,
}

// tally counts what happens between two classes of token.
type tally struct{ ends, goesOn int }

// learnEnds rewrites the lines on sentence ends, where the corpus is clear.
func (l *learner) learnEnds() error {
	const minMargin = 5
	d, err := parse(Part, l.lines)
	if err != nil {
		return err
	}
	tallies := l.tallyEnds()
	l.lines = slices.DeleteFunc(l.lines, func(line string) bool { return strings.HasPrefix(line, "end ") })
	for _, tail := range mayEnd {
		var heads []string
		for head := range tokenfile.TokenClasses {
			t, byDefault := tallies[tail][head], d.ends[tail]>>head&1 != 0
			if t.ends >= 2*t.goesOn+minMargin || byDefault && t.goesOn < 2*t.ends+minMargin {
				heads = append(heads, head.String())
			}
		}
		if len(heads) > 0 {
			l.lines = append(l.lines, "end "+tail.String()+" before "+strings.Join(heads, " "))
		}
	}
	return nil
}

func (l *learner) tallyEnds() (tallies [tokenfile.TokenClasses][tokenfile.TokenClasses]tally) {
	var last tokenizer.Kind
	for i, sentence := range l.sentences {
		for j, c := range sentence {
			pieces := l.cut(c.text)
			if len(pieces) == 0 {
				continue
			}
			t := &tallies[last.Tail()][pieces[0].Kind.Head()]
			if j > 0 {
				t.goesOn++
			} else if !l.paragraphs[i] {
				t.ends++
			}
			last = pieces[len(pieces)-1].Kind
		}
	}
	return tallies
}
