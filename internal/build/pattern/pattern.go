// Package pattern compiles regular expressions to automata over bytes, so that
// the runtime needs no regular-expression engine.
package pattern

import (
	"errors"
	"fmt"
	"regexp/syntax"

	"github.com/fstag/fstag/internal/fst"
)

// nfaSlack is how many times larger than the budget the NFA may grow. It has a
// state for each operator, which determinizing removes.
const nfaSlack = 16

// Compile returns the minimal acceptor of the UTF-8 strings that expr matches from
// end to end. The syntax is that of Go's regexp, (?i) included, less \b, \B and
// the multi-line anchors. A fault of syntax is a *syntax.Error, and an automaton
// of more than budget states is an fst.ErrBudget.
func Compile(expr string, budget int) (*fst.DFA, error) {
	prog, err := Parse(expr)
	if err != nil {
		return nil, err
	}
	return Translate(prog, fst.Bytes, encodeRanges, budget)
}

// Parse returns the program of an expression.
func Parse(expr string) (*syntax.Prog, error) {
	re, err := syntax.Parse(expr, syntax.Perl)
	if err != nil {
		return nil, err
	}
	return syntax.Compile(re.Simplify())
}

// Translate is Compile for a program, over so many symbols. encode returns the acceptor of
// the symbols that spell one character of some Ranges.
func Translate(prog *syntax.Prog, symbols int, encode func(ranges []rune) (*fst.DFA, error), budget int) (*fst.DFA, error) {
	t := translator{prog: prog, encode: encode, nfa: fst.NewNFA(symbols), states: map[place]fst.State{}, classes: map[string]*fst.DFA{}}
	t.nfa.AddArc(0, fst.Epsilon, t.state(place{pc: uint32(prog.Start), atStart: true}))
	for i := 0; i < len(t.queue); i++ {
		if t.nfa.States()/nfaSlack > budget || t.nfa.Size()/fst.Bytes > budget {
			return nil, fmt.Errorf("%w: it needs more than %d states", fst.ErrBudget, budget)
		}
		if err := t.translate(t.queue[i]); err != nil {
			return nil, err
		}
	}
	dfa, err := t.nfa.Determinize(budget)
	if err != nil {
		return nil, err
	}
	return dfa.Minimize(), nil
}

// place is an instruction, with what the anchors need to know on reaching it.
type place struct {
	pc      uint32
	atStart bool // nothing has been read
	atEnd   bool // nothing more may be read
}

type translator struct {
	prog    *syntax.Prog
	encode  func(ranges []rune) (*fst.DFA, error)
	nfa     *fst.NFA
	states  map[place]fst.State
	queue   []place
	classes map[string]*fst.DFA
}

func (t *translator) state(p place) fst.State {
	s, ok := t.states[p]
	if !ok {
		s = t.nfa.AddState(fst.Reject)
		t.states[p] = s
		t.queue = append(t.queue, p)
	}
	return s
}

func (t *translator) translate(p place) error {
	inst, from := &t.prog.Inst[p.pc], t.states[p]
	skipTo := func(pc uint32) { t.nfa.AddArc(from, fst.Epsilon, t.state(place{pc, p.atStart, p.atEnd})) }
	switch inst.Op {
	case syntax.InstFail:
	case syntax.InstMatch:
		t.nfa.SetLabel(from, fst.Accept)
	case syntax.InstAlt, syntax.InstAltMatch:
		skipTo(inst.Out)
		skipTo(inst.Arg)
	case syntax.InstCapture, syntax.InstNop:
		skipTo(inst.Out)
	case syntax.InstEmptyWidth:
		op := syntax.EmptyOp(inst.Arg)
		if op != syntax.EmptyBeginText && op != syntax.EmptyEndText {
			return errors.New(`a pattern matches a whole word, so it cannot hold \b, \B or a multi-line anchor`)
		}
		if p.atEnd = p.atEnd || op == syntax.EmptyEndText; p.atStart || op == syntax.EmptyEndText {
			skipTo(inst.Out)
		}
	default:
		if p.atEnd {
			break
		}
		class, err := t.class(Ranges(inst))
		if err != nil {
			return err
		}
		t.nfa.Insert(from, class, t.state(place{pc: inst.Out}))
	}
	return nil
}

// class returns the acceptor of one character in the given ranges. Large classes
// tend to recur, so each is built once.
func (t *translator) class(ranges []rune) (_ *fst.DFA, err error) {
	key := fmt.Sprint(ranges)
	if t.classes[key] == nil {
		t.classes[key], err = t.encode(ranges)
	}
	return t.classes[key], err
}
