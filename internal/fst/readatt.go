package fst

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// maxATTSymbol bounds the numbers of symbols, since a DFA has a column for each. It leaves
// room for Unicode's code points.
const maxATTSymbol = 1 << 21

// epsilonNames are what OpenFst's users, hfst, foma and lttoolbox call Epsilon.
var epsilonNames = []string{epsilonName, "<epsilon>", "@0@", "@_EPSILON_SYMBOL_@", "ε"}

// ReadATT reads one automaton in AT&T text, as WriteATT, OpenFst's fstprint, hfst-fst2txt
// and foma write it. The first line's state is the start, and states are numbered again
// in the order in which they are met. An error starts with its line.
//
// A side with no table in the options has numbers, where 0 is Epsilon. A side with a table
// has names, and those that the table lacks are added to it. Epsilon is then <eps>,
// <epsilon>, @0@, @_EPSILON_SYMBOL_@ or ε. An arc with one symbol writes what it reads,
// and with o.Acceptor a weight may follow that symbol.
//
// This package has no weights. An arc or a final state whose weight is infinite is left
// out, and any other weight is dropped.
func ReadATT(r io.Reader, o ATTOptions) (*Transducer, error) {
	a := attReader{acceptor: o.Acceptor, inputs: newATTSide(o.Inputs), outputs: newATTSide(o.Outputs)}
	if err := eachATTLine(r, a.line); err != nil {
		return nil, err
	}
	t := &a.Transducer
	if t.States() == 0 {
		a.addState(Reject, nil)
	}
	for _, arcs := range t.arcs {
		slices.SortStableFunc(arcs, func(x, y Arc) int { return cmp.Compare(x.In, y.In) })
	}
	return t, nil
}

// eachATTLine visits the fields of each line that is not blank.
func eachATTLine(r io.Reader, visit func(fields []string) error) error {
	lines := bufio.NewScanner(r)
	number := 1
	for ; lines.Scan(); number++ {
		line := strings.TrimPrefix(lines.Text(), "\ufeff")
		fields := strings.FieldsFunc(line, func(r rune) bool { return r == ' ' || r == '\t' })
		// foma and lttoolbox write a space as itself, between tabs.
		if tabbed := strings.Split(strings.TrimRight(line, "\t"), "\t"); len(tabbed) >= 4 && slices.Contains(tabbed[2:4], " ") {
			fields = tabbed
		}
		if len(fields) == 0 {
			continue
		}
		if err := visit(fields); err != nil {
			return fmt.Errorf("line %d: %w", number, err)
		}
	}
	if errors.Is(lines.Err(), bufio.ErrTooLong) {
		return fmt.Errorf("line %d: the line is too long", number)
	}
	return lines.Err()
}

type attReader struct {
	Transducer
	acceptor        bool
	inputs, outputs *attSide
	numbers         Numbering[uint64, State]
}

func (a *attReader) state(field string) (State, error) {
	n, err := strconv.ParseUint(field, 10, 64)
	if err != nil {
		return 0, fmt.Errorf("%.40q is not the number of a state", field)
	}
	s := a.numbers.Number(n)
	if int(s) == a.States() {
		a.addState(Reject, nil)
	}
	return s, nil
}

func (a *attReader) line(fields []string) error {
	if fields[0] == "--" {
		return errors.New("a second automaton starts here, and only one can be read")
	}
	from, err := a.state(fields[0])
	switch {
	case err != nil:
		return err
	case len(fields) <= 2:
		final, err := isFinite(fields[1:])
		if a.labels[from] = Reject; final {
			a.labels[from] = Accept
		}
		return err
	case len(fields) == 3, len(fields) == 4 && a.acceptor && fields[2] != fields[3]:
		fields = slices.Insert(fields, 3, fields[2])
	case len(fields) > 5:
		return fmt.Errorf("an arc has at most 5 fields, and this has %d", len(fields))
	}
	to, errTo := a.state(fields[1])
	in, errIn := a.inputs.symbol(fields[2])
	out, errOut := in, error(nil)
	if !a.acceptor || a.outputs.table != nil {
		out, errOut = a.outputs.symbol(fields[3])
	}
	finite, errWeight := isFinite(fields[4:])
	if finite {
		a.arcs[from] = append(a.arcs[from], Arc{in, out, to})
	}
	return cmp.Or(errTo, errIn, errOut, errWeight)
}

