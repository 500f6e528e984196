package brill

import (
	"errors"
	"maps"
	"math"
	"slices"

	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// answers holds a byte for each of some questions about a word. Each piece of
// knowledge about the word gives answers, with a yes for whatever it does not
// settle, so those for the whole word are their conjunction.
type answers string

func (a answers) and(b answers) answers {
	both := []byte(a)
	for i := range both {
		both[i] &= b[i]
	}
	return answers(both)
}

// spellings divides words, listed or not, by which of the rules' tests they
// pass. Its classes are the symbols of the one tape that rules add to the lexicon.
type spellings struct {
	// tests starts with one that no word passes.
	tests *fst.Numbering[test, int]
	// classes holds a 1 for each test passed. Class 0 is the boundary's.
	classes *fst.Numbering[answers, int]
	// sets gives, for each word that a rule names, the few sets of tags that it
	// can have. The machines then need not provide for the others.
	sets map[string][]fstfile.Symbol
}

func newSpellings(rules []rule) *spellings {
	s := &spellings{tests: fst.NewNumbering[int](test{}), classes: fst.NewNumbering[int](answers("")), sets: map[string][]fstfile.Symbol{}}
	for _, r := range rules {
		for _, c := range r.when {
			if c.feature != tagFeature {
				s.tests.Number(c.test)
			}
			if c.feature == wordFeature {
				s.sets[c.text] = nil
			}
		}
	}
	return s
}

// answer takes the tests of the given features on a word.
func (s *spellings) answer(w word, features ...feature) answers {
	a := make([]byte, len(s.tests.Keys))
	for i := 1; i < len(a); i++ {
		if t := &s.tests.Keys[i]; !slices.Contains(features, t.feature) || t.spelt(&w) {
			a[i] = 1
		}
	}
	return answers(a)
}

// setsOf returns the sets that a class's words can have, or nil if any will do.
func (s *spellings) setsOf(class answers) []fstfile.Symbol {
	for i, t := range s.tests.Keys {
		if t.feature == wordFeature && class[i] == 1 {
			return s.sets[t.text]
		}
	}
	return nil
}

var errTooManySpellings = errors.New("the rules tell more than 65,535 spellings apart; keep fewer rules that test prefixes or suffixes")

// spellingsFit reports whether one tape can be expected to hold the classes for
// some tests and those of one more rule. Any shape, suffix and prefix may meet in
// an unknown word, and a named word has only a few of the affixes.
func spellingsFit(tests map[test]bool, r rule) bool {
	var count [shapeFeature + 1]int
	for t := range tests {
		count[t.feature]++
	}
	for _, c := range r.when {
		if !tests[c.test] {
			count[c.feature]++
		}
	}
	const perWord = 4
	return (count[shapeFeature]+1)*((count[suffixFeature]+1)*(count[prefixFeature]+1)+perWord*count[wordFeature]) < math.MaxUint16
}

// extend returns a copy of a plan whose lexicon and guesser write one more
// tape, with each word's class of spelling.
func (s *spellings) extend(first *model.Plan) (*model.Plan, error) {
	if len(first.Tapes) == fstfile.MaxWordTapes {
		return nil, errors.New("the first tagger leaves the rules no room in the lexicon")
	}
	plan := &model.Plan{Sets: first.Sets, Words: make(map[string]model.Entry, len(first.Words))}
	for _, form := range slices.Sorted(maps.Keys(first.Words)) {
		entry := first.Words[form]
		if set := entry.Symbols[fstfile.SetTape]; set != fstfile.Boundary {
			w := newWord(form, nil)
			entry.Symbols[len(first.Tapes)] = fstfile.Symbol(s.classes.Number(s.answer(w, wordFeature, suffixFeature, prefixFeature, shapeFeature)))
			if sets, named := s.sets[w.fold]; named {
				s.sets[w.fold] = union(sets, set)
			}
		}
		plan.Words[form] = entry
	}
	for text := range s.sets {
		for shape := range wordform.Shapes {
			s.sets[text] = union(s.sets[text], first.Guesser.Guess(first.Clues(text, shape))[fstfile.SetTape])
		}
	}
	if err := s.extendGuesser(plan, &first.Guesser); err != nil {
		return nil, err
	}
	if len(s.classes.Keys) > math.MaxUint16 {
		return nil, errTooManySpellings
	}
	plan.Tapes = append(slices.Clone(first.Tapes), len(s.classes.Keys))
	plan.Stages = moveTapes(first.Stages, func(t fstfile.Tape) fstfile.Tape {
		if int(t) >= len(first.Tapes) {
			t++
		}
		return t
	})
	return plan, nil
}

// moveTapes returns stages that read the same symbols from renumbered tapes.
func moveTapes(stages []model.Stage, move func(fstfile.Tape) fstfile.Tape) []model.Stage {
	moved := slices.Clone(stages)
	for i := range moved {
		reads := slices.Clone(moved[i].Reads)
		for j := range reads {
			reads[j].Tape = move(reads[j].Tape)
		}
		moved[i].Reads = reads
	}
	return moved
}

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
	suffixes, prefixes := s.affixes()
	g.Suffixes, clues[fstfile.SuffixTape] = refine(first.Suffixes, suffixes, s.answer(word{}, suffixFeature, shapeFeature))
	g.Prefixes, clues[fstfile.PrefixTape] = refine(first.Prefixes, prefixes, s.answer(word{}, prefixFeature))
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

// affixes returns the answers for each affix that a rule names, keyed as a guesser's are. Every
// shape is listed with an empty suffix too, so no word gets symbol 0.
func (s *spellings) affixes() (suffixes, prefixes map[string]answers) {
	suffixes, prefixes = map[string]answers{}, map[string]answers{}
	for i, t := range s.tests.Keys {
		if t.feature == prefixFeature {
			prefixes[t.text] = s.answer(word{fold: t.text}, prefixFeature)
		} else if t.feature == suffixFeature || i == 0 {
			for shape := range wordform.Shapes {
				suffixes[model.SuffixKey(shape, t.text)] = s.answer(word{fold: t.text, shape: shape}, suffixFeature, shapeFeature)
			}
		}
	}
	return suffixes, prefixes
}

// refine merges two tables in which the longest key wins. none holds the
// answers where no added key matches.
func refine(first map[string]fstfile.Symbol, added map[string]answers, none answers) (map[string]fstfile.Symbol, *fst.Numbering[clue, int]) {
	keys := slices.AppendSeq(slices.Collect(maps.Keys(first)), maps.Keys(added))
	slices.Sort(keys)
	refined := map[string]fstfile.Symbol{}
	clues := fst.NewNumbering[int](clue{0, none})
	for _, key := range keys {
		if symbol := clues.Number(clue{model.Longest(first, key, 0), model.Longest(added, key, none)}); symbol != 0 {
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
