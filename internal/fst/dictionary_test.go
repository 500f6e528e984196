package fst

import (
	"fmt"
	"math/rand/v2"
	"testing"
)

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
		var entries []Entry[byte]
		for key, label := range labels {
			if label != Reject {
				entries = append(entries, Entry[byte]{[]byte(key), label})
			}
		}
		d := NewDictionary(entries)
		minimal := must(trie.Determinize(ample)).Minimize()
		if d.States() != minimal.States() || mooreStates(d) != d.States() {
			return fmt.Errorf("%d states, want %d", d.States(), minimal.States())
		}
		return sameLabels(minimal, func(input []Symbol) Label { return d.Find(spell(input)) })
	})
}
