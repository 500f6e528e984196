package fst

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
)

const epsilonName = "<eps>"

// ATTOptions steer WriteATT and ReadATT.
type ATTOptions struct {
	// Inputs and Outputs name the symbols. Where one is nil, a symbol is written as its
	// number plus one, since 0 is Epsilon.
	Inputs, Outputs *SymbolTable
	// Acceptor repeats each arc's input as its output.
	Acceptor bool
}

// WriteATT writes m as AT&T text, which OpenFst's fstcompile reads: a line of from, to,
// input and output for each arc, then a line for each final state. States are numbered
// breadth first, and labels are not written.
func WriteATT(w io.Writer, m Machine, o ATTOptions) error {
	b, n := bufio.NewWriter(w), Reachable(m)
	inputs, outputs := o.Inputs.attNames(), o.Outputs.attNames()
	for from, arcs := range n.arcs {
		for _, arc := range arcs {
			if o.Acceptor {
				arc.Out = arc.In
			}
			_, _ = fmt.Fprintf(b, "%d\t%d\t%s\t%s\n", from, arc.To, attSymbol(inputs, arc.In), attSymbol(outputs, arc.Out)) // Flush reports any error.
		}
	}
	for s, label := range n.labels {
		if label != Reject {
			_, _ = fmt.Fprintln(b, s)
		}
	}
	return b.Flush()
}

func attSymbol(names []string, s Symbol) string {
	if names == nil {
		return strconv.Itoa(int(s) + 1)
	}
	return names[s+1]
}
