package rules

import (
	"errors"
	"fmt"
	"slices"

	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/rules/internal/diagram"
)

// alphabet holds what the grammar can ask about a token, and turns its tests
// into decision diagrams.
type alphabet struct {
	tags []string
	// tagClasses gives the class of each tag, and firstTags a tag of each class.
	tagClasses, firstTags []int
	words, lemmas         speller
	features              []string
	readings              []fstfile.Diagram
	readingNumbers        fst.Numbering[string, int]
	diagrams              map[*formula]*diagram.Diagram
	// possible passes the tokens that the tagger can meet, and perhaps others.
	possible *diagram.Diagram
}

func newAlphabet(c *checker, options Options) (*alphabet, error) {
	a := &alphabet{
		tags:       options.Tags,
		tagClasses: make([]int, len(options.Tags)),
		firstTags:  []int{fstfile.Boundary},
		diagrams:   map[*formula]*diagram.Diagram{},
		possible:   diagram.Constant(1),
	}
	seen := map[*formula]bool{}
	for _, r := range c.rules {
		for _, test := range r.tests() {
			a.gather(test, seen)
		}
	}
	slices.Sort(a.features)
	if a.features = slices.Compact(a.features); len(a.features) > fstfile.MaxTargets {
		return nil, errors.New("the rules name too many features")
	}
	if err := a.words.build(); err != nil {
		return nil, err
	}
	if err := a.lemmas.build(); err != nil {
		return nil, err
	}
	if len(options.Features) == 0 {
		// Only in a stream can a reading have no tag, or the same as another.
		all := make([]fstfile.Tag, len(options.Tags)-1)
		for i := range all {
			all[i] = fstfile.Tag(i + 1)
		}
		a.possible = a.tokensOfSets([][]fstfile.Tag{all})
	}
	return a, nil
}

func (a *alphabet) gather(f *formula, seen map[*formula]bool) {
	if seen[f] {
		return
	}
	switch seen[f] = true; f.op {
	case tagIn:
		a.splitTags(f.tags)
	case wordIn:
		a.words.add(f.spelling)
	case lemmaIn:
		a.lemmas.add(f.spelling)
	case hasFeature:
		a.features = append(a.features, f.feature)
	}
	for _, arg := range f.args {
		a.gather(arg, seen)
	}
}

// splitTags refines the classes of tags so that each is wholly in or out of a set.
func (a *alphabet) splitTags(in []bool) {
	split := make([]int, len(a.firstTags))
	for tag, class := range a.tagClasses {
		if in[tag] == in[a.firstTags[class]] {
			continue
		}
		if split[class] == 0 {
			split[class], a.firstTags = len(a.firstTags), append(a.firstTags, tag)
		}
		a.tagClasses[tag] = split[class]
	}
}

func negate(class int) int { return 1 - class }

// test returns the test that an exclusive fact has one of the values marked.
func test(fact fstfile.Fact, passes []bool) *diagram.Diagram {
	return diagram.Branch(fact, len(passes), func(value int) *diagram.Diagram {
		if passes[value] {
			return diagram.Constant(1)
		}
		return diagram.Constant(0)
	})
}

// diagram returns the diagram of a test that was gathered.
func (a *alphabet) diagram(f *formula) (*diagram.Diagram, error) {
	if d := a.diagrams[f]; d != nil {
		return d, nil
	}
	args := make([]*diagram.Diagram, len(f.args))
	for i, arg := range f.args {
		var err error
		if args[i], err = a.diagram(arg); err != nil {
			return nil, err
		}
	}
	d, err := a.apply(f, args)
	a.diagrams[f] = d
	return d, err
}

