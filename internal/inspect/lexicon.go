package inspect

import (
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/build/letters"
	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
)

const (
	// maxEdgeLetters keeps the label of an edge to a short line.
	maxEdgeLetters = 8
	// maxBeginnings are tried in the search for the shortest words, and none of over maxWordBytes.
	maxBeginnings, maxWordBytes = 200_000, 256
)

// listedWords yields, once each, the listed words that have a prefix: first those of ranked,
// then the commonest if the file says which those are, and then the shortest.
func listedWords(f *sections.File, prefix string, ranked []string) iter.Seq[string] {
	return func(yield func(string) bool) {
		met := map[string]bool{"": true}
		offer := func(word string) (goOn bool) {
			if _, known := f.Lexicon.Find([]byte(word)); !known || met[word] || !strings.HasPrefix(word, prefix) {
				return true
			}
			met[word] = true
			return yield(word)
		}
		for _, word := range slices.Concat(ranked, f.Info.CommonWords(), f.Vocabulary.List()) {
			if !offer(word) {
				return
			}
		}
		lexicon, queue := lexiconOf(f), []string{prefix}
		for i := 0; i < len(queue) && offer(queue[i]); i++ {
			if s := lexicon.walk(0, queue[i]); s != fst.Dead && len(queue) < maxBeginnings && len(queue[i]) < maxWordBytes {
				for a := range lexicon.Arcs(s) {
					queue = append(queue, queue[i]+string(rune(a.In)))
				}
			}
		}
	}
}

func openLexicon(f *sections.File) *automaton {
	machine := lexiconOf(f)
	picture := func(o DrawOptions) *picture {
		return &picture{
			machine: machine, states: len(reachable(machine).Keys), maxStates: defaultWords, maxEdges: edgesPerState * defaultWords,
			title:      "Lexicon\nA state shows one beginning that leads to it, and the tags of a word that ends there.",
			weight:     func(fst.State, fst.Symbol) float64 { return 1 },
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
	return setName(f, f.Sets[set])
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
