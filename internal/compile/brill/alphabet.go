package brill

import (
	"slices"

	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
)

// letter is all that a run of rules can see of one word.
type letter struct {
	tag  fstfile.Tag
	kind int
}

// alphabet lists the letters that can occur under a run of rules. A kind of set,
// of spelling or of word is numbered by its answers, which hold its evidence for
// each rule. Kind 0 has none, and stands in for whatever cannot occur.
type alphabet struct {
	tags int
	// setKind and spellingKind are indexed by the symbols of the lexicon's tapes.
	setKind, spellingKind []int
	// possible holds the tags that occur in each kind of set.
	possible [][]fstfile.Tag
	// kinds gives the kind of word for each kind of set and of spelling.
	kinds [][]int
	words *fst.Numbering[answers, int]
	// letters starts with each tag, Boundary too, on a word of kind 0.
	letters *fst.Numbering[letter, int]
}

func newAlphabet(rules []rule, tags int, sets [][]fstfile.Tag, s *spellings) *alphabet {
	none := answers(make([]byte, len(rules)))
	a := &alphabet{tags: tags, words: fst.NewNumbering[int](none), letters: fst.NewNumbering[int](letter{})}
	for tag := range tags {
		a.letters.Number(letter{fstfile.Tag(tag), 0})
	}
	ofSets := a.divideSets(rules, sets)
	ofSpellings, occurs := a.divideSpellings(rules, s)
	for set, ofSet := range ofSets {
		kinds := make([]int, len(ofSpellings))
		for spelling, ofSpelling := range ofSpellings {
			if !occurs[[2]int{anySet, spelling}] && !occurs[[2]int{set, spelling}] {
				continue
			}
			kinds[spelling] = a.words.Number(ofSet.and(ofSpelling))
			for _, tag := range a.possible[set] {
				a.letters.Number(letter{tag, kinds[spelling]})
			}
		}
		a.kinds = append(a.kinds, kinds)
	}
	return a
}

func (a *alphabet) divideSets(rules []rule, sets [][]fstfile.Tag) []answers {
	kinds := fst.NewNumbering[int](a.words.Keys[0])
	a.setKind, a.possible = make([]int, len(sets)), make([][]fstfile.Tag, 1)
	for i := 1; i < len(sets); i++ {
		e := make([]byte, len(rules))
		for j, r := range rules {
			if e[j] = byte(alive - 1); slices.Contains(sets[i], r.from) && slices.Contains(sets[i], r.to) {
				e[j] |= byte(alive)
			}
		}
		kind := kinds.Number(answers(e))
		if kind == len(a.possible) {
			a.possible = append(a.possible, nil)
		}
		a.setKind[i], a.possible[kind] = kind, union(a.possible[kind], sets[i]...)
	}
	return kinds.Keys
}

// anySet stands for every kind of set.
const anySet = -1

// divideSpellings also reports which kinds of set occur with each kind of spelling.
func (a *alphabet) divideSpellings(rules []rule, s *spellings) ([]answers, map[[2]int]bool) {
	kinds, occurs := fst.NewNumbering[int](a.words.Keys[0]), map[[2]int]bool{}
	tests := make([][maxConditions]int, len(rules))
	for j, r := range rules {
		for i, c := range r.when {
			tests[j][i] = s.tests.Numbers[c.test]
		}
	}
	a.spellingKind = make([]int, len(s.classes.Keys))
	for class := 1; class < len(a.spellingKind); class++ {
		passed := s.classes.Keys[class]
		e := make([]byte, len(rules))
		for j := range rules {
			e[j] = byte(rules[j].evidence(func(i int) bool { return passed[tests[j][i]] == 1 }))
		}
		kind := kinds.Number(answers(e))
		a.spellingKind[class] = kind
		sets := s.setsOf(passed)
		if sets == nil {
			occurs[[2]int{anySet, kind}] = true
		}
		for _, set := range sets {
			occurs[[2]int{a.setKind[set], kind}] = true
		}
	}
	return kinds.Keys, occurs
}

// evidence sums up a spelling, which passes the tests of some conditions.
func (r *rule) evidence(passes func(condition int) bool) evidence {
	e := alive
	for i := range r.when {
		switch own := r.when[i].ownSpelling(); {
		case own && !passes(i):
			e &^= alive
		case !own && passes(i):
			e |= 1 << i
		}
	}
	return e
}

// evidence returns what a letter tells one of the rules.
func (a *alphabet) evidence(l letter, rule int) evidence {
	return evidence(a.words.Keys[l.kind][rule])
}

// letter returns the number of a tag on a kind of word.
func (a *alphabet) letter(tag fstfile.Tag, kind int) int {
	if l, occurs := a.letters.Numbers[letter{tag, kind}]; occurs {
		return l
	}
	return int(tag)
}

// feed adds two phases to a stateless stage that writes tags. They read the
// word's set and its spelling, and write the column that a corrector takes.
func (a *alphabet) feed(tagger model.Stage, spellingTape fstfile.Tape, next *corrector) model.Stage {
	rows, rowOf := a.rows(next)
	tagged := len(tagger.Reads)
	return model.Stage{
		Name: tagger.Name, Outputs: next.Symbols,
		Reads: slices.Concat(tagger.Reads, []model.Read{{Tape: fstfile.SetTape}, {Tape: spellingTape}}),
		Step: func(phase int, from model.State, in fstfile.Symbol) (model.State, fstfile.Symbol) {
			switch {
			case phase < tagged-1:
				return tagger.Step(phase, from, in)
			case phase == tagged-1:
				_, tag := tagger.Step(phase, from, in)
				return model.State(tag), 0
			case phase == tagged:
				return rowOf[from][a.setKind[in]], 0
			}
			return 0, fstfile.Symbol(rows[from].At(a.spellingKind[in]))
		},
	}
}

// rows returns the distinct rows that give a corrector's column for each kind of
// spelling, and the row of each tag in each kind of set.
func (a *alphabet) rows(next *corrector) (rows []fstfile.Cells, rowOf [][]model.State) {
	numbers := map[string]model.State{}
	row := func(tag fstfile.Tag, set int) model.State {
		columns := make([]fstfile.Symbol, len(a.kinds[set]))
		for spelling, kind := range a.kinds[set] {
			columns[spelling] = fstfile.Symbol(next.columns[a.letter(tag, kind)])
		}
		packed := fstfile.PackCells(columns)
		if _, ok := numbers[string(packed)]; !ok {
			numbers[string(packed)], rows = model.State(len(rows)), append(rows, packed)
		}
		return numbers[string(packed)]
	}
	for tag := range a.tags {
		rowOf = append(rowOf, slices.Repeat([]model.State{row(fstfile.Tag(tag), 0)}, len(a.possible)))
	}
	for set, tags := range a.possible {
		for _, tag := range tags {
			rowOf[tag][set] = row(tag, set)
		}
	}
	return rows, rowOf
}
