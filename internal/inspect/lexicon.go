package inspect

import (
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/build/letters"
	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// maxEdgeLetters keeps the label of an edge to a short line.
const maxEdgeLetters = 8

func openLexicon(f *sections.File) *automaton {
	machine := runeView{letters.View(f.Lexicon.Words)}
	weights := machine.weigh(f.Info.CommonWords())
	picture := fst.DOTOptions{
		Title:     "Lexicon\nA state shows one beginning that leads to it, and the tags of a word that ends there.",
		Weight:    func(from fst.State, in fst.Symbol) float64 { return weights[arc{from, in}] + 1e-6 },
		Inputs:    func(in []fst.Symbol) string { return few(each(in, letterName), maxEdgeLetters) },
		MaxStates: defaultWords, MaxEdges: edgesPerState * defaultWords,
		State: func(s fst.State, path []fst.Symbol) string {
			text := string(each(path, func(r fst.Symbol) rune { return rune(r) }))
			if row := machine.Label(s); row != fst.Reject {
				text += "\n" + entryName(f, row)
			}
			return text
		},
	}
	export := func() (fst.Machine, fst.ATTOptions) {
		// Characters are renumbered without gaps, as a symbol table needs.
		names := fst.NewSymbolTable()
		symbolOf := func(r fst.Symbol) fst.Symbol { return names.Add(string(rune(r))) }
		return withLabelArcs(machine, symbolOf, names, func(row fst.Label) string { return entryName(f, row) })
	}
	return &automaton{picture: func(DrawOptions) (fst.Machine, fst.DOTOptions) { return machine, picture }, export: export}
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

// startAtPrefix turns a picture of the lexicon to the words that begin with prefix.
func startAtPrefix(f *sections.File, picture *fst.DOTOptions, prefix string) error {
	prefix = wordform.Normal(prefix)
	if picture.From = (runeView{letters.View(f.Lexicon.Words)}).walk(0, prefix); picture.From == fst.Dead {
		return noWordError(prefix)
	}
	picture.Title = strings.Replace(picture.Title, "\n", fmt.Sprintf(": the words that begin with %q\n", prefix), 1)
	name := picture.State
	picture.State = func(s fst.State, path []fst.Symbol) string { return prefix + name(s, path) }
	return nil
}

// runeView shows an automaton over the bytes of UTF-8 as one over characters.
type runeView struct{ letters.View }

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
