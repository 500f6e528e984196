package inspect

import (
	"iter"
	"slices"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/build/letters"
	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
)

// maxEdgeLetters keeps the label of an edge to a short line.
const maxEdgeLetters = 8

func openLexicon(f *sections.File) *automaton {
	machine := lexiconOf(f)
	picture := func(o DrawOptions) *picture {
		weights := machine.weigh(f.Info.CommonWords())
		return &picture{
			machine: machine, states: len(reachable(machine).Keys), maxStates: defaultWords, maxEdges: edgesPerState * defaultWords,
			title:      "Lexicon\nA state shows one beginning that leads to it, and the tags of a word that ends there.",
			weight:     func(from fst.State, in fst.Symbol) float64 { return weights[arc{from, in}] + 1e-6 },
			inputsName: func(_ fst.State, in []fst.Symbol) string { return few(each(in, letterName), maxEdgeLetters) },
			stateName: func(s fst.State, path []fst.Symbol) string {
				text := o.Prefix + string(each(path, func(r fst.Symbol) rune { return rune(r) }))
				if row := machine.Label(s); row != fst.Reject {
					text += "\n" + entryName(f, row)
				}
				return text
			},
		}
	}
	export := func() (fst.Machine, fst.ATTOptions) {
		// Characters are renumbered without gaps, as a symbol table needs.
		names := fst.NewSymbolTable()
		symbolOf := func(r fst.Symbol) fst.Symbol { return names.Add(string(rune(r))) }
		return withLabelArcs(machine, symbolOf, names, func(row fst.Label) string { return entryName(f, row) })
	}
	return &automaton{picture, export}
}

func letterName(r fst.Symbol) string {
	if r == ' ' {
		return "␣"
	}
	return string(rune(r))
}

func entryName(f *sections.File, row fst.Label) string {
	l := &f.Lexicon
	set := fstfile.Symbol(l.Entries.At(int(row-1)*(1+l.Tapes) + 1 + int(fstfile.SetTape)))
	if set == fstfile.Boundary {
		return "{guessed}"
	}
	return setName(f, set)
}

// runeView shows an automaton over the bytes of UTF-8 as one over characters.
type runeView struct{ letters.View }

func lexiconOf(f *sections.File) runeView { return runeView{letters.View(f.Lexicon.Words)} }

// Arcs implements fst.Machine.
func (v runeView) Arcs(s fst.State) iter.Seq[fst.Arc] {
	return func(yield func(fst.Arc) bool) { v.complete(s, nil, yield) }
}

// complete yields the arcs whose characters begin with the bytes that have led to s.
func (v runeView) complete(s fst.State, begun []byte, yield func(fst.Arc) bool) bool {
	for arc := range v.View.Arcs(s) {
		spelt := append(slices.Clip(begun), byte(arc.In))
		if !utf8.FullRune(spelt) {
			if !v.complete(arc.To, spelt, yield) {
				return false
			}
			continue
		}
		r, _ := utf8.DecodeRune(spelt)
		if arc.In = fst.Symbol(r); !yield(arc) {
			return false
		}
	}
	return true
}

func (v runeView) walk(s fst.State, text string) fst.State {
	for _, b := range []byte(text) {
		s = v.Step(s, b)
	}
	return s
}

// weigh spreads the frequencies that Zipf's law gives ranked words over their arcs.
func (v runeView) weigh(ranked []string) map[arc]float64 {
	weights := map[arc]float64{}
	for rank, word := range ranked {
		var s fst.State
		for _, r := range word {
			weights[arc{s, fst.Symbol(r)}] += 1 / float64(rank+1)
			s = v.walk(s, string(r))
		}
	}
	return weights
}
