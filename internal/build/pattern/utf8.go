package pattern

import (
	"regexp/syntax"
	"unicode"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/fst"
)

const (
	firstSurrogate, lastSurrogate = 0xD800, 0xDFFF
	// classBudget is never reached: the trie of all UTF-8 has under 18,000 inner nodes.
	classBudget = 1 << 15
)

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
	nfa := fst.NewNFA(fst.Bytes)
	end := nfa.AddState(fst.Accept)
	for i := 0; i < len(ranges); i += 2 {
		lo, hi := ranges[i], ranges[i+1]
		addRange(nfa, lo, min(hi, firstSurrogate-1), end)
		addRange(nfa, max(lo, lastSurrogate+1), hi, end)
	}
	dfa, err := nfa.Determinize(classBudget)
	if err != nil {
		return nil, err
	}
	return dfa.Minimize(), nil
}

// addRange adds paths from the start to end for the characters from lo to hi.
func addRange(nfa *fst.NFA, lo, hi rune, end fst.State) {
	if lo > hi {
		return
	}
	if last, ok := cut(lo, hi); ok {
		addRange(nfa, lo, last, end)
		addRange(nfa, last+1, hi, end)
		return
	}
	low, high := utf8.AppendRune(nil, lo), utf8.AppendRune(nil, hi)
	var from fst.State
	for i := range low {
		to := end
		if i < len(low)-1 {
			to = nfa.AddState(fst.Reject)
		}
		for b := low[i]; b <= high[i]; b++ {
			nfa.AddArc(from, fst.Symbol(b), to)
		}
		from = to
	}
}

// cut says where to divide a range, unless its encodings all have one length and
// each of their bytes varies independently of the others.
func cut(lo, hi rune) (last rune, ok bool) {
	for _, limit := range []rune{0x7F, 0x7FF, 0xFFFF} {
		if lo <= limit && limit < hi {
			return limit, true
		}
	}
	for tail := 1; tail < utf8.RuneLen(lo); tail++ {
		mask := rune(1)<<(6*tail) - 1
		switch {
		case lo&^mask == hi&^mask:
		case lo&mask != 0:
			return lo | mask, true
		case hi&mask != mask:
			return hi&^mask - 1, true
		}
	}
	return 0, false
}
