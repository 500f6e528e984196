package brill

import (
	"maps"
	"math"
	"slices"

	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// clue is a symbol of a refined clue tape: what the first tagger's guesser
// would have seen there, and what the rules learn from the same look-up.
type clue struct {
	first   fstfile.Symbol
	answers answers
}

// extendGuesser gives plan a guesser that finds the first tagger's symbols and
// then the word's class. It refines each clue until it also answers the rules'
// tests, and starts with stages that restore the clues as they were.
func (s *spellings) extendGuesser(plan *model.Plan, first *model.Guesser) error {
	var clues [fstfile.ClueTapes]*fst.Numbering[clue, int]
	g := &plan.Guesser
	clues[fstfile.FoldTape] = s.refineFolds(plan.Words)
	g.Suffixes, clues[fstfile.SuffixTape] = s.refineSuffixes(first.Suffixes)
	g.Prefixes, clues[fstfile.PrefixTape] = s.refinePrefixes(first.Prefixes)
	for tape, refined := range clues {
		if g.Clues[tape] = len(refined.Keys); g.Clues[tape] > math.MaxUint16 {
			return errTooManySpellings
		}
		restore := func(in fstfile.Symbol) fstfile.Symbol { return refined.Keys[in].first }
		g.Stages = append(g.Stages, model.LookUp("first tagger's clue", fstfile.Tape(tape), max(first.Clues[tape], 1), restore))
	}
	move := func(t fstfile.Tape) fstfile.Tape { return t + fstfile.ClueTapes }
	g.Stages = append(g.Stages, moveTapes(first.Stages, move)...)
	for _, tape := range first.Results {
		g.Results = append(g.Results, move(tape))
	}
	g.Results = append(g.Results, fstfile.ClueTapes+fstfile.Tape(len(g.Stages)))
	last, err := s.classStage(clues)
	g.Stages = append(g.Stages, last)
	return err
}

// refineFolds gives each word that a rule names a FoldTape symbol of its own.
func (s *spellings) refineFolds(words map[string]model.Entry) *fst.Numbering[clue, int] {
	for text := range s.sets {
		if _, listed := words[text]; !listed {
			words[text] = model.Entry{}
		}
	}
	unnamed := s.answer(word{}, wordFeature)
	clues := fst.NewNumbering[int](clue{0, unnamed})
	for _, form := range slices.Sorted(maps.Keys(words)) {
		entry := words[form]
		c := clue{entry.Fold, unnamed}
		if _, named := s.sets[form]; named {
			c.answers = s.answer(word{fold: form}, wordFeature, suffixFeature, prefixFeature)
		}
		entry.Fold = fstfile.Symbol(clues.Number(c))
		words[form] = entry
	}
	return clues
}

func (s *spellings) refineSuffixes(first map[string]fstfile.Symbol) (map[string]fstfile.Symbol, *fst.Numbering[clue, int]) {
	added := map[string]answers{}
	for shape := range wordform.Shapes {
		for _, text := range append(s.texts(suffixFeature), "") {
			added[model.SuffixKey(shape, text)] = s.answer(word{fold: text, shape: shape}, suffixFeature, shapeFeature)
		}
	}
	// Every shape is listed, so no word gets symbol 0.
	return refine(first, added, s.answer(word{}, suffixFeature, shapeFeature))
}

func (s *spellings) refinePrefixes(first map[string]fstfile.Symbol) (map[string]fstfile.Symbol, *fst.Numbering[clue, int]) {
	added := map[string]answers{}
	for _, text := range s.texts(prefixFeature) {
		added[text] = s.answer(word{fold: text}, prefixFeature)
	}
	return refine(first, added, s.answer(word{}, prefixFeature))
}

// refine merges two tables in which the longest key wins. none holds the
// answers where no added key matches.
func refine(first map[string]fstfile.Symbol, added map[string]answers, none answers) (map[string]fstfile.Symbol, *fst.Numbering[clue, int]) {
	keys := slices.AppendSeq(slices.Collect(maps.Keys(first)), maps.Keys(added))
	slices.Sort(keys)
	refined := map[string]fstfile.Symbol{}
	clues := fst.NewNumbering[int](clue{0, none})
	for _, key := range keys {
		c := clue{model.Longest(first, key), none}
		for n := range len(key) + 1 {
			if a, ok := added[key[:n]]; ok {
				c.answers = a
			}
		}
		if symbol := clues.Number(c); symbol != 0 {
			refined[key] = fstfile.Symbol(symbol)
		}
	}
	return refined, clues
}

// classStage builds the guesser's last stage. It reads each refined clue, and
// its state is the answers so far.
func (s *spellings) classStage(clues [fstfile.ClueTapes]*fst.Numbering[clue, int]) (model.Stage, error) {
	stage := model.Stage{Name: "class of spelling"}
	// The clues of a tape share a few distinct answers, which are its columns.
	var columns [fstfile.ClueTapes][]int
	var next [fstfile.ClueTapes][][]int
	states := fst.NewNumbering[int](s.answer(word{}))
	for tape, refined := range clues {
		stage.Reads = append(stage.Reads, model.Read{Tape: fstfile.Tape(tape)})
		distinct := fst.NewNumbering[int](refined.Keys[0].answers)
		for _, c := range refined.Keys {
			columns[tape] = append(columns[tape], distinct.Number(c.answers))
		}
		reached := fst.NewNumbering[int](states.Keys[0].and(distinct.Keys[0]))
		if tape == len(clues)-1 {
			reached = s.classes
		}
		for _, sofar := range states.Keys {
			row := make([]int, len(distinct.Keys))
			for column, more := range distinct.Keys {
				row[column] = reached.Number(sofar.and(more))
			}
			if len(reached.Keys) > math.MaxUint16 {
				return stage, errTooManySpellings
			}
			next[tape] = append(next[tape], row)
		}
		states = reached
	}
	stage.Outputs = len(s.classes.Keys)
	stage.Step = func(phase int, from model.State, in fstfile.Symbol) (model.State, fstfile.Symbol) {
		to := next[phase][from][columns[phase][in]]
		if phase == len(next)-1 {
			return 0, fstfile.Symbol(to)
		}
		return model.State(to), 0
	}
	return stage, nil
}
