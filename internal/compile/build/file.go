// Package build turns a method's plan into minimal automata, packed for the file,
// and proves a file equal to a plan.
package build

import (
	"fmt"
	"maps"
	"slices"

	"github.com/fstag/fstag/internal/build/letters"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
)

// DefaultBudget bounds the transitions of one stage before it is minimized. Each
// takes up to 24 bytes on the way, so compiling stays under 2 GB.
const DefaultBudget = 1 << 26

// smaller ends the message about a stage that is too large.
const smaller = "train with fewer classes or less context (a lower `Maxent.Size`, `Window.Left` or `Window.Right`)"

// The names of the letter automata in sections.Info.Unminimized.
const (
	LexiconPart  = "lexicon"
	SuffixesPart = "suffixes"
	PrefixesPart = "prefixes"
)

// StagePart names stage i of the tagger in sections.Info.Unminimized.
func StagePart(i int) string { return fmt.Sprintf("tagger %d", i+1) }

// ConfidencePart names stage i of the confidence in sections.Info.Unminimized.
func ConfidencePart(i int) string { return fmt.Sprintf("confidence %d", i+1) }

// GuesserPart names stage i of the guesser in sections.Info.Unminimized.
func GuesserPart(i int) string { return fmt.Sprintf("guesser %d", i+1) }

// OutputPrefix starts the names of the parts of output i, which go on as the tagger's do.
func OutputPrefix(i int) string {
	if i == 0 {
		return "columns "
	}
	return fmt.Sprintf("columns %d ", i+1)
}

// Options steer File.
type Options struct {
	// Budget bounds the transitions of each stage.
	Budget int
	// Progress, if not nil, is told how many stages are done.
	Progress func(task string, done, total int)
}

// File compiles a plan. It fills the file's tags, sets, lexicon, guesser, stages, confidence and
// outputs, and their sizes before minimization.
func File(plan *model.Plan, tags *model.Tagset, o Options) (*sections.File, error) {
	if widest := slices.Max(plan.Tapes); widest > cellValues {
		return nil, fmt.Errorf("the words fall into %d classes, and the limit is %d; use fewer classes, or a lexicon with fewer sets of tags", widest, cellValues)
	}
	b := builder{Options: o, total: len(plan.Guesser.Stages) + len(plan.Stages) + len(plan.Confidence)}
	for _, output := range plan.Outputs {
		b.total += len(output.Guesser.Stages) + len(output.Stages)
	}
	f := &sections.File{Tagger: fstfile.Tagger{Tags: tags.Names(), Sets: plan.Sets}}
	f.Lexicon, f.Guesser = b.words(plan)
	f.Stages = b.cascade(plan.Stages, slices.Clone(plan.Tapes), StagePart)
	if len(plan.Confidence) > 0 {
		f.Confidence = &sections.Confidence{Stages: b.cascade(plan.Confidence, confidenceSymbols(plan, tags), ConfidencePart)}
	}
	for i, output := range plan.Outputs {
		b.prefix = OutputPrefix(i)
		built := fstfile.Output{Columns: output.Columns}
		built.Lexicon, built.Guesser = b.words(&output.Plan)
		built.Stages = b.cascade(output.Stages, outputSymbols(&output, tags), StagePart)
		f.Outputs = append(f.Outputs, built)
	}
	if b.err != nil {
		return nil, b.err
	}
	f.Info.Unminimized = b.sizes
	return f, nil
}

// words builds what gives each word its symbols.
func (b *builder) words(plan *model.Plan) (fstfile.Lexicon, fstfile.Guesser) {
	g := &plan.Guesser
	rows, entries := numberEntries(plan)
	return fstfile.Lexicon{Tapes: len(plan.Tapes), Words: packLetters(b, LexiconPart, rows), Entries: entries},
		fstfile.Guesser{
			Suffixes: packLetters(b, SuffixesPart, g.Suffixes),
			Prefixes: packLetters(b, PrefixesPart, g.Prefixes),
			Clues:    clueCounts(g),
			Stages:   b.cascade(g.Stages, clueCounts(g), GuesserPart),
			Results:  g.Results,
		}
}

// outputSymbols counts the symbols of each tape before an output's stages.
func outputSymbols(o *model.Output, tags *model.Tagset) []int {
	return append(slices.Clone(o.Tapes), tags.Len())
}

// confidenceSymbols counts the symbols of each tape before the confidence's. Rules may give a
// word any tag, even one that the stages never write.
func confidenceSymbols(plan *model.Plan, tags *model.Tagset) []int {
	symbols := slices.Clone(plan.Tapes)
	for _, stage := range plan.Stages[:len(plan.Stages)-1] {
		symbols = append(symbols, stage.Outputs)
	}
	return append(symbols, tags.Len())
}

// clueCounts counts the symbols of each clue. One that a guesser ignores still has
// the symbol 0.
func clueCounts(g *model.Guesser) []int {
	counts := make([]int, len(g.Clues))
	for i, n := range g.Clues {
		counts[i] = max(n, 1)
	}
	return counts
}

// builder gathers the sizes of the parts. After an error it builds no more.
type builder struct {
	Options
	done, total int
	// prefix starts the name of each part.
	prefix string
	sizes  []sections.Size
	err    error
}

func (b *builder) record(part string, size sections.Size, err error) {
	size.Part = b.prefix + part
	b.sizes, b.err = append(b.sizes, size), err
}

func packLetters[V ~uint16 | ~uint32](b *builder, part string, values map[string]V) fstfile.Letters {
	if b.err != nil {
		return nil
	}
	packed, size, err := letters.FromMap(values)
	b.record(part, size, err)
	return packed
}

func (b *builder) cascade(stages []model.Stage, symbols []int, part func(int) string) []fstfile.Stage {
	var all []fstfile.Stage
	for i := 0; i < len(stages) && b.err == nil; i++ {
		packed, size, err := Stage(&stages[i], symbols, b.Budget)
		b.record(part(i), size, err)
		all, symbols = append(all, packed), append(symbols, packed.Outputs)
		if b.done++; b.Progress != nil {
			b.Progress("compiling", b.done, b.total)
		}
	}
	return all
}

// numberEntries gives forms with the same entry the same row, which is what lets
// their endings share states.
func numberEntries(plan *model.Plan) (rows map[string]uint32, entries fstfile.Cells) {
	rows = make(map[string]uint32, len(plan.Words))
	distinct := fst.NewNumbering[int](model.Entry{})
	for _, form := range slices.Sorted(maps.Keys(plan.Words)) {
		rows[form] = uint32(distinct.Number(plan.Words[form]))
	}
	var table []fstfile.Symbol
	for _, entry := range distinct.Keys[1:] {
		table = append(append(table, entry.Fold), entry.Symbols[:len(plan.Tapes)]...)
	}
	return rows, fstfile.PackCells(table)
}
