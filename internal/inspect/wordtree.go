package inspect

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/fstfile/wordform"
)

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
