package fst

import (
	"fmt"
	"iter"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"
)

func inOrder(keys []string, labels map[string]Label) iter.Seq2[string, Label] {
	return func(yield func(string, Label) bool) {
		for _, key := range keys {
			if !yield(key, labels[key]) {
				return
			}
		}
	}
}

func spell(symbols []Symbol) (key string) {
	for _, s := range symbols {
		key += string(rune(s))
	}
	return key
}

func TestDictionaryIsTheMinimizedTrie(t *testing.T) {
	forSeeds(t, func(r *rand.Rand) error {
		labels, trie := map[string]Label{}, NewNFA(3)
		for input := range allStrings(4, 3) {
			if r.IntN(8) > 0 {
				continue
			}
			var s State
			for _, in := range input {
				next := trie.AddState(Reject)
				trie.AddArc(s, in, next)
				s = next
			}
			labels[spell(input)] = Label(r.IntN(3))
			trie.SetLabel(s, labels[spell(input)])
		}
		d := must(NewDictionary(inOrder(slices.Sorted(maps.Keys(labels)), labels)))
		minimal := must(trie.Determinize(ample)).Minimize()
		if d.States() != minimal.States() || mooreStates(d) != d.States() {
			return fmt.Errorf("%d states, want %d", d.States(), minimal.States())
		}
		return sameLabels(minimal, func(input []Symbol) Label { return d.Find(spell(input)) })
	})
}

func TestDictionaryRefusesDisorder(t *testing.T) {
	labels := map[string]Label{"": 1, "a": 1, "b": 1}
	for _, keys := range [][]string{{"b", "a"}, {"a", "a"}, {"", ""}} {
		if _, err := NewDictionary(inOrder(keys, labels)); err == nil {
			t.Errorf("%q passes", keys)
		}
	}
}
