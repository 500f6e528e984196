package examples

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// The tapes, beside fstfile.SetTape, which holds a word's class.
const (
	// neighbourTape holds the class too, but has one symbol for all those that no branch
	// names as a following class. With a large tagset, those are most.
	neighbourTape = fstfile.SetTape + 1 + iota
	// questionTape holds what the trees have left to ask about a word's neighbours, once they
	// know all of the word itself.
	questionTape
)

// unnamed stands for any class that no branch names.
const unnamed = "\x00"

// planner compiles a model.
type planner struct {
	*Model
	*questions
	// kinds numbers the words that the machine need not tell apart, from 1. A kind's question may
	// still ask about the beginning.
	kinds *fst.Numbering[kind, fstfile.Symbol]
	// asked numbers the symbols of questionTape.
	asked *fst.Numbering[*question, fstfile.Symbol]
	// neighbours numbers those of neighbourTape.
	neighbours *fst.Numbering[string, fstfile.Symbol]
}

type kind struct {
	class    wordclass.Class
	question *question
}

// Plan implements model.Method. The lexicon and the guesser answer the trees' questions about a
// word itself. One stage then answers those about the tags that it has written, and reads the
// classes that follow, one a phase.
func (m *Model) Plan(int) (*model.Plan, error) {
	p := planner{Model: m, questions: &questions{map[string]*question{}, map[derivation]*question{}}, neighbours: fst.NewNumbering[fstfile.Symbol]("")}
	p.kinds, p.asked = fst.NewNumbering[fstfile.Symbol](kind{}), fst.NewNumbering[fstfile.Symbol, *question](nil)
	dictionary := p.dictionary()
	prefixes := append([]string{""}, p.valuesOf(beginning)...)
	// byPrefix holds the symbol of questionTape for each kind and each beginning.
	classOf, byPrefix := []fstfile.Symbol{fstfile.Boundary}, [][]fstfile.Symbol{make([]fstfile.Symbol, len(prefixes))}
	for _, k := range p.kinds.Keys[1:] {
		row := make([]fstfile.Symbol, len(prefixes))
		for i, prefix := range prefixes {
			row[i] = p.asked.Number(p.given(k.question, beginning, prefix))
		}
		classOf, byPrefix = append(classOf, k.class), append(byPrefix, row)
	}
	if n := max(len(p.kinds.Keys), len(p.asked.Keys), len(prefixes)); n >= math.MaxUint16 {
		return nil, fmt.Errorf("the cases put words into %d classes, and the limit is %d; train again with a lower `Window.Left`, `Window.Right` or `OwnWords`", n, math.MaxUint16-1)
	}
	plan := wordclass.NewPlan(dictionary, m.classes.Sets, classOf, p.asNeighbours(classOf))
	wordclass.AddPrefixTape(plan, dictionary, prefixes[1:], byPrefix)
	plan.Stages = []model.Stage{p.stage()}
	plan.Notes = []string{"features of known words: " + m.known.describe(), "features of unknown words: " + m.unknown.describe()}
	return plan, nil
}

// asNeighbours returns the symbols of some classes on neighbourTape.
func (p *planner) asNeighbours(classes []wordclass.Class) []fstfile.Symbol {
	named, symbols := p.valuesOf(classAfter, classTwoAfter), make([]fstfile.Symbol, len(classes))
	for i, c := range classes {
		name := p.classes.Names[c]
		if _, ok := slices.BinarySearch(named, name); !ok && c != fstfile.Boundary {
			name = unnamed
		}
		symbols[i] = p.neighbours.Number(name)
	}
	return symbols
}

