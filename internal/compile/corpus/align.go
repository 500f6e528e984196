package corpus

import (
	"errors"
	"strings"
	"unicode"
)

// Overlap counts the items of a gold standard, of a system's output, and of both.
type Overlap struct{ Gold, System, Both int }

// F1 returns the harmonic mean of precision and recall.
func (o Overlap) F1() float64 { return 2 * float64(o.Both) / float64(max(o.Gold+o.System, 1)) }

// Alignment matches two ways to cut one text.
type Alignment struct {
	// Pairs has the index of each gold word that the system found, then that of
	// the system's word. Both count through all the sentences.
	Pairs            [][2]int
	Words, Sentences Overlap
}

// span is a stretch of a text from which all spaces are removed.
type span struct{ start, end int }

// placed is a word, with the span of its written token.
type placed struct {
	index int
	form  string
	span
	multiword bool
}

// Align matches words as the CoNLL 2018 shared task does: by their spans or,
// around a multiword token, by the longest common subsequence of their forms.
func Align(gold, system []Sentence) (Alignment, error) {
	goldText, goldWords, goldSentences := place(gold)
	systemText, systemWords, systemSentences := place(system)
	if goldText != systemText {
		return Alignment{}, errors.New("the tokens do not spell the gold text")
	}
	a := Alignment{Pairs: alignWords(goldWords, systemWords)}
	a.Words = Overlap{len(goldWords), len(systemWords), len(a.Pairs)}
	a.Sentences = Overlap{Gold: len(gold), System: len(system)}
	for s := range goldSentences {
		if systemSentences[s] {
			a.Sentences.Both++
		}
	}
	return a, nil
}

func place(sentences []Sentence) (string, []placed, map[span]bool) {
	var text strings.Builder
	var words []placed
	spans := map[span]bool{}
	for _, s := range sentences {
		sentenceStart, tokens := text.Len(), s.Tokens
		for _, w := range s.Spelling() {
			start := text.Len()
			text.WriteString(strings.Join(strings.FieldsFunc(w.Form, unicode.IsSpace), ""))
			for _, token := range tokens[:w.Words] {
				words = append(words, placed{len(words), token.Form, span{start, text.Len()}, w.Words > 1})
			}
			tokens = tokens[w.Words:]
		}
		spans[span{sentenceStart, text.Len()}] = true
	}
	return text.String(), words, spans
}

// alignWords takes the two lists a stretch at a time, up to the next offset at
// which both end a written token.
func alignWords(gold, system []placed) [][2]int {
	var pairs [][2]int
	for len(gold) > 0 && len(system) > 0 {
		g, s, end, multiword := 0, 0, max(gold[0].end, system[0].end), false
		take := func(words []placed, n *int) bool {
			if *n == len(words) || words[*n].start >= end && words[*n].end > end {
				return false
			}
			end, multiword = max(end, words[*n].end), multiword || words[*n].multiword
			*n++
			return true
		}
		for more := true; more; {
			more = take(gold, &g) || take(system, &s)
		}
		switch {
		case multiword:
			pairs = appendCommon(pairs, gold[:g], system[:s])
		case g == 1 && s == 1:
			pairs = append(pairs, [2]int{gold[0].index, system[0].index})
		}
		gold, system = gold[g:], system[s:]
	}
	return pairs
}

// appendCommon appends a longest common subsequence, without regard to case.
func appendCommon(pairs [][2]int, gold, system []placed) [][2]int {
	longest := make([][]int, len(gold)+1)
	longest[len(gold)] = make([]int, len(system)+1)
	for g := len(gold) - 1; g >= 0; g-- {
		longest[g] = make([]int, len(system)+1)
		for s := len(system) - 1; s >= 0; s-- {
			if longest[g][s] = max(longest[g+1][s], longest[g][s+1]); strings.EqualFold(gold[g].form, system[s].form) {
				longest[g][s] = 1 + longest[g+1][s+1]
			}
		}
	}
	for g, s := 0, 0; g < len(gold) && s < len(system); {
		switch {
		case strings.EqualFold(gold[g].form, system[s].form):
			pairs = append(pairs, [2]int{gold[g].index, system[s].index})
			g, s = g+1, s+1
		case longest[g][s] == longest[g+1][s]:
			g++
		default:
			s++
		}
	}
	return pairs
}