func (a *alphabet) apply(f *formula, args []*diagram.Diagram) (*diagram.Diagram, error) {
	switch f.op {
	case tagIn:
		return test(fstfile.TagFact, each(a.firstTags, func(tag int) bool { return f.tags[tag] })), nil
	case wordIn:
		return test(fstfile.WordFact, a.words.matches(f.spelling)), nil
	case lemmaIn:
		return test(fstfile.LemmaFact, a.lemmas.matches(f.spelling)), nil
	case hasFeature:
		number, _ := slices.BinarySearch(a.features, f.feature)
		return diagram.AnyOf(fstfile.FeatureFact, number), nil
	case another:
		return a.another(f.args[0], args[0])
	case negation:
		return args[0].Rename(negate), nil
	case allOf:
		return fold(args, 1, func(x, y int) int { return x & y })
	}
	return fold(args, 0, func(x, y int) int { return x | y })
}

func fold(args []*diagram.Diagram, neutral int, join func(x, y int) int) (*diagram.Diagram, error) {
	d := diagram.Constant(neutral)
	for _, arg := range args {
		var err error
		if d, err = diagram.Combine(d, arg, join); err != nil {
			return nil, err
		}
	}
	return d, nil
}

// another returns the test that a reading not chosen passes f, whose diagram is d.
func (a *alphabet) another(f *formula, d *diagram.Diagram) (*diagram.Diagram, error) {
	if f.op == tagIn {
		var classes []int
		for class, tag := range a.firstTags {
			if f.tags[tag] {
				classes = append(classes, class)
			}
		}
		return diagram.AnyOf(fstfile.OtherTagFact, classes...), nil
	}
	packed := d.Pack(2)
	number := a.readingNumbers.Number(fmt.Sprint(packed))
	if number >= fstfile.MaxTargets {
		return nil, errors.New("the rules ask too many things about a word's readings")
	} else if number == len(a.readings) {
		a.readings = append(a.readings, packed)
	}
	return diagram.AnyOf(fstfile.OtherReadingFact, number), nil
}

// pack returns the file's part without its automata.
func (a *alphabet) pack() *fstfile.Rules {
	return &fstfile.Rules{
		TagClasses: fstfile.PackCells(each(a.tagClasses, func(class int) uint16 { return uint16(class) })),
		Words:      a.words.packed,
		Lemmas:     a.lemmas.packed,
		Features:   a.features,
		Readings:   a.readings,
	}
}

// Lexicon says which tags the words of a tagger can take.
type Lexicon struct {
	// Sets lists every set of tags that some word has, listed or not.
	Sets [][]fstfile.Tag
	// SetOf returns the index in Sets of any word's.
	SetOf func(word string) int
}

// tokensOf returns a test that passes the tokens which a lexicon allows, and perhaps others.
// words is what speller.list gives.
func (a *alphabet) tokensOf(lex *Lexicon, words [][]string) *diagram.Diagram {
	anyWord := a.tokensOfSets(lex.Sets)
	return diagram.Branch(fstfile.WordFact, len(a.words.classes), func(class int) *diagram.Diagram {
		if words[class] == nil {
			return anyWord
		}
		return a.tokensOfSets(each(words[class], func(word string) []fstfile.Tag { return lex.Sets[lex.SetOf(word)] }))
	})
}

// tokensOfSets returns the test that the chosen tag is in one of the sets, and that each other
// tag shares one with it.
func (a *alphabet) tokensOfSets(sets [][]fstfile.Tag) *diagram.Diagram {
	classes := len(a.firstTags)
	// beside[x][y] is set if some word has one tag of class x and another of class y.
	beside := make([][]bool, classes)
	for _, set := range sets {
		sizes := map[int]int{}
		for _, tag := range set {
			sizes[a.tagClasses[tag]]++
		}
		for x := range sizes {
			if beside[x] == nil {
				beside[x] = make([]bool, classes)
			}
			for y, size := range sizes {
				beside[x][y] = beside[x][y] || x != y || size > 1
			}
		}
	}
	return diagram.Branch(fstfile.TagFact, classes, func(class int) *diagram.Diagram {
		if beside[class] == nil {
			return diagram.Constant(0)
		}
		var absent []int
		for other, found := range beside[class] {
			if !found {
				absent = append(absent, other)
			}
		}
		return diagram.AnyOf(fstfile.OtherTagFact, absent...).Rename(negate)
	})
}