// dictionary gives each word its kind.
func (p *planner) dictionary() *wordclass.Dictionary[wordclass.Class] {
	kindOf := func(c wordclass.Class, t *tree, v *values) wordclass.Class {
		return p.kinds.Number(kind{c, p.of(t.root, t.order, v, p.classes.Sets[c], p.classes.Sets[c][0])})
	}
	known := map[wordclass.Class]wordclass.Class{}
	listed := &wordclass.Dictionary[wordclass.Class]{Words: p.classes.Words, Folds: p.classes.Folds, Unknown: p.classes.Unknown}
	d := wordclass.Map(listed, func(_ string, c wordclass.Class) wordclass.Class {
		if known[c] == 0 {
			known[c] = kindOf(c, &p.known, &values{class: p.classes.Names[c]})
		}
		return known[c]
	})
	// The guesser tells apart the endings that decide a class, and those that the tree tests.
	keys, endings := slices.Collect(maps.Keys(p.classes.Endings)), append(p.valuesOf(ending1, ending2, ending3), "")
	for s := range wordform.Shapes {
		for _, ending := range endings {
			keys = append(keys, model.SuffixKey(s, ending))
		}
	}
	slices.Sort(keys)
	for _, key := range slices.Compact(keys) {
		var v values
		ending := []byte(key[1:])
		slices.Reverse(ending)
		v.spellEnding(wordform.Shape(key[0]), []rune(string(ending)))
		if k := kindOf(p.classes.LongestEnding(key), &p.unknown, &v); len(key) == 1 || k != d.LongestEnding(key) {
			d.Endings[key] = k
		}
	}
	return d
}

// state is what the stage knows between two phases.
type state struct {
	// question is nil between two words, and on a boundary.
	question *question
	// written holds the last tags, the latest first, as far as they are still needed.
	written [maxSide]fstfile.Tag
	// ended is set once a boundary is read ahead, past which the words are another sentence's.
	ended bool
}

func (p *planner) stage() model.Stage {
	left, reads := p.reach(tagBefore), []model.Read{{Tape: questionTape}}
	for d := range p.reach(classAfter) {
		reads = append(reads, model.Read{Tape: neighbourTape, Offset: d + 1})
	}
	step := func(phase int, s state, in fstfile.Symbol) (state, fstfile.Symbol) {
		switch {
		case phase == 0 && in == fstfile.Boundary, phase > 0 && s.question == nil:
			return state{}, fstfile.Boundary
		case phase == 0:
			s.question = p.asked.Keys[in]
			for d, tag := range s.written[:left] {
				s.question = p.given(s.question, tagBefore+feature(d), p.classes.Tags.Name(tag))
			}
			s.written = [maxSide]fstfile.Tag{1: s.written[0]}
			clear(s.written[left:])
		default:
			if s.ended = s.ended || in == fstfile.Boundary; s.ended {
				in = fstfile.Boundary
			}
			s.question = p.given(s.question, classAfter+feature(phase-1), p.neighbours.Keys[in])
		}
		if phase < len(reads)-1 {
			return s, 0
		}
		tag := s.question.answer
		if left > 0 {
			s.written[0] = tag
		}
		return state{written: s.written}, fstfile.Symbol(tag)
	}
	return model.Stage{Name: "nearest cases", Reads: reads, Outputs: p.Tagset().Len(), Step: model.StepOver(step)}
}

// reach counts the places, from that of the nearest feature of a side, that the trees look at.
func (m *Model) reach(nearest feature) (places int) {
	for d := range maxSide {
		if f := nearest + feature(d); m.known.tests(f) || m.unknown.tests(f) {
			places = d + 1
		}
	}
	return places
}

// valuesOf lists, in order, the values of some features that have a branch in either tree.
func (m *Model) valuesOf(tested ...feature) []string {
	found := map[string]bool{}
	m.eachFork(func(n *node, f feature) {
		for value := range n.branches {
			if slices.Contains(tested, f) {
				found[value] = true
			}
		}
	})
	return slices.Sorted(maps.Keys(found))
}

// eachFork visits the nodes that have branches, with the feature that each tests.
func (m *Model) eachFork(visit func(*node, feature)) {
	var descend func(n *node, order []ranked)
	descend = func(n *node, order []ranked) {
		if len(n.branches) > 0 {
			visit(n, order[0].feature)
		}
		for _, next := range n.branches {
			descend(next, order[1:])
		}
	}
	descend(m.known.root, m.known.order)
	descend(m.unknown.root, m.unknown.order)
}

// describe lists the features in order, with their gain ratios.
func (t *tree) describe() string {
	var list []string
	for _, r := range t.order {
		list = append(list, fmt.Sprintf("%s %.3f", featureNames[r.feature], r.weight))
	}
	return strings.Join(list, ", ")
}
