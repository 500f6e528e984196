package inspect

import (
	"errors"
	"fmt"
	"unicode"

	"github.com/fstag/fstag/fst"
	"github.com/fstag/fstag/internal/fstfile"
)

func openTokenizer(t *fstfile.Tokenizer) (*automaton, error) {
	if len(t.Accepts) == 0 {
		return nil, errors.New("the tagger has no tokenizer")
	}
	const dead, start uint16 = 0, 1
	step := func(s uint16, in fst.Symbol) (uint16, bool) {
		to := t.Next.At(int(s)*len(t.Traits) + int(in))
		return to, to != dead
	}
	machine, err := fst.Explore(len(t.Traits), start, step, func(s uint16) fst.Label { return fst.Label(t.Accepts[s]) }, len(t.Accepts))
	if err != nil {
		return nil, err
	}
	columns, weights := t.ColumnNames(), columnWeights(t)
	class := func(label fst.Label) string { return fstfile.TokenClass(label - 1).String() }
	picture := fst.DOTOptions{
		Title:  "Tokenizer\nA final state shows its class of token. A character with … stands for others too.",
		Weight: func(_ fst.State, in fst.Symbol) float64 { return weights[in] },
		Inputs: func(in []fst.Symbol) string {
			return few(each(in, func(s fst.Symbol) string { return columns[s] }), maxEdgeLetters)
		},
		State: func(s fst.State, _ []fst.Symbol) string {
			if label := machine.Label(s); label != fst.Reject {
				return fmt.Sprintf("%d\n%s", s, class(label))
			}
			return fmt.Sprint(s)
		},
	}
	export := func() (fst.Machine, fst.ATTOptions) {
		names := fst.NewSymbolTable()
		for _, name := range columns {
			addNumbered(names, name)
		}
		same := func(column fst.Symbol) fst.Symbol { return column }
		return withLabelArcs(machine, same, names, func(label fst.Label) string { return "{" + class(label) + "}" })
	}
	return &automaton{machine, picture, export, below(machine.States())}, nil
}

// columnWeights ranks the columns roughly as text does: small letters, then the rest of ASCII.
func columnWeights(t *fstfile.Tokenizer) []float64 {
	weights := make([]float64, len(t.Traits))
	for r := '!'; r < unicode.MaxASCII; r++ {
		if weights[t.Column(r)]++; unicode.IsLower(r) {
			weights[t.Column(r)] += 3
		}
	}
	return weights
}
