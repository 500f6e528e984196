package fst

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"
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

// SymbolTable numbers names in the order in which they are added. The zero value
// is an empty table.
type SymbolTable struct {
	names Numbering[string, Symbol]
}

// NewSymbolTable returns a table of the given names.
func NewSymbolTable(names ...string) *SymbolTable {
	t := &SymbolTable{}
	for _, name := range names {
		t.Add(name)
	}
	return t
}

// Add returns the symbol of name, which is a new one unless the table has it.
func (t *SymbolTable) Add(name string) Symbol { return t.names.Number(name) }

// Name returns the name of s.
func (t *SymbolTable) Name(s Symbol) string { return t.names.Keys[s] }

// Len counts the symbols.
func (t *SymbolTable) Len() int { return len(t.names.Keys) }

// WriteATT writes the table as fstcompile reads one: a line of name and number for each
// symbol, as the function WriteATT spells and numbers it.
func (t *SymbolTable) WriteATT(w io.Writer) error {
	b := bufio.NewWriter(w)
	for number, name := range t.attNames() {
		_, _ = fmt.Fprintf(b, "%s\t%d\n", name, number) // Flush reports any error.
	}
	return b.Flush()
}

// attNames lists Epsilon and then the symbols, with no white space and no two alike. It
// returns nil for a nil table.
func (t *SymbolTable) attNames() []string {
	if t == nil {
		return nil
	}
	names := NewSymbolTable(epsilonName)
	for _, name := range t.names.Keys {
		name = SpellOut(name, func(r rune) bool { return r == ' ' || !unicode.IsPrint(r) })
		for taken := names.Len(); name == "" || int(names.Add(name)) < taken; {
			name += "'"
		}
	}
	return names.names.Keys
}

// SpellOut writes the characters that cannot stand as they are by their code points.
func SpellOut(text string, unfit func(rune) bool) string {
	var b strings.Builder
	for _, r := range text {
		if unfit(r) {
			fmt.Fprintf(&b, "<%U>", r)
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}
