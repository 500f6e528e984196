package cg

import (
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/cgfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
)

// Method is what a file names as its method if it holds a grammar alone.
const Method = "cg"

// Alone returns a file that holds only a grammar. Every file has a tagger, so this has the
// smallest: it knows one tag, and gives it to every word.
func Alone(g *cgfile.Grammar) *sections.File {
	stage := func(tape fstfile.Tape, out ...uint16) []fstfile.Stage {
		return []fstfile.Stage{{
			Name: "placeholder", Phases: []fstfile.Phase{{Tape: tape, States: 1, Columns: len(out)}},
			Out: fstfile.PackCells(out), Outputs: 2,
		}}
	}
	g.Alone = true
	return &sections.File{
		Info: sections.Info{Method: Method},
		Tagger: fstfile.Tagger{
			Tags:    []string{"", cgfile.UnknownTag},
			Sets:    [][]fstfile.Tag{nil, {1}},
			Lexicon: fstfile.Lexicon{Tapes: 1},
			Guesser: fstfile.Guesser{Clues: []int{1, 1, 1}, Stages: stage(fstfile.FoldTape, 1), Results: []fstfile.Tape{fstfile.ClueTapes}},
			Stages:  stage(fstfile.SetTape, fstfile.Boundary, 1),
		},
		Readings: &cgfile.Readings{},
		CG:       g,
	}
}
