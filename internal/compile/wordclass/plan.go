package wordclass

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fstfile"
)

// Plan describes the lexicon and guesser, with each word's class on SetTape.
// The caller adds the stages.
func (c *Classes) Plan() *model.Plan {
	same := make([]fstfile.Symbol, len(c.Sets))
	for class := range same {
		same[class] = Class(class)
	}
	return NewPlan(c.Dictionary, c.Sets, same)
}

// NewPlan describes a lexicon and guesser that write tapes[i][class] on tape i
// for a word of that class in d. The caller adds the stages.
func NewPlan(d *Dictionary[Class], sets [][]fstfile.Tag, tapes ...[]fstfile.Symbol) *model.Plan {
	p := &model.Plan{Sets: sets, Words: make(map[string]model.Entry, len(d.Words))}
	for _, tape := range tapes {
		p.Tapes = append(p.Tapes, int(slices.Max(tape))+1)
	}
	p.Tapes[fstfile.SetTape] = len(sets)
	for word, class := range d.Words {
		entry := model.Entry{Fold: class}
		for i, tape := range tapes {
			entry.Symbols[i] = tape[class]
		}
		p.Words[word] = entry
	}
	for lower, class := range d.Folds {
		entry := p.Words[lower]
		entry.Fold = class
		p.Words[lower] = entry
	}
	p.Guesser = planGuesser(d, tapes, p.Tapes)
	return p
}

// planGuesser takes the class of the lower-case form, or else of the ending. One
// table for that choice would be quadratic in the classes, so it is made twice,
// for the high and the low digit of the class, in tables of linear size.
func planGuesser(d *Dictionary[Class], tapes [][]fstfile.Symbol, symbols []int) model.Guesser {
	classes := len(tapes[0])
	base := digitBase(classes)
	choose := func(name string, digit func(Class) fstfile.Symbol) model.Stage {
		return model.FoldOrSuffix(name, int(base)+1, func(c Class) fstfile.Symbol { return 1 + digit(cmp.Or(c, d.Unknown)) })
	}
	g := model.Guesser{Suffixes: d.Endings, Stages: []model.Stage{
		choose("guess high digit", func(c Class) fstfile.Symbol { return c / base }),
		choose("guess low digit", func(c Class) fstfile.Symbol { return c % base }),
	}}
	g.Clues[fstfile.FoldTape], g.Clues[fstfile.SuffixTape], g.Clues[fstfile.PrefixTape] = classes, classes, 1
	for i, tape := range tapes {
		g.Results = append(g.Results, fstfile.ClueTapes+fstfile.Tape(len(g.Stages)))
		g.Stages = append(g.Stages, model.Pair(fmt.Sprintf("guess tape %d", i), highTape, lowTape, symbols[i],
			func(high, low fstfile.Symbol) fstfile.Symbol { return tape[joinDigits(high, low, classes)] }))
	}
	return g
}

func digitBase(classes int) Class { return Class(math.Ceil(math.Sqrt(float64(classes)))) }

// These tapes hold the digits of a guessed class, each of which counts from 1.
const highTape, lowTape = fstfile.ClueTapes, fstfile.ClueTapes + 1

func joinDigits(high, low fstfile.Symbol, classes int) int {
	return min(max((int(high)-1)*int(digitBase(classes))+int(low)-1, 1), classes-1)
}

// AddPrefixTape adds a tape to a plan that NewPlan made of d. An unknown word of some class that
// begins with prefixes[i] has symbols[class][i+1] there, and any other word has symbols[class][0].
func AddPrefixTape(p *model.Plan, d *Dictionary[Class], prefixes []string, symbols [][]fstfile.Symbol) {
	for word, class := range d.Words {
		entry := p.Words[word]
		entry.Symbols[len(p.Tapes)] = symbols[class][0]
		p.Words[word] = entry
	}
	count := int(slices.Max(slices.Concat(symbols...))) + 1
	g := &p.Guesser
	g.Prefixes, g.Clues[fstfile.PrefixTape] = map[string]fstfile.Symbol{}, len(prefixes)+1
	for i, prefix := range prefixes {
		g.Prefixes[prefix] = fstfile.Symbol(i + 1)
	}
	g.Results = append(g.Results, fstfile.ClueTapes+fstfile.Tape(len(g.Stages)))
	g.Stages = append(g.Stages, model.Stage{
		Name: fmt.Sprintf("guess tape %d", len(p.Tapes)), Reads: []model.Read{{Tape: highTape}, {Tape: lowTape}, {Tape: fstfile.PrefixTape}}, Outputs: count,
		Step: func(phase int, from model.State, in fstfile.Symbol) (model.State, fstfile.Symbol) {
			switch phase {
			case 0:
				return model.State(in), 0
			case 1:
				return model.State(joinDigits(fstfile.Symbol(from), in, len(symbols))), 0
			}
			return 0, symbols[from][in]
		},
	})
	p.Tapes = append(p.Tapes, count)
}
