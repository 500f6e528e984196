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
func ReadATT(r io.Reader, o ATTOptions) (*NFA, error) {
	a := attReader{NFA: NewNFA(0), options: o, input: o.Inputs.reader(), output: o.Outputs.reader()}
	if err := eachATTLine(r, a.line); err != nil {
		return nil, err
	}
	for _, arcs := range a.arcs {
		slices.SortStableFunc(arcs, func(x, y Arc) int { return cmp.Compare(x.In, y.In) })
	}
	return a.NFA, nil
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
	*NFA
	options       ATTOptions
	input, output func(field string) (Symbol, error)
	numbers       Numbering[uint64, State]
}

func (a *attReader) state(field string) (State, error) {
	n, err := strconv.ParseUint(field, 10, 64)
	if err != nil {
		return 0, fmt.Errorf("%.40q is not the number of a state", field)
	}
	s := a.numbers.Number(n)
	if int(s) == a.States() {
		a.AddState(Reject)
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
	case len(fields) == 3, len(fields) == 4 && a.options.Acceptor && fields[2] != fields[3]:
		fields = slices.Insert(fields, 3, fields[2])
	case len(fields) > 5:
		return fmt.Errorf("an arc has at most 5 fields, and this has %d", len(fields))
	}
	to, errTo := a.state(fields[1])
	in, errIn := a.input(fields[2])
	out, errOut := in, error(nil)
	if !a.options.Acceptor || a.options.Outputs != nil {
		out, errOut = a.output(fields[3])
	}
	finite, errWeight := isFinite(fields[4:])
	if finite {
		a.AddArcs(from, Arc{in, out, to})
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

// reader returns the function that finds a symbol by its name in AT&T text, and adds any that
// t lacks. For a nil table, symbols are numbers.
func (t *SymbolTable) reader() func(field string) (Symbol, error) {
	if t == nil {
		return symbolNumber
	}
	written := map[string]Symbol{}
	for _, name := range epsilonNames {
		written[name] = Epsilon
	}
	for number, name := range t.attNames() {
		written[name] = Symbol(number - 1)
	}
	return func(field string) (Symbol, error) {
		if _, ok := written[field]; !ok {
			written[field] = t.Add(plainName(field))
		}
		return written[field], nil
	}
}

func symbolNumber(field string) (Symbol, error) {
	n, err := strconv.ParseUint(field, 10, 32)
	if err != nil || n > maxATTSymbol {
		return 0, fmt.Errorf("%.40q is not the number of a symbol, from 0 to %d", field, maxATTSymbol)
	}
	return Symbol(n) - 1, nil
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
	names, taken, last := map[Symbol]string{}, map[string]bool{}, Epsilon
	err := eachATTLine(r, func(fields []string) error {
		if len(fields) != 2 {
			return fmt.Errorf("expected a name and a number, and found %d fields", len(fields))
		}
		n, err := symbolNumber(fields[1])
		name := plainName(fields[0])
		switch {
		case err != nil:
			return err
		case n == Epsilon && !slices.Contains(epsilonNames, name):
			return fmt.Errorf("symbol 0 is the empty one, so call it %s and not %.40q", epsilonName, name)
		case n == Epsilon:
			return nil
		case names[n] != "" || taken[name]:
			return fmt.Errorf("the name %.40q or the number %d is given twice", name, n+1)
		}
		names[n], taken[name], last = name, true, max(last, n)
		return nil
	})
	if err != nil {
		return nil, err
	}
	table := NewSymbolTable()
	for n := range last + 1 {
		name := names[n]
		if name == "" {
			for name = fmt.Sprintf("<%d>", n+1); taken[name]; {
				name += "'"
			}
		}
		table.Add(name)
	}
	return table, nil
}
