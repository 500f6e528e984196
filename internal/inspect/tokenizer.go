package inspect

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/build/letters"
	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
)

func openTokenizer(text *sample) (*picture, error) {
	t := &text.tagger.File().Tokenizer
	if len(t.Accepts) == 0 {
		return nil, errors.New("the tagger has no tokenizer")
	}
	const dead, start uint16 = 0, 1
	step := func(s uint16, in fst.Symbol) (uint16, bool) {
		to := t.Next.At(int(s)*len(t.Traits) + int(in))
		return to, to != dead
	}
	// It has no more states than the table.
	machine, _ := fst.Explore(len(t.Traits), start, step, func(s uint16) fst.Label { return fst.Label(t.Accepts[s]) }, len(t.Accepts))
	columns, seen := t.ColumnNames(), tokenTraffic(text, machine)
	column := func(in fst.Symbol) string { return columns[in] }
	class := func(label fst.Label) string { return tokenfile.TokenClass(label - 1).String() }
	return &picture{
		machine: machine, states: machine.States(), traffic: seen, maxStates: 12, maxEdges: 16,
		title: "Tokenizer\nA state shows the commonest texts that lead to it. One with a double ring ends a token, of the class named." +
			"\nAn edge shows its share of the texts that go on, and their next characters.\n" + text.source(),
		inputsName: func(in []fst.Symbol) string { return few(each(in, column), maxEdgeLetters) },
		stateName: func(s fst.State, path []fst.Symbol) string {
			name := "start"
			if seen.words[s] != nil {
				name = "after " + examples(seen.words[s].ranked())
			} else if s != 0 {
				name = "after " + quoted(strings.ReplaceAll(strings.Join(each(path, column), ""), "…", ""))
			}
			if label := machine.Label(s); label != fst.Reject {
				name = strings.ToUpper(class(label)) + "\n" + name
			}
			return fmt.Sprintf("%s\n#%d", name, s)
		},
		export: func() (fst.Machine, fst.ATTOptions) {
			return withLabelArcs(machine, upTo(len(columns)), column, func(label fst.Label) string { return "{" + class(label) + "}" })
		},
	}, nil
}

// tokenTraffic counts the characters of the sample's words on each arc, and the beginnings
// of words that lead to each state.
func tokenTraffic(text *sample, machine *fst.DFA) *traffic {
	seen := newTraffic()
	for p := range text.passages {
		for _, word := range p.tokens {
			var s fst.State
			for i, r := range word.text {
				taken := arc{s, fst.Symbol(text.tagger.File().Tokenizer.Column(r))}
				if s = machine.Step(s, taken.in); s == fst.Dead {
					break
				}
				seen.arcs.add(taken, letterName(fst.Symbol(r)))
				seen.words.add(s, word.text[:i]+string(r))
			}
		}
	}
	return seen
}

// unpackArcs returns a transducer from units to rows, with its states numbered breadth first.
func unpackArcs(packed tokenfile.UnitArcs) *fst.NFA {
	const cellBytes = 8
	byBase := map[uint32][]tokenfile.UnitArc{}
	for i := range len(packed) / cellBytes {
		if arc := tokenfile.UnitArc(binary.LittleEndian.Uint64(packed[cellBytes*i:])); arc.Unit() != 0 && int(arc.Unit()) < i {
			base := uint32(i - int(arc.Unit()))
			byBase[base] = append(byBase[base], arc)
		}
	}
	m, bases := new(fst.NFA), fst.NewNumbering[fst.State](uint32(tokenfile.FirstUnitState))
	for m.States() < len(bases.Keys) {
		s := m.AddState(fst.Accept)
		for _, arc := range byBase[bases.Keys[s]] {
			m.AddArcs(s, fst.Arc{In: fst.Symbol(arc.Unit()), Out: fst.Symbol(arc.Row()), To: bases.Number(arc.Target())})
		}
	}
	return m
}

// unitNames returns the text of each unit, by its number.
func unitNames(s *tokenfile.WordScores) []string {
	names := []string{"?"}
	for key, number := range letters.All(s.Units) {
		names = append(names, make([]string, max(0, int(number)+1-len(names)))...)
		if name := strings.Replace(strings.TrimSuffix(key, " "), "\n", "<edge>", 1); names[number] == "" || len(name) < len(names[number]) {
			names[number] = name
		}
	}
	return names
}

