package inspect

import (
	"cmp"
	"fmt"
	"io"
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

func openLexicon(f *sections.File, prefix string) *picture {
	machine, name := lexiconOf(f), func(r fst.Symbol) string { return string(rune(r)) }
	whole := fst.Reachable(machine)
	return &picture{
		machine: machine, states: whole.States(), maxStates: defaultWords, maxEdges: edgesPerState * defaultWords,
		title:      "Lexicon\nA state shows one beginning that leads to it, and the tags of a word that ends there.",
		inputsName: func(in []fst.Symbol) string { return few(each(in, letterName), maxEdgeLetters) },
		stateName: func(s fst.State, path []fst.Symbol) string {
			text := prefix + strings.Join(each(path, name), "")
			if row := machine.Label(s); row != fst.Reject {
				text += "\n" + entryName(f, row)
			}
			return text
		},
		export: func() (fst.Machine, fst.ATTOptions) {
			return withLabelArcs(whole, whole.Alphabet(), name, func(row fst.Label) string { return entryName(f, row) })
		},
	}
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
func (v runeView) Arcs(s fst.State) iter.Seq[fst.Arc] { return slices.Values(v.complete(s, nil)) }

// complete returns the arcs whose characters begin with the bytes that have led to s.
func (v runeView) complete(s fst.State, begun []byte) (arcs []fst.Arc) {
	for arc := range v.View.Arcs(s) {
		if spelt := append(slices.Clip(begun), byte(arc.In)); utf8.FullRune(spelt) {
			r, _ := utf8.DecodeRune(spelt)
			arcs = append(arcs, fst.Arc{In: fst.Symbol(r), Out: fst.Epsilon, To: arc.To})
		} else {
			arcs = append(arcs, v.complete(arc.To, spelt)...)
		}
	}
	return arcs
}

func (v runeView) walk(s fst.State, text string) fst.State {
	for _, b := range []byte(text) {
		s = v.Step(s, b)
	}
	return s
}

// defaultWords fill a screen, one below the other.
const defaultWords = 14

// drawWords draws the paths of the commonest listed words that have a prefix, as a tree.
// The minimal automaton joins the paths of unrelated words, which is hard to read.
func drawWords(w io.Writer, s *sample, o DrawOptions) error {
	caption := "Lexicon: the commonest words, from the top down\nA box is a word, with its possible tags. An edge stands for all the letters from one word to the next."
	given := tally{}
	for _, word := range slices.Concat(s.given...) {
		given[wordform.Normal(word)]++
	}
	var words []string
	for word := range listedWords(s.tagger.File(), o.Prefix, given.ranked()) {
		if len(words) == cmp.Or(o.MaxStates, defaultWords) {
			caption += "\nOther words are left out: --prefix TEXT picks others, --max-states N draws N, and --all the automaton."
			break
		}
		words = append(words, word)
	}
	if len(words) == 0 || !utf8.ValidString(o.Prefix) {
		return noWordError(o.Prefix)
	}
	g := newGraph(caption, "rankdir=LR ordering=out nodesep=0.15 ranksep=0.8", o.MaxStates > 0)
	nodes := map[string]nodeID{"": g.node("", "shape=point width=0.08")}
	for _, word := range words {
		tags := setName(s.tagger.File(), s.tagger.Possible(s.tagger.Look(word)))
		nodes[word] = g.node(wrap(word+"\n"+tags, 2*labelWidth, 1+maxSetTags), stateStyle)
	}
	for _, word := range words {
		// A word hangs from the longest other that it begins with.
		shared := len(word) - 1
		for nodes[word[:shared]] == 0 {
			shared--
		}
		letters := clip(strings.ReplaceAll(word[shared:], " ", "␣"), maxEdgeLetters)
		if shared == 0 {
			letters = "" // They would only repeat the box.
		}
		g.edge(nodes[word[:shared]], nodes[word], letters, "")
	}
	return g.write(w)
}

func noWordError(prefix string) error {
	return fmt.Errorf("no word of the lexicon begins with %q", prefix)
}
