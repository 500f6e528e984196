package inspect

import (
	"errors"
	"fmt"
	"strings"

	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
)

func openTokenizer(text *sample) (*automaton, error) {
	t := &text.tagger.File().Tokenizer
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
	columns := t.ColumnNames()
	class := func(label fst.Label) string { return tokenfile.TokenClass(label - 1).String() }
	picture := func(DrawOptions) *picture {
		arcs, read := tokenTraffic(text, machine)
		return &picture{
			machine: machine, states: machine.States(),
			title: "Tokenizer\nA state shows the commonest texts that lead to it. One with a double ring ends a token, of the class named." +
				"\nAn edge shows its share of the texts that go on, and their next characters.\n" + text.source(),
			counts: true, weight: arcs.weight, maxStates: 12, maxEdges: 16,
			inputsName: arcs.namer(func(_ fst.State, in []fst.Symbol) string {
				return few(each(in, func(s fst.Symbol) string { return columns[s] }), maxEdgeLetters)
			}),
			stateName: func(s fst.State, path []fst.Symbol) string {
				name := "start"
				if read[s] != nil {
					name = "after " + examples(read[s].ranked())
				} else if s != 0 {
					name = "after " + quoted(strings.Join(each(path, func(s fst.Symbol) string { return strings.TrimSuffix(columns[s], "…") }), ""))
				}
				if label := machine.Label(s); label != fst.Reject {
					name = strings.ToUpper(class(label)) + "\n" + name
				}
				return fmt.Sprintf("%s\n#%d", name, s)
			},
		}
	}
	export := func() (fst.Machine, fst.ATTOptions) {
		same := func(column fst.Symbol) fst.Symbol { return column }
		return withLabelArcs(machine, same, symbolTable(columns), func(label fst.Label) string { return "{" + class(label) + "}" })
	}
	return &automaton{picture, export}, nil
}

// tokenTraffic counts the characters of the sample's words on each arc, and the beginnings
// of words that lead to each state.
func tokenTraffic(text *sample, machine *fst.DFA) (arcs traffic, read tallies[fst.State]) {
	arcs, read = newTraffic(), tallies[fst.State]{}
	t := &text.tagger.File().Tokenizer
	for p := range text.passages {
		for _, word := range p.tokens {
			var s fst.State
			for i, r := range word.text {
				column := fst.Symbol(t.Column(r))
				to := machine.Step(s, column)
				if to == fst.Dead {
					break
				}
				arcs.add(arc{s, column}, letterName(fst.Symbol(r)))
				read.add(to, word.text[:i]+string(r))
				s = to
			}
		}
	}
	return arcs, read
}
