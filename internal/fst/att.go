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
	b := bufio.NewWriter(w)
	inputs, outputs := o.Inputs.attNames(), o.Outputs.attNames()
	var states Numbering[State, State]
	states.Number(0)
	var line []byte
	for from := 0; from < len(states.Keys); from++ {
		for arc := range m.Arcs(states.Keys[from]) {
			if o.Acceptor {
				arc.Out = arc.In
			}
			line = append(strconv.AppendInt(line[:0], int64(from), 10), '\t')
			line = append(strconv.AppendInt(line, int64(states.Number(arc.To)), 10), '\t')
			line = append(appendATTSymbol(line, inputs, arc.In), '\t')
			line = append(appendATTSymbol(line, outputs, arc.Out), '\n')
			if _, err := b.Write(line); err != nil {
				return err
			}
		}
	}
	for number, s := range states.Keys {
		if m.Label(s) != Reject {
			_, _ = fmt.Fprintln(b, number) // Flush reports any error.
		}
	}
	return b.Flush()
}

func appendATTSymbol(line []byte, names []string, s Symbol) []byte {
	if names == nil {
		return strconv.AppendInt(line, int64(s)+1, 10)
	}
	return append(line, names[s+1]...)
}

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
		for _, taken := names.Find(name); taken || name == ""; _, taken = names.Find(name) {
			name += "'"
		}
		names.Add(name)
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
