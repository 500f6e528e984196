package inspect

import (
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/fst"
)

// maxExampleWidth is the letters that the examples on an edge may take.
const maxExampleWidth = 18

// arc is a state and a symbol that is read there.
type arc struct {
	from fst.State
	in   fst.Symbol
}

// traffic counts what takes each arc of a machine: words, tags or characters.
type traffic struct{ tallies[arc] }

func newTraffic() traffic { return traffic{tallies[arc]{}} }

// weight leaves a trace of weight for the arcs that the sample missed.
func (t traffic) weight(from fst.State, in fst.Symbol) float64 {
	return float64(t.tallies[arc{from, in}].total()) + 1e-7
}

// namer labels an edge with the commonest things that take it, and one that nothing
// took with what unseen calls its symbols.
func (t traffic) namer(unseen func(fst.State, []fst.Symbol) string) func(fst.State, []fst.Symbol) string {
	return func(from fst.State, in []fst.Symbol) string {
		all := tally{}
		for _, symbol := range in {
			for item, n := range t.tallies[arc{from, symbol}] {
				all[item] += n
			}
		}
		if 2*all[sentenceEnd] < all.total() {
			delete(all, sentenceEnd) // Its long name would crowd out the words.
		}
		if len(all) == 0 {
			return unseen(from, in)
		}
		return examples(all.ranked())
	}
}

// examples joins as many of the first items as fit a short line.
func examples(items []string) string {
	separator := " "
	if slices.ContainsFunc(items[:min(len(items), maxEdgeNames)], func(item string) bool { return strings.Contains(item, " ") }) {
		separator = ", "
	}
	line := clip(items[0], maxExampleWidth)
	for _, item := range items[1:] {
		if len([]rune(line+separator+item)) > maxExampleWidth {
			return strings.TrimSuffix(line, "…") + " …"
		}
		line += separator + item
	}
	return line
}

// memories counts the tags and the words that come before each visit to a state.
type memories struct{ tags, words tallies[fst.State] }

func newMemories() memories { return memories{tallies[fst.State]{}, tallies[fst.State]{}} }

// visit records that a machine was in a state before a word.
func (m memories) visit(s fst.State, text *sample, p passage, at int) {
	m.tags.add(s, text.tag(p, at-1))
	m.words.add(s, wordName(text.tagger.File(), p.token(at-1).text))
}

// name says what a state remembers, such as "after DET" and "the a this", or "" if it had no visit.
func (m memories) name(s fst.State) string {
	if m.tags[s] == nil {
		return ""
	}
	shares, words := m.tags[s].shares(), examples(m.words[s].ranked())
	switch {
	case shares[0].Share < decidedShare:
		return "after " + beliefLabel(shares) + "\n" + words
	case shares[0].Tag == sentenceEnd:
		return "sentence start"
	}
	return "after " + tagLabel(shares[0].Tag) + "\n" + words
}