// describeRow says what a row does for the gap after its key's first unit, and for its key as a word.
func describeRow(s *tokenfile.WordScores, row int) string {
	weight := func(slot int, p tokenfile.Place) int {
		return int(s.Rows.At(row*tokenfile.ScoreCells + slot*int(tokenfile.Places) + int(p)))
	}
	cut := weight(1, tokenfile.LastPlace) + weight(1, tokenfile.AlonePlace) - weight(1, tokenfile.FirstPlace) - weight(1, tokenfile.InsidePlace) +
		weight(2, tokenfile.FirstPlace) + weight(2, tokenfile.AlonePlace) - weight(2, tokenfile.LastPlace) - weight(2, tokenfile.InsidePlace)
	var effects []string
	const least = tokenfile.WeightScale / 4
	if cut >= least {
		effects = append(effects, fmt.Sprintf("cut %.1f", logOdds(cut)/2))
	} else if cut <= -least {
		effects = append(effects, fmt.Sprintf("join %.1f", logOdds(-cut)/2))
	}
	if bonus := s.Rows.At(row*tokenfile.ScoreCells + tokenfile.BonusCell); bonus > 0 {
		effects = append(effects, fmt.Sprintf("word %.1f", logOdds(int(bonus))))
	}
	if len(effects) == 0 {
		return "-"
	}
	return strings.Join(effects, ", ")
}

func logOdds(weight int) float64 { return float64(weight) / tokenfile.WeightScale }

func openWordFinder(t *tokenfile.Tokenizer, part Part) (*picture, error) {
	switch {
	case part == Segmenter && t.Segmenter != nil:
		return openScores(&t.Segmenter.Scores, "Segmenter", ""), nil
	case part == Joiner && t.Joiner != nil:
		return openScores(t.Joiner, "Joiner", " "), nil
	case part == Clitics && t.Clitics != nil:
		return openClitics(t.Clitics), nil
	}
	return nil, fmt.Errorf("the tagger has no %s, which training adds only where a treebank shows the need", part)
}

func openScores(s *tokenfile.WordScores, title, gap string) *picture {
	machine, names := unpackArcs(s.Arcs), unitNames(s)
	for _, unit := range machine.Alphabet() {
		names = append(names, make([]string, max(0, int(unit)+1-len(names)))...)
	}
	spell := func(units []fst.Symbol) []string { return each(units, func(u fst.Symbol) string { return names[u] }) }
	return &picture{
		machine: machine, states: machine.States(), maxStates: 10, maxEdges: 16, prior: firstComeFirst,
		title: title + "\nA walk starts at each unit of the text. An edge shows the next unit, and how much the units read add to the" +
			"\nlogarithm of the odds: to cut or to join after the first of them, and to take them all as one word.",
		inputsName: func(in []fst.Symbol) string { return few(spell(in), maxEdgeLetters) },
		outputName: func(row fst.Symbol) string { return describeRow(s, int(row)) },
		stateName: func(state fst.State, path []fst.Symbol) string {
			switch {
			case state == 0:
				return "start\n#0"
			case len(slices.Collect(machine.Arcs(state))) == 0:
				return fmt.Sprintf("the walk ends\n#%d", state)
			case len(path) == 0:
				return fmt.Sprint("#", state)
			}
			return fmt.Sprintf("after %s\n#%d", quoted(strings.Join(spell(path), gap)), state)
		},
		export: func() (fst.Machine, fst.ATTOptions) {
			return named(machine, names, each(upTo(s.Rows.Len()/tokenfile.ScoreCells), func(row fst.Symbol) string { return fmt.Sprint("row", row) }))
		},
	}
}

// firstComeFirst weighs symbols that are numbered from the commonest.
func firstComeFirst(_ fst.State, in fst.Symbol) float64 { return 1 / float64(in+1) }

// openClitics shows the readings that a token may have, as a transducer that reads a prefix, a stem and a suffix.
func openClitics(c *tokenfile.Clitics) *picture {
	machine, inputs, outputs := fst.NewNFA(0), []string{}, []string{}
	stem, suffix, _ := machine.AddState(fst.Reject), machine.AddState(fst.Reject), machine.AddState(fst.Accept)
	add := func(from fst.State, in string, words ...string) {
		machine.AddArcs(from, fst.Arc{In: fst.Symbol(len(inputs)), Out: fst.Symbol(len(outputs)), To: from + 1})
		inputs, outputs = append(inputs, in), append(outputs, strings.Join(words, " + "))
	}
	add(0, "(none)", "-")
	for _, a := range c.Prefixes[1:] {
		add(0, a.Text, append(slices.Clip(a.Words), a.Restore+"…")...)
	}
	add(stem, "any letters", "the stem")
	add(suffix, "(none)", "-")
	for _, a := range c.Suffixes[1:] {
		add(suffix, a.Text, append([]string{"…" + a.Restore}, a.Words...)...)
	}
	return &picture{
		machine: machine, states: machine.States(), prior: firstComeFirst,
		title: "Clitics\nEach path is a way to read a token, and shows its words. The commonest affixes come first." +
			"\nOf the paths that fit a token, the weights choose one.",
		inputsName: func(in []fst.Symbol) string { return inputs[in[0]] },
		outputName: func(out fst.Symbol) string { return outputs[out] },
		stateName: func(s fst.State, _ []fst.Symbol) string {
			return fmt.Sprintf("%s\n#%d", [...]string{"start", "after the prefix", "after the stem", "end"}[s], s)
		},
		export: func() (fst.Machine, fst.ATTOptions) { return named(machine, inputs, outputs) },
	}
}