// isFinite reads a weight, of which there is one or none.
func isFinite(weight []string) (bool, error) {
	if len(weight) == 0 {
		return true, nil
	}
	w, err := strconv.ParseFloat(weight[0], 64)
	if err != nil || math.IsNaN(w) {
		return false, fmt.Errorf("%.40q is not a weight", weight[0])
	}
	return !math.IsInf(w, 1), nil
}

// attSide finds the symbols of the input or of the output.
type attSide struct {
	// table is nil if symbols are numbers.
	table *SymbolTable
	// written holds symbols by their names in the text.
	written map[string]Symbol
}

func newATTSide(table *SymbolTable) *attSide {
	s := &attSide{table: table, written: map[string]Symbol{}}
	for _, name := range epsilonNames {
		s.written[name] = Epsilon
	}
	for number, name := range table.attNames() {
		s.written[name] = Symbol(number - 1)
	}
	return s
}

func (s *attSide) symbol(field string) (Symbol, error) {
	if s.table == nil {
		n, err := symbolNumber(field)
		return Symbol(n - 1), err
	}
	symbol, ok := s.written[field]
	if !ok {
		symbol = s.table.Add(plainName(field))
		s.written[field] = symbol
	}
	return symbol, nil
}

func symbolNumber(field string) (int, error) {
	n, err := strconv.ParseUint(field, 10, 32)
	if err != nil || n > maxATTSymbol {
		return 0, fmt.Errorf("%.40q is not the number of a symbol, from 0 to %d", field, maxATTSymbol)
	}
	return int(n), nil
}

var (
	codePoint   = regexp.MustCompile(`<U\+[0-9A-F]{4,6}>`)
	hfstEscapes = strings.NewReplacer("@_SPACE_@", " ", "@_TAB_@", "\t", "@_COLON_@", ":")
)

// plainName undoes SpellOut, and hfst's spellings of the same characters.
func plainName(written string) string {
	return codePoint.ReplaceAllStringFunc(hfstEscapes.Replace(written), func(match string) string {
		r, _ := strconv.ParseInt(match[len("<U+"):len(match)-1], 16, 32) // The pattern allows only digits.
		return string(rune(r))
	})
}

// ReadSymbolTable reads a table as SymbolTable.WriteATT and OpenFst write it: a line of
// name and number for each symbol. Number 0 is Epsilon, so number n is Symbol n-1. A number
// that the text skips gets a name such as <7>. An error starts with its line.
func ReadSymbolTable(r io.Reader) (*SymbolTable, error) {
	names, taken, last := map[int]string{}, map[string]bool{}, 0
	err := eachATTLine(r, func(fields []string) error {
		if len(fields) != 2 {
			return fmt.Errorf("expected a name and a number, and found %d fields", len(fields))
		}
		n, err := symbolNumber(fields[1])
		name := plainName(fields[0])
		switch {
		case err != nil:
			return err
		case n == 0 && !slices.Contains(epsilonNames, name):
			return fmt.Errorf("symbol 0 is the empty one, so call it %s and not %.40q", epsilonName, name)
		case n == 0:
			return nil
		case names[n] != "" || taken[name]:
			return fmt.Errorf("the name %.40q or the number %d is given twice", name, n)
		}
		names[n], taken[name], last = name, true, max(last, n)
		return nil
	})
	if err != nil {
		return nil, err
	}
	table := NewSymbolTable()
	for n := 1; n <= last; n++ {
		name := names[n]
		if name == "" {
			for name = "<" + strconv.Itoa(n) + ">"; taken[name]; {
				name += "'"
			}
		}
		table.Add(name)
	}
	return table, nil
}
