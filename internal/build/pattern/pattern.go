// Package pattern compiles regular expressions to automata over bytes, so that
// the runtime needs no regular-expression engine.
package pattern

import (
	"errors"
	"fmt"
	"regexp/syntax"
	"slices"
	"unicode"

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
func Translate(prog *syntax.Prog, symbols int, encode func(ranges []rune) (*fst.DFA, error), budget int) (_ *fst.DFA, err error) {
	nfa, places := fst.NewNFA(symbols), fst.NewNumbering[int](place{pc: uint32(prog.Start), atStart: true})
	states := []fst.State{0}
	state := func(p place) fst.State {
		if places.Number(p) == len(states) {
			states = append(states, nfa.AddState(fst.Reject))
		}
		return states[places.Number(p)]
	}
	classes := map[string]*fst.DFA{} // Large ones tend to recur, so each is built once.
	for i := 0; i < len(states); i++ {
		if nfa.States()/nfaSlack > budget || nfa.Size()/fst.Bytes > budget {
			return nil, fmt.Errorf("%w: it needs more than %d states", fst.ErrBudget, budget)
		}
		p, from := places.Keys[i], states[i]
		skipTo := func(pc uint32) { nfa.AddArc(from, fst.Epsilon, state(place{pc, p.atStart, p.atEnd})) }
		switch inst := &prog.Inst[p.pc]; inst.Op {
		case syntax.InstFail:
		case syntax.InstMatch:
			nfa.SetLabel(from, fst.Accept)
		case syntax.InstAlt, syntax.InstAltMatch:
			skipTo(inst.Out)
			skipTo(inst.Arg)
		case syntax.InstCapture, syntax.InstNop:
			skipTo(inst.Out)
		case syntax.InstEmptyWidth:
			op := syntax.EmptyOp(inst.Arg)
			if op != syntax.EmptyBeginText && op != syntax.EmptyEndText {
				return nil, errors.New(`a pattern matches a whole word, so it cannot hold \b, \B or a multi-line anchor`)
			}
			if p.atEnd = p.atEnd || op == syntax.EmptyEndText; p.atStart || op == syntax.EmptyEndText {
				skipTo(inst.Out)
			}
		default:
			key := fmt.Sprint(Ranges(inst))
			if classes[key] == nil {
				if classes[key], err = encode(Ranges(inst)); err != nil {
					return nil, err
				}
			}
			if !p.atEnd {
				nfa.Insert(from, classes[key], state(place{pc: inst.Out}))
			}
		}
	}
	return minimal(nfa, budget)
}

func minimal(nfa *fst.NFA, budget int) (*fst.DFA, error) {
	dfa, err := nfa.Determinize(budget)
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

// classBudget is never reached: the trie of all UTF-8 has under 18,000 inner nodes.
const classBudget = 1 << 15

// widths are the ranges of characters whose encodings have one length. They leave out the surrogates.
var widths = [][2]rune{{0, 0x7F}, {0x80, 0x7FF}, {0x800, 0xD7FF}, {0xE000, 0xFFFF}, {0x10000, unicode.MaxRune}}

// The least and the greatest bytes that can follow a character's first.
const leastTail, greatestTail = "\x80\x80\x80", "\xBF\xBF\xBF"

// Ranges returns the characters that inst reads, as pairs of first and last.
func Ranges(inst *syntax.Inst) []rune {
	if len(inst.Rune) != 1 {
		return inst.Rune
	}
	first := inst.Rune[0]
	ranges := []rune{first, first}
	if syntax.Flags(inst.Arg)&syntax.FoldCase != 0 {
		for r := unicode.SimpleFold(first); r != first; r = unicode.SimpleFold(r) {
			ranges = append(ranges, r, r)
		}
	}
	return ranges
}

// encodeRanges returns the minimal acceptor of the ranges' UTF-8 encodings.
func encodeRanges(ranges []rune) (*fst.DFA, error) {
	nfa, states := fst.NewNFA(fst.Bytes), map[[2]string]fst.State{}
	states[[2]string{}] = nfa.AddState(fst.Accept)
	// between returns the state that accepts the bytes from low to high, which are of one length.
	var between func(low, high string) fst.State
	between = func(low, high string) fst.State {
		s, known := states[[2]string{low, high}]
		if known {
			return s
		}
		s = nfa.AddState(fst.Reject)
		for b := low[0]; b <= high[0]; b++ {
			first := max(low, string([]byte{b})+leastTail[:len(low)-1])
			last := min(high, string([]byte{b})+greatestTail[:len(low)-1])
			nfa.AddArc(s, fst.Symbol(b), between(first[1:], last[1:]))
		}
		states[[2]string{low, high}] = s
		return s
	}
	for r := range slices.Chunk(ranges, 2) {
		for _, width := range widths {
			if low, high := max(r[0], width[0]), min(r[1], width[1]); low <= high {
				nfa.AddArc(0, fst.Epsilon, between(string(low), string(high)))
			}
		}
	}
	return minimal(nfa, classBudget)
}
