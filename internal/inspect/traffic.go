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
