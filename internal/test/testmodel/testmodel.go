// Package testmodel makes files for tests. The random ones keep every promise of the
// schema, and vary all that the engine treats differently.
package testmodel

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/build/letters"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/fstfile/wordform"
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
func New(tb testing.TB, r *rand.Rand) *sections.File {
	tb.Helper()
	f := &sections.File{
		Info: sections.Info{Method: "random", Column: "upos"},
		Tagger: fstfile.Tagger{
			Tags: []string{"", "A", "BB", "CCC", `"`},
			Sets: [][]fstfile.Tag{nil, {1}, {2, 1}, {3, 4, 1}, {4, 2}},
		},
	}
	f.Lexicon.Tapes = 1 + r.IntN(fstfile.MaxWordTapes)
	words, suffixes, prefixes := map[string]int{}, map[string]int{}, map[string]int{}
	var entries []fstfile.Symbol
	for row := range 40 {
		words[wordform.Normal(Word(r))] = row + 1
		entries = append(entries, fstfile.Symbol(r.IntN(symbols)), fstfile.Symbol(r.IntN(symbols)))
		for range f.Lexicon.Tapes - 1 {
			entries = append(entries, word(r))
		}
		suffixes[string(rune(r.IntN(int(wordform.Shapes))))+"cba"[:r.IntN(4)]] = int(word(r))
		prefixes["abc"[r.IntN(3):]] = int(word(r))
	}
	f.Lexicon.Words, f.Lexicon.Entries = pack(tb, words), fstfile.PackCells(entries)
	f.Guesser = guesser(r, f.Lexicon.Tapes)
	f.Guesser.Suffixes, f.Guesser.Prefixes = pack(tb, suffixes), pack(tb, prefixes)
	for i := range r.IntN(9) {
		stage := []func(*rand.Rand, int) fstfile.Stage{window, delayed}[r.IntN(2)](r, f.Lexicon.Tapes+i)
		stage.Name = fmt.Sprint("stage ", i)
		f.Stages = append(f.Stages, stage)
	}
	f.Stages = append(f.Stages, chooser(r, f))
	if err := f.Validate(); err != nil {
		tb.Fatal(err)
	}
	return f
}

func pack(tb testing.TB, values map[string]int) fstfile.Letters {
	packed, _, err := letters.FromMap(values)
	if err != nil {
		tb.Fatal(err)
	}
	return packed
}

// word returns any symbol but Boundary.
func word(r *rand.Rand) fstfile.Symbol { return fstfile.Symbol(1 + r.IntN(symbols-1)) }

func table(states, columns int, cell func(state, column int) int) fstfile.Cells {
	cells := make(fstfile.Cells, 2*states*columns)
	for i := range states * columns {
		cells.Set(i, uint16(cell(i/columns, i%columns)))
	}
	return cells
}

// phase reads a random tape. Column 0 is Boundary's alone.
func phase(r *rand.Rand, tapes, offset, states int) fstfile.Phase {
	p := fstfile.Phase{Tape: fstfile.Tape(r.IntN(tapes)), Offset: offset, States: states, Columns: symbols}
	if r.IntN(3) > 0 {
		p.Columns = 3
		p.Merge = table(1, symbols, func(_, symbol int) int { return min(symbol, 1+r.IntN(2)) })
	}
	return p
}

func guesser(r *rand.Rand, tapes int) fstfile.Guesser {
	g := fstfile.Guesser{Clues: slices.Repeat([]int{symbols}, int(fstfile.ClueTapes))}
	for i := range tapes {
		first, second := phase(r, len(g.Clues)+i, 0, 1), phase(r, len(g.Clues), 0, symbols)
		anyWord := func(_, _ int) int { return int(word(r)) }
		first.Next = table(1, first.Columns, anyWord)
		out := table(symbols, second.Columns, anyWord)
		g.Stages = append(g.Stages, fstfile.Stage{Phases: []fstfile.Phase{first, second}, Out: out, Outputs: symbols})
		g.Results = append(g.Results, fstfile.ClueTapes+fstfile.Tape(i))
	}
	return g
}

// window makes a stateless stage that reads outwards on one side, and stops
// looking at a boundary. Its states are symbols, plus as many again once stopped.
func window(r *rand.Rand, tapes int) fstfile.Stage {
	s := fstfile.Stage{Delay: r.IntN(3) * r.IntN(20), Outputs: symbols}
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
func delayed(r *rand.Rand, tapes int) fstfile.Stage {
	s := fstfile.Stage{Delay: r.IntN(3), Outputs: symbols}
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
func chooser(r *rand.Rand, f *sections.File) fstfile.Stage {
	set := fstfile.Phase{Tape: fstfile.SetTape, States: 1, Columns: len(f.Sets)}
	set.Next = table(1, set.Columns, func(_, column int) int { return column })
	latest := fstfile.Phase{Tape: fstfile.Tape(f.Lexicon.Tapes + len(f.Stages) - 1), States: len(f.Sets), Columns: symbols}
	out := table(latest.States, symbols, func(set, _ int) int {
		if set == fstfile.Boundary {
			return fstfile.Boundary
		}
		return int(f.Sets[set][r.IntN(len(f.Sets[set]))])
	})
	return fstfile.Stage{Name: "tags", Phases: []fstfile.Phase{set, latest}, Out: out, Outputs: len(f.Tags)}
}

// AddConfidence gives a file from New a confidence, which depends on each word's set and tag.
func AddConfidence(r *rand.Rand, f *sections.File) {
	stage := chooser(r, f)
	stage.Out = table(len(f.Sets), len(f.Tags), func(set, _ int) int { return min(set, 1) * r.IntN(sections.Certain+1) })
	stage.Name, stage.Outputs = "confidence", sections.Certain+1
	f.Confidence = &sections.Confidence{Stages: []fstfile.Stage{stage}}
}

// AddOutput gives a file from New an output with the columns XPOS and features. It is a
// second random tagger, which reads the first one's tags too.
func AddOutput(tb testing.TB, r *rand.Rand, f *sections.File) {
	tb.Helper()
	other := New(tb, r)
	o := fstfile.Output{Lexicon: other.Lexicon, Guesser: other.Guesser, Columns: []fstfile.Column{
		{Name: fstfile.XPOSColumn, Values: []string{"", "x", "y", `"z"`, ""}},
		{Name: fstfile.FeatsColumn, Values: []string{"", "", "Case=Dat", "Case=Acc|Number=Plur", "Number=Sing"}},
	}}
	for i := range 1 + r.IntN(4) {
		o.Stages = append(o.Stages, []func(*rand.Rand, int) fstfile.Stage{window, delayed}[r.IntN(2)](r, o.Lexicon.Tapes+1+i))
	}
	f.Outputs = []fstfile.Output{o}
}
