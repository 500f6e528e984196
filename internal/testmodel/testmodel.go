// Package testmodel makes files for tests. The random ones keep every promise of the
// schema, and vary all that the engine treats differently.
package testmodel

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/letters"
	"github.com/fstag/fstag/internal/schema"
	"github.com/fstag/fstag/internal/wordform"
)

// symbols counts those of every tape but the last, Boundary included.
const symbols = 5

// Word returns a word from a small alphabet, so that words recur. Some are long,
// and some have capitals or accents.
func Word(r *rand.Rand) string {
	parts := []string{"a", "b", "c", "B", "é", "e\u0301", "7", "abcabcabc"}
	var word strings.Builder
	for range 1 + r.IntN(1+r.IntN(6)) {
		word.WriteString(parts[r.IntN(len(parts))])
	}
	return word.String()
}

// Sentence returns from 1 to most words.
func Sentence(r *rand.Rand, most int) []string {
	words := make([]string, 1+r.IntN(most))
	for i := range words {
		words[i] = Word(r)
	}
	return words
}

// New returns a valid file with no tokenizer, lemmas or rules.
func New(tb testing.TB, r *rand.Rand) *schema.File {
	tb.Helper()
	f := &schema.File{
		Info: schema.Info{Method: "random", Column: "upos"},
		Tags: []string{"", "A", "BB", "CCC", `"`},
		Sets: [][]schema.Tag{nil, {1}, {2, 1}, {3, 4, 1}, {4, 2}},
	}
	f.Lexicon.Tapes = 1 + r.IntN(schema.MaxWordTapes)
	words, suffixes, prefixes := map[string]int{}, map[string]int{}, map[string]int{}
	var entries []schema.Symbol
	for row := range 40 {
		words[wordform.Normal(Word(r))] = row + 1
		entries = append(entries, schema.Symbol(r.IntN(symbols)), schema.Symbol(r.IntN(symbols)))
		for range f.Lexicon.Tapes - 1 {
			entries = append(entries, word(r))
		}
		suffixes[string(rune(r.IntN(int(wordform.Shapes))))+"cba"[:r.IntN(4)]] = int(word(r))
		prefixes["abc"[r.IntN(3):]] = int(word(r))
	}
	f.Lexicon.Words, f.Lexicon.Entries = pack(tb, words), schema.PackCells(entries)
	f.Guesser = guesser(r, f.Lexicon.Tapes)
	f.Guesser.Suffixes, f.Guesser.Prefixes = pack(tb, suffixes), pack(tb, prefixes)
	for i := range r.IntN(9) {
		stage := []func(*rand.Rand, int) schema.Stage{window, delayed}[r.IntN(2)](r, f.Lexicon.Tapes+i)
		stage.Name = fmt.Sprint("stage ", i)
		f.Stages = append(f.Stages, stage)
	}
	f.Stages = append(f.Stages, chooser(r, f))
	if err := f.Validate(); err != nil {
		tb.Fatal(err)
	}
	return f
}

func pack(tb testing.TB, values map[string]int) schema.Letters {
	packed, _, err := letters.FromMap(values)
	if err != nil {
		tb.Fatal(err)
	}
	return packed
}

// word returns any symbol but Boundary.
func word(r *rand.Rand) schema.Symbol { return schema.Symbol(1 + r.IntN(symbols-1)) }

func table(states, columns int, cell func(state, column int) int) schema.Cells {
	cells := make(schema.Cells, 2*states*columns)
	for i := range states * columns {
		cells.Set(i, uint16(cell(i/columns, i%columns)))
	}
	return cells
}

// phase reads a random tape. Column 0 is Boundary's alone.
func phase(r *rand.Rand, tapes, offset, states int) schema.Phase {
	p := schema.Phase{Tape: schema.Tape(r.IntN(tapes)), Offset: offset, States: states, Columns: symbols}
	if r.IntN(3) > 0 {
		p.Columns = 3
		p.Merge = table(1, symbols, func(_, symbol int) int { return min(symbol, 1+r.IntN(2)) })
	}
	return p
}

func guesser(r *rand.Rand, tapes int) schema.Guesser {
	g := schema.Guesser{Clues: slices.Repeat([]int{symbols}, int(schema.ClueTapes))}
	for i := range tapes {
		first, second := phase(r, len(g.Clues)+i, 0, 1), phase(r, len(g.Clues), 0, symbols)
		anyWord := func(_, _ int) int { return int(word(r)) }
		first.Next = table(1, first.Columns, anyWord)
		out := table(symbols, second.Columns, anyWord)
		g.Stages = append(g.Stages, schema.Stage{Phases: []schema.Phase{first, second}, Out: out, Outputs: symbols})
		g.Results = append(g.Results, schema.ClueTapes+schema.Tape(i))
	}
	return g
}

// window makes a stateless stage that reads outwards on one side, and stops
// looking at a boundary. Its states are symbols, plus as many again once stopped.
func window(r *rand.Rand, tapes int) schema.Stage {
	s := schema.Stage{Delay: r.IntN(3) * r.IntN(20), Outputs: symbols}
	side, width := 1-2*r.IntN(2), r.IntN(4)
	for i := range width + 1 {
		p := phase(r, tapes, side*i-s.Delay, min(1+i*2*symbols, 2*symbols))
		next := func(state, column int) int {
			switch {
			case state >= symbols:
				return state
			case column == 0:
				return state + symbols
			}
			return int(word(r))
		}
		if i < width {
			p.Next = table(p.States, p.Columns, next)
		} else {
			s.Out = table(p.States, p.Columns, func(state, column int) int { return next(state, column) % symbols })
		}
		s.Phases = append(s.Phases, p)
	}
	return s
}

// delayed makes a stage that carries state. Its digits, in base symbols, are the
// outputs for the latest words, the newest lowest.
func delayed(r *rand.Rand, tapes int) schema.Stage {
	s := schema.Stage{Delay: r.IntN(3), Outputs: symbols}
	oldest := []int{1, symbols, symbols * symbols}[s.Delay]
	states := oldest * symbols
	for range r.IntN(3) {
		p := phase(r, tapes, 0, states)
		p.Next = table(states, p.Columns, func(state, _ int) int { return state })
		s.Phases = append(s.Phases, p)
	}
	p := phase(r, tapes, 0, states)
	newest := table(symbols, p.Columns, func(_, column int) int { return min(column, 1) * int(word(r)) })
	p.Next = table(states, p.Columns, func(state, column int) int {
		return state%oldest*symbols + int(newest.At(state%symbols*p.Columns+column))
	})
	s.Out = table(states, p.Columns, func(state, column int) int { return int(p.Next.At(state*p.Columns+column)) / oldest })
	s.Phases = append(s.Phases, p)
	return s
}

// chooser makes a last stage, which picks from each word's set by the latest tape.
func chooser(r *rand.Rand, f *schema.File) schema.Stage {
	set := schema.Phase{Tape: schema.SetTape, States: 1, Columns: len(f.Sets)}
	set.Next = table(1, set.Columns, func(_, column int) int { return column })
	latest := schema.Phase{Tape: schema.Tape(f.Lexicon.Tapes + len(f.Stages) - 1), States: len(f.Sets), Columns: symbols}
	out := table(latest.States, symbols, func(set, _ int) int {
		if set == schema.Boundary {
			return schema.Boundary
		}
		return int(f.Sets[set][r.IntN(len(f.Sets[set]))])
	})
	return schema.Stage{Name: "tags", Phases: []schema.Phase{set, latest}, Out: out, Outputs: len(f.Tags)}
}
