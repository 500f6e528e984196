package cg

import "github.com/fstag/fstag/internal/fstfile"

// Method is what a file names as its method if it holds a grammar alone.
const Method = "cg"

// Alone returns a file that holds only a grammar. Every file has a tagger, so this has the
// smallest: it knows one tag, and gives it to every word.
func Alone(g *fstfile.CG) *fstfile.File {
	stage := func(tape fstfile.Tape, out ...uint16) []fstfile.Stage {
		return []fstfile.Stage{{
			Name: "placeholder", Phases: []fstfile.Phase{{Tape: tape, States: 1, Columns: len(out)}},
			Out: fstfile.PackCells(out), Outputs: 2,
		}}
	}
	g.Alone = true
	return &fstfile.File{
		Info:     fstfile.Info{Method: Method},
		Tags:     []string{"", fstfile.UnknownTag},
		Sets:     [][]fstfile.Tag{nil, {1}},
		Lexicon:  fstfile.Lexicon{Tapes: 1},
		Guesser:  fstfile.Guesser{Clues: []int{1, 1, 1}, Stages: stage(fstfile.FoldTape, 1), Results: []fstfile.Tape{fstfile.ClueTapes}},
		Stages:   stage(fstfile.SetTape, fstfile.Boundary, 1),
		Readings: &fstfile.Readings{},
		CG:       g,
	}
}
