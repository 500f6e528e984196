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

// learnSplitStops finds whether the corpus cuts the stop off an abbreviation, as Czech and Polish
// treebanks do. If so, it lists the words and numbers whose stop mostly lies within a sentence.
func (l *learner) learnSplitStops() {
	const minCases, ordinal = 5, "0"
	v, kept := newVotes(), 0
	for _, sentence := range l.sentences {
		for i, c := range sentence {
			stem, isDotted := strings.CutSuffix(c.text, ".")
			if len(stem) <= 2 && strings.Trim(stem, "0123456789") == "" && stem != "" {
				stem = ordinal
			}
			switch {
			case !isDotted || !isLetters(stem) && stem != ordinal || len([]rune(stem)) > maxAbbreviation:
			case i == len(sentence)-1:
				v.con[stem]++
			case len(c.pieces) == 1:
				kept++
			default:
				v.pro[stem]++
			}
		}
	}
	// A stop that comes once after a word may end a sentence that the corpus leaves joined to the next.
	stems := v.winners(func(stem string, pro, con int) bool { return pro > max(1, con) && pro >= l.usage.get(stem).bare/2 })
	apart := 0
	for _, stem := range stems {
		apart += v.pro[stem]
	}
	if apart < minCases+2*kept {
		return
	}
	l.lines = append(l.lines, "heuristics split-stops")
	var words []string
	for _, stem := range stems {
		if stem == ordinal {
			l.lines = append(l.lines, `token abbreviation \d\d?\.`)
		} else {
			words = append(words, stem+".")
		}
	}
	l.extend("list abbreviation", words)
}

// learnEnds rewrites the lines on sentence ends, where the corpus is clear.
func (l *learner) learnEnds() {
	const minMargin = 5
	tallies := l.tallyEnds()
	l.lines = slices.DeleteFunc(l.lines, func(line string) bool { return strings.HasPrefix(line, "end ") })
	for _, tail := range mayEnd {
		var heads []string
		for head := range tokenfile.TokenClasses {
			t, byDefault := tallies[tail][head], l.part.Ends.At(int(tail))>>head&1 != 0
			if t.ends >= 2*t.goesOn+minMargin || byDefault && t.goesOn < 2*t.ends+minMargin {
				heads = append(heads, head.String())
			}
		}
		if len(heads) > 0 {
			l.lines = append(l.lines, "end "+tail.String()+" before "+strings.Join(heads, " "))
		}
	}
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
			} else if !l.read[i].Paragraph {
				t.ends++
			}
			for _, piece := range pieces {
				last = l.current.Following(last, piece.Kind)
			}
		}
	}
	return tallies
}
