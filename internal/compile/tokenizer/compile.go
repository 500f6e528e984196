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
	d, err := compile(Part, lines)
	return d.Tokenizer, d.size, err
}

// compile parses a file, and packs its patterns and its lists.
func compile(name string, lines []string) (*description, error) {
	d, err := parse(name, lines)
	if err == nil {
		err = d.packPatterns(name)
	}
	if err == nil {
		err = d.packLists(&d.Tokenizer)
	}
	return d, err
}

func parse(name string, lines []string) (*description, error) {
	d := &description{names: map[string]string{}}
	for i, line := range lines {
		if err := d.parseLine(i+1, line); err != nil {
			return d, &textio.LineError{Name: name, Line: i + 1, Err: err}
		}
	}
	if len(d.patterns) == 0 {
		return d, fmt.Errorf("%s: no line starts with token; `fstc tokenizer` prints a file to start from", name)
	}
	d.Source, d.Ends = []byte(strings.Join(lines, "\n")+"\n"), fstfile.PackCells(d.ends[:])
	return d, nil
}

// packPatterns builds one minimal automaton that labels each string with the
// class of the first pattern to match it.
func (d *description) packPatterns(name string) error {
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
	states, columns := int64(1+union.States()), int64(union.Symbols())
	d.size = sections.Size{Part: Part, States: states, Symbols: columns, Bytes: 2 * states * columns}
	union = union.Minimize()
	a.pack(&d.Tokenizer)
	next := make([]uint16, union.Symbols(), (1+union.States())*union.Symbols())
	d.Accepts = []byte{0}
	for s := range fst.State(union.States()) {
		d.Accepts = append(d.Accepts, byte(union.Label(s)))
		for column := range fst.Symbol(union.Symbols()) {
			next = append(next, uint16(union.Step(s, column)-fst.Dead))
		}
	}
	d.Next = fstfile.PackCells(next)
	return nil
}

func (a *alphabet) addPattern(union *fst.DFA, p tokenPattern) (*fst.DFA, error) {
	one, err := pattern.Translate(p.prog, len(a.traits), a.encode, maxStates)
	if err != nil {
		return nil, err
	}
	if one.Label(0) != fst.Reject {
		return nil, errors.New("the pattern matches empty text")
	}
	return union.Product(one, func(earlier, this fst.Label) fst.Label {
		if earlier == fst.Reject && this != fst.Reject {
			return fst.Label(p.class) + 1
		}
		return earlier
	}, maxStates)
}
