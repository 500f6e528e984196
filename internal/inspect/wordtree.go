package inspect

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile/wordform"
	"github.com/fstag/fstag/internal/run/engine"
)

const (
	// defaultWords fill a screen, one below the other.
	defaultWords = 14
	// maxBeginnings are tried in the search for the shortest words.
	maxBeginnings = 100_000
)

// drawWords draws the paths of the commonest listed words that have a prefix, as a tree.
// The minimal automaton joins the paths of unrelated words, which is hard to read.
func drawWords(w io.Writer, s *sample, o DrawOptions) error {
	prefix, limit := o.Prefix, cmp.Or(o.MaxStates, defaultWords)
	words, more := commonestWords(s, prefix, limit)
	if len(words) == 0 || !utf8.ValidString(prefix) {
		return noWordError(prefix)
	}
	caption := "Lexicon: the commonest words, from the top down"
	if prefix != "" {
		caption = fmt.Sprintf("Lexicon: the words that begin with %q, the commonest at the top", prefix)
	}
	caption += "\nA box is a word, with its possible tags. An edge stands for all the letters from one word to the next."
	if slices.ContainsFunc(words, func(word string) bool { return s.tagger.Look(word).Guessed }) {
		caption += "\nA dashed word is listed only as a clue for the guesser."
	}
	if more {
		caption += "\nOther words are left out: --prefix TEXT picks others, --max-states N draws N, and --all the automaton."
	}
	t := wordTree{newGraph(caption, "rankdir=LR ordering=out nodesep=0.15 ranksep=0.8", o.MaxStates > 0), s.tagger}
	t.edge(t.node("", "shape=point width=0.08"), t.branch(prefix, words), clip(prefix, labelWidth), "")
	return t.write(w)
}

func noWordError(prefix string) error {
	return fmt.Errorf("no word of the lexicon begins with %q", prefix)
}

// commonestWords returns up to limit listed words with a prefix: first those that the
// sample or the file ranks, and then the shortest.
func commonestWords(s *sample, prefix string, limit int) (words []string, more bool) {
	f, met := s.tagger.File(), map[string]bool{}
	offer := func(word string) {
		if f.Lexicon.Words.Find([]byte(word)) != 0 && len(words) <= limit && !met[word] && strings.HasPrefix(word, prefix) && utf8.ValidString(word) {
			words, met[word] = append(words, word), true
		}
	}
	given := tally{}
	for _, word := range slices.Concat(s.given...) {
		given[wordform.Normal(word)]++
	}
	for _, word := range slices.Concat(given.ranked(), f.Info.CommonWords(), vocabularyWords(f)) {
		offer(word)
	}
	lexicon, queue := lexiconOf(f), []string{prefix}
	for i := 0; i < min(len(queue), maxBeginnings) && len(words) <= limit; i++ {
		if state := lexicon.walk(0, queue[i]); state != fst.Dead && len(queue[i]) < len(prefix)+maxWalk {
			if _, known := s.tagger.File().Lexicon.Find([]byte(queue[i])); known {
				offer(queue[i])
			}
			for a := range lexicon.Arcs(state) {
				queue = append(queue, queue[i]+string(rune(a.In)))
			}
		}
	}
	// The rest are listed only as clues for the guesser, and so were never met in training.
	for _, word := range queue {
		offer(word)
	}
	return words[:min(len(words), limit)], len(words) > limit
}

type wordTree struct {
	*graph
	tagger *engine.Tagger
}

// branch draws the state that a beginning leads to, and the given words, which all have it.
func (t wordTree) branch(beginning string, words []string) nodeID {
	label, style := "", "shape=circle width=0.15 height=0.15"
	if slices.Contains(words, beginning) {
		label, style = clip(beginning, 2*labelWidth), `shape=box style="rounded,dashed"`
		if word := t.tagger.Look(beginning); !word.Guessed {
			label, style = label+"\n"+setLabel(tagNames(t.tagger.File(), t.tagger.Possible(word))), stateStyle
		}
	}
	node := t.node(label, style)
	words = slices.DeleteFunc(slices.Clone(words), func(word string) bool { return word == beginning })
	for len(words) > 0 {
		// The commonest word left hangs from the shortest other that it begins with.
		child := words[0]
		for _, word := range words {
			if strings.HasPrefix(child, word) {
				child = word
			}
		}
		inside := func(word string) bool { return strings.HasPrefix(word, child) }
		below := slices.DeleteFunc(slices.Clone(words), func(word string) bool { return !inside(word) })
		// From the start, the letters would only repeat the box.
		letters := ""
		if beginning != "" {
			letters = clip(strings.ReplaceAll(child[len(beginning):], " ", "␣"), maxEdgeLetters)
		}
		t.edge(node, t.branch(child, below), letters, "")
		words = slices.DeleteFunc(words, inside)
	}
	return node
}
