package tokenizer

import (
	"errors"
	"fmt"
	"strings"

	"github.com/fstag/fstag/internal/build/pattern"
	"github.com/fstag/fstag/internal/format/textio"
	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
)

// maxStates is some thirty times what the built-in patterns need, and keeps the
// table within a few megabytes.
const maxStates = 20_000

// Part names the tokenizer in messages and in sections.Info.Unminimized.
const Part = "tokenizer"

// Compile builds the automata of a tokenizer file, given as lines. The size is
// that of the patterns' automaton before it is minimized.
func Compile(lines []string) (tokenfile.Tokenizer, sections.Size, error) {
	return compileNamed(Part, lines)
}

func compileNamed(name string, lines []string) (tokenfile.Tokenizer, sections.Size, error) {
	d, err := parse(name, lines)
	if err != nil {
		return tokenfile.Tokenizer{}, sections.Size{}, err
	}
	return d.compile(name, lines)
}

func (d *description) compile(name string, lines []string) (tokenfile.Tokenizer, sections.Size, error) {
	t := tokenfile.Tokenizer{Source: []byte(strings.Join(lines, "\n") + "\n"), Ends: fstfile.PackCells(d.ends[:]), Heuristics: d.heuristics}
	size, err := d.packPatterns(name, &t)
	if err == nil {
		err = d.packLists(&t)
	}
	return t, size, err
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
func (d *description) packPatterns(name string, t *tokenfile.Tokenizer) (sections.Size, error) {
	a, err := newAlphabet(d.patterns)
	if err != nil {
		return sections.Size{}, fmt.Errorf("%s: %w", name, err)
	}
	union := fst.NewDFA(len(a.traits))
	for _, p := range d.patterns {
		if union, err = a.addPattern(union, p); err != nil {
			return sections.Size{}, &textio.LineError{Name: name, Line: p.line, Err: err}
		}
	}
	states, columns := int64(1+union.States()), int64(union.Symbols())
	size := sections.Size{Part: Part, States: states, Symbols: columns, Bytes: 2 * states * columns}
	union = union.Minimize()
	a.pack(t)
	next := make([]uint16, union.Symbols(), (1+union.States())*union.Symbols())
	t.Accepts = []byte{0}
	for s := range fst.State(union.States()) {
		t.Accepts = append(t.Accepts, byte(union.Label(s)))
		for column := range fst.Symbol(union.Symbols()) {
			next = append(next, uint16(union.Step(s, column)-fst.Dead))
		}
	}
	t.Next = fstfile.PackCells(next)
	return size, nil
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
		return s, s != fst.Dead && a.traits[column] != tokenfile.SpaceTrait
	}
	one, err := fst.Explore(len(a.traits), 0, step, spelt.Label, maxStates)
	if err != nil {
		return nil, err
	}
	return union.Product(one, func(earlier, this fst.Label) fst.Label {
		if earlier == fst.Reject && this != fst.Reject {
			return fst.Label(p.class) + 1
		}
		return earlier
	}, maxStates)
}
