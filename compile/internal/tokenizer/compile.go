package tokenizer

import (
	"errors"
	"fmt"
	"strings"

	"github.com/fstag/fstag/fst"
	"github.com/fstag/fstag/internal/pattern"
	"github.com/fstag/fstag/internal/schema"
	"github.com/fstag/fstag/internal/textio"
)

// maxStates is some thirty times what the built-in patterns need, and keeps the
// table within a few megabytes.
const maxStates = 20_000

// Compile builds the automata of a tokenizer file, given as lines.
func Compile(lines []string) (schema.Tokenizer, error) { return compileNamed("tokenizer", lines) }

func compileNamed(name string, lines []string) (schema.Tokenizer, error) {
	d, err := parse(name, lines)
	if err != nil {
		return schema.Tokenizer{}, err
	}
	t := schema.Tokenizer{Source: []byte(strings.Join(lines, "\n") + "\n"), Ends: schema.PackCells(d.ends[:])}
	if err := d.packPatterns(name, &t); err != nil {
		return t, err
	}
	return t, d.packLists(&t)
}

func parse(name string, lines []string) (*description, error) {
	d := &description{names: map[string]string{}}
	for i, line := range lines {
		if err := d.parseLine(i+1, line); err != nil {
			return nil, &textio.LineError{Name: name, Line: i + 1, Err: err}
		}
	}
	if len(d.patterns) == 0 {
		return nil, fmt.Errorf("%s: no line starts with token; `fstc tokenizer` prints a file to start from", name)
	}
	return d, nil
}

// packPatterns builds one minimal automaton that labels each string with the
// class of the first pattern to match it.
func (d *description) packPatterns(name string, t *schema.Tokenizer) error {
	a, err := newAlphabet(d.patterns)
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	union := fst.NewDFA(len(a.traits))
	for _, p := range d.patterns {
		if union, err = a.addPattern(union, p); err != nil {
			return &textio.LineError{Name: name, Line: p.line, Err: err}
		}
	}
	a.pack(t)
	next := make([]uint16, union.Symbols(), (1+union.States())*union.Symbols())
	t.Accepts = []byte{0}
	for s := range fst.State(union.States()) {
		t.Accepts = append(t.Accepts, byte(union.Label(s)))
		for column := range fst.Symbol(union.Symbols()) {
			next = append(next, uint16(union.Step(s, column)-fst.Dead))
		}
	}
	t.Next = schema.PackCells(next)
	return nil
}

func (a *alphabet) addPattern(union *fst.DFA, p tokenPattern) (*fst.DFA, error) {
	spelt, err := pattern.Compile(a.respell(p.tree).String(), maxStates)
	if err != nil {
		return nil, err
	}
	if spelt.Label(0) != fst.Reject {
		return nil, errors.New("the pattern matches empty text")
	}
	step := func(s fst.State, column fst.Symbol) (fst.State, bool) {
		for _, b := range []byte(string(rune(column))) {
			s = spelt.Step(s, fst.Symbol(b))
		}
		return s, s != fst.Dead && a.traits[column] != schema.SpaceTrait
	}
	one, err := fst.Explore(len(a.traits), 0, step, spelt.Label, maxStates)
	if err != nil {
		return nil, err
	}
	union, err = union.Product(one, func(earlier, this fst.Label) fst.Label {
		if earlier == fst.Reject && this != fst.Reject {
			return fst.Label(p.class) + 1
		}
		return earlier
	}, maxStates)
	if err != nil {
		return nil, err
	}
	return union.Minimize(), nil
}
