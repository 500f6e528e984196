package main

import (
	"maps"
	"slices"
	"strings"
	"unicode"
)

// leastUses is how often the treebank must have a word for a phrase to use it. Training
// learns about unknown words from the rare ones, so those must stay rare.
const leastUses = 3

// slipOneIn is how rare a word's tag must be to be taken for a slip.
const slipOneIn = 8

// longestPhrase bounds the words of a noun phrase.
const longestPhrase = 4

// harvest holds phrases by the name that patterns call them.
type harvest map[string][]phrase

func (h harvest) add(name string, words ...word) { h[name] = append(h[name], words) }

// census counts the treebank's lower-case forms, in all and by tag.
type census struct {
	uses  map[string]int
	byTag map[[2]string]int
	// verbs holds the lemmas of verbs.
	verbs map[string]bool
}

func newCensus(trees []tree, verbs map[string]bool) *census {
	c := &census{map[string]int{}, map[[2]string]int{}, maps.Clone(verbs)}
	for _, t := range trees {
		for _, n := range t {
			form := strings.ToLower(n.form)
			c.uses[form]++
			c.byTag[[2]string{form, n.upos}]++
			c.byTag[[2]string{form, n.xpos}]++
			c.verbs[n.lemma] = c.verbs[n.lemma] || n.upos == "VERB" && !n.odd
		}
	}
	return c
}

// usable reports whether a word may stand in a derived sentence.
func (c *census) usable(n node) bool {
	form := strings.ToLower(n.form)
	return !n.odd && c.uses[form] >= leastUses && c.byTag[[2]string{form, n.xpos}]*slipOneIn >= c.uses[form] &&
		!strings.ContainsFunc(n.form, func(r rune) bool { return !unicode.IsLetter(r) })
}

// gather collects the words and phrases that the patterns ask for. verbs holds lemmas that can
// be verbs, beside those that the treebank uses so.
func gather(trees []tree, verbs map[string]bool) harvest {
	h, c := harvest{}, newCensus(trees, verbs)
	types := map[word]bool{}
	for _, t := range trees {
		for i, n := range t {
			if !c.usable(n) {
				continue
			}
			types[plain(n.word)] = true
			h.addNounPhrase(t, i, c)
		}
	}
	for _, w := range slices.SortedFunc(maps.Keys(types), func(a, b word) int {
		return slices.Compare([]string{a.form, a.lemma, a.upos, a.xpos}, []string{b.form, b.lemma, b.upos, b.xpos})
	}) {
		h.addWord(w, c)
	}
	return h
}

// plain undoes the capitals of a word that is no name.
func plain(w word) word {
	if w.lemma == strings.ToLower(w.lemma) {
		w.form = strings.ToLower(w.form)
	}
	return w
}

// addWord files a word under its Penn tag. A word that can be both a noun and a verb is
// filed twice more, since those are the ones that a tagger gets wrong.
func (h harvest) addWord(w word, c *census) {
	if w.form != strings.ToLower(w.form) || w.lemma == "be" || w.lemma == "have" || c.byTag[[2]string{w.form, "AUX"}] > 0 {
		return
	}
	switch verb := (word{w.form, w.lemma, "VERB", "VB"}); {
	case w.upos == "ADV" && w.xpos == "RB" && strings.HasSuffix(w.form, "ly"):
		h.add(w.xpos, w)
	case w.upos == "VERB", w.upos == "NOUN", w.upos == "ADJ" && w.xpos == "JJ":
		h.add(w.xpos, w)
		if !c.verbs[w.lemma] || w.upos == "VERB" {
			return
		}
		if w.xpos == "NNS" {
			verb.xpos = "VBZ"
		} else if w.form != w.lemma {
			return
		}
		h.add(verb.xpos+"/other", verb)
		h.add(w.xpos+"/verb", w)
	}
}

// addNounPhrase files the phrase that word i heads, as far as that word: its determiner and
// modifiers, and any preposition before them.
func (h harvest) addNounPhrase(t tree, i int, c *census) {
	head := t[i]
	if head.upos != "NOUN" && head.upos != "PROPN" && head.xpos != "PRP" {
		return
	}
	start := i
	for start > 0 && t[start-1].head >= start && t[start-1].head <= i && c.usable(t[start-1]) &&
		slices.Contains([]string{"det", "amod", "compound", "nmod:poss", "nummod"}, t[start-1].relation) {
		start--
	}
	var p phrase
	for _, n := range t[start : i+1] {
		p = append(p, plain(n.word))
	}
	// A phrase is of no use if it has lost a dependent, or asks a question itself.
	for j, n := range t {
		if n.head == i && (j < start && n.relation != "case" || n.relation == "flat") || start <= j && j <= i && strings.HasPrefix(n.xpos, "W") {
			return
		}
	}
	if len(p) > longestPhrase {
		return
	}
	switch {
	case head.relation == "obl" && start > 0 && t[start-1].head == i && t[start-1].xpos == "IN" && c.usable(t[start-1]):
		h.add("place", append(phrase{plain(t[start-1].word)}, p...)...)
	case head.xpos == "PRP" && head.relation == "obj":
		h.add("him", p...)
	case head.xpos == "PRP" || head.relation != "obj" && !strings.HasPrefix(head.relation, "nsubj"):
	case strings.HasSuffix(head.xpos, "S"):
		h.add("things", p...)
	default:
		h.add("thing", p...)
	}
}
