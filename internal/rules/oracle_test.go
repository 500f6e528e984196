package rules_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
)

// This file makes random rules, each as source text and as a function that
// judges a path straight from the definitions, with no automaton.

var (
	randomTags     = []string{"", "A", "B", "C", "D", "E"}
	randomForms    = []string{"a", "A", "b", "ab", "é", "É"}
	randomFeatures = []string{"pl", "sg"}
)

type reading struct {
	tag      int
	lemma    string
	features []string
}

type word struct {
	form     string
	readings []reading
}

// token is a word with a choice, or one of the sentence's marks.
type token struct {
	word
	chosen reading
	mark   string
}

// written is a piece of source text with its meaning.
type written[T any] struct {
	text string
	is   T
}

type (
	wordTest    = written[func(string) bool]
	readingTest = written[func(reading) bool]
	tokenTest   = written[func(token) bool]
	// A pattern tells whether it matches the whole of a run of tokens.
	pattern = written[func([]token) bool]
)

type rule struct {
	text string
	// is tells whether a path, between its marks, obeys the rule.
	is func([]token) bool
	// asks tells whether the path breaks the rule at a word, and a reading of it would do. Only an "if" has it.
	asks func(path []token, at int, r reading) bool
}

type generator struct {
	*rand.Rand
	streams bool
}

func pick[T any](g generator, all ...T) T { return all[g.IntN(len(all))] }

func (g generator) sentence(words int) []word {
	sentence := make([]word, words)
	for i := range sentence {
		sentence[i].form = pick(g, randomForms...)
		for _, k := range g.Perm(len(randomTags) - 1)[:pick(g, 1, 1, 2, 2, 3)] {
			r := reading{tag: k + 1}
			if g.streams {
				r = reading{g.IntN(len(randomTags)), pick(g, randomForms...), pick(g, nil, []string{"pl"}, []string{"x", "sg"}, randomFeatures)}
			}
			sentence[i].readings = append(sentence[i].readings, r)
		}
	}
	return sentence
}

func (g generator) wordTest() wordTest {
	form := pick(g, randomForms...)
	switch g.IntN(6) {
	case 0:
		return wordTest{fmt.Sprintf("%qi", form), func(s string) bool { return strings.EqualFold(s, form) }}
	case 1:
		expr := pick(g, "a.*", ".", "[Aé]b?", ".*b")
		return wordTest{"/" + expr + "/", regexp.MustCompile("^(?:" + expr + ")$").MatchString}
	case 2:
		a, b := g.wordTest(), g.wordTest()
		return wordTest{"{" + a.text + ", " + b.text + "}", func(s string) bool { return a.is(s) || b.is(s) }}
	case 3:
		a := g.wordTest()
		return wordTest{"not " + a.text, func(s string) bool { return !a.is(s) }}
	}
	return wordTest{fmt.Sprintf("%q", form), func(s string) bool { return s == form }}
}

func (g generator) readingTest() readingTest {
	switch kind := g.IntN(12); {
	case kind == 0:
		a := g.readingTest()
		return readingTest{"not " + a.text, func(r reading) bool { return !a.is(r) }}
	case kind == 1:
		a, b := g.readingTest(), g.readingTest()
		return readingTest{"{" + a.text + ", " + b.text + "}", func(r reading) bool { return a.is(r) || b.is(r) }}
	case kind == 2 && g.streams:
		a, b := g.readingTest(), g.readingTest()
		return readingTest{"(" + a.text + " & " + b.text + ")", func(r reading) bool { return a.is(r) && b.is(r) }}
	case kind == 3 && g.streams:
		a := g.wordTest()
		return readingTest{"lemma " + a.text, func(r reading) bool { return a.is(r.lemma) }}
	case kind <= 5 && g.streams:
		feature := pick(g, randomFeatures...)
		return readingTest{pick(g, feature, "["+feature+"]"), func(r reading) bool { return slices.Contains(r.features, feature) }}
	}
	tag := 1 + g.IntN(len(randomTags)-1)
	return readingTest{randomTags[tag], func(r reading) bool { return r.tag == tag }}
}

func (g generator) setTest() tokenTest {
	a, b := g.readingTest(), g.readingTest()
	set := "{" + a.text + ", " + b.text + "}"
	has := func(t token, test readingTest) bool { return slices.ContainsFunc(t.readings, test.is) }
	return pick(g,
		tokenTest{"has " + set, func(t token) bool { return has(t, a) && has(t, b) }},
		tokenTest{"has any " + set, func(t token) bool { return has(t, a) || has(t, b) }},
		tokenTest{"not has any " + a.text, func(t token) bool { return !has(t, a) }},
		tokenTest{"is " + set, func(t token) bool {
			return has(t, a) && has(t, b) && !slices.ContainsFunc(t.readings, func(r reading) bool { return !a.is(r) && !b.is(r) })
		}},
		tokenTest{"unambiguous", func(t token) bool { return len(t.readings) == 1 }},
		tokenTest{"ambiguous", func(t token) bool { return len(t.readings) > 1 }})
}

func (g generator) tokenTest() tokenTest {
	w, s, r := g.wordTest(), g.setTest(), g.readingTest()
	switch g.IntN(9) {
	case 0:
		return tokenTest{"<" + w.text + ">", func(t token) bool { return w.is(t.form) }}
	case 1:
		return tokenTest{"<*, " + s.text + ", " + r.text + ">", func(t token) bool { return s.is(t) && r.is(t.chosen) }}
	case 2:
		return tokenTest{"not <" + w.text + ", " + s.text + ", *>", func(t token) bool { return !w.is(t.form) || !s.is(t) }}
	}
	return tokenTest{r.text, func(t token) bool { return r.is(t.chosen) }}
}

func (g generator) oneToken() pattern {
	t := g.tokenTest()
	return pattern{t.text, func(run []token) bool { return len(run) == 1 && run[0].mark == "" && t.is(run[0]) }}
}

func sequence(a, b pattern) pattern {
	return pattern{a.text + " " + b.text, func(run []token) bool {
		return someUpTo(len(run), func(i int) bool { return a.is(run[:i]) && b.is(run[i:]) })
	}}
}

func someUpTo(last int, holds func(int) bool) bool {
	for i := 0; i <= last; i++ {
		if holds(i) {
			return true
		}
	}
	return false
}

func repeats(p pattern, run []token, least, most int) bool {
	if len(run) == 0 {
		return least <= 0 || p.is(nil)
	}
	return most > 0 && someUpTo(len(run), func(i int) bool { return i > 0 && p.is(run[:i]) && repeats(p, run[i:], least-1, most-1) })
}

func (g generator) pattern(depth int) pattern {
	switch kind := g.IntN(12); {
	case kind == 0:
		mark := pick(g, "start", "end")
		return pattern{mark, func(run []token) bool { return len(run) == 1 && run[0].mark == mark }}
	case depth == 0 || kind < 6:
		return g.oneToken()
	case kind < 8:
		return sequence(g.pattern(depth-1), g.pattern(depth-1))
	case kind < 9:
		a, b := g.pattern(depth-1), g.pattern(depth-1)
		return pattern{"(" + a.text + " | " + b.text + ")", func(run []token) bool { return a.is(run) || b.is(run) }}
	}
	const many = 1000
	a := g.pattern(depth - 1)
	r := pick(g, []written[[2]int]{{"?", [2]int{0, 1}}, {"*", [2]int{0, many}}, {"+", [2]int{1, many}},
		{"{2}", [2]int{2, 2}}, {"{1,3}", [2]int{1, 3}}, {"{2,}", [2]int{2, many}}}...)
	return pattern{"(" + a.text + ")" + r.text, func(run []token) bool { return repeats(a, run, r.is[0], r.is[1]) }}
}

type condition = written[func(path []token, at int) bool]

func (g generator) condition() condition {
	offset, p := pick(g, -2, -1, -1, 0, 1, 1, 2), g.pattern(1)
	if offset == 0 {
		p = g.oneToken()
	}
	negated := g.IntN(8) == 0
	return condition{fmt.Sprintf("%s%+d %s", map[bool]string{true: "not "}[negated], offset, p.text), func(path []token, at int) bool {
		edge, holds := at+offset, false
		switch {
		case edge < 0 || edge >= len(path):
			// Only a pattern that matches nothing at all fits beyond a mark, and
			// the offset cannot step over one.
		case offset < 0:
			holds = someUpTo(edge+1, func(i int) bool { return p.is(path[i : edge+1]) })
		case offset > 0:
			holds = someUpTo(len(path)-edge, func(n int) bool { return p.is(path[edge : edge+n]) })
		default:
			holds = p.is(path[at : at+1])
		}
		return holds != negated
	}}
}

func (g generator) ifRule() rule {
	a, b, c, then := g.condition(), g.condition(), g.condition(), g.readingTest()
	when := pick(g, a, a,
		condition{a.text + " and " + b.text, func(p []token, i int) bool { return a.is(p, i) && b.is(p, i) }},
		condition{a.text + " and " + b.text + " or " + c.text, func(p []token, i int) bool { return a.is(p, i) && b.is(p, i) || c.is(p, i) }})
	text, defies := "then "+then.text, func(t token) bool { return slices.ContainsFunc(t.readings, then.is) && !then.is(t.chosen) }
	negated := g.IntN(2) == 0
	if negated {
		text, defies = "then not "+then.text, func(t token) bool {
			return then.is(t.chosen) && slices.ContainsFunc(t.readings, func(r reading) bool { return !then.is(r) })
		}
	}
	return rule{"if " + when.text + " " + text, func(path []token) bool {
		return !someUpTo(len(path)-1, func(i int) bool { return path[i].mark == "" && defies(path[i]) && when.is(path, i) })
	}, func(path []token, at int, r reading) bool {
		return defies(path[at]) && when.is(path, at) && then.is(r) != negated
	}}
}

func (g generator) rule() rule {
	switch kind := g.IntN(16); {
	case kind == 0:
		one := g.oneToken()
		rest := pattern{"(" + one.text + ")*", func(run []token) bool { return repeats(one, run, 0, len(run)) }}
		p := sequence(g.pattern(2), sequence(rest, g.pattern(1)))
		return rule{"require(" + p.text + ")", func(path []token) bool {
			return someUpTo(3, func(marks int) bool { return p.is(path[marks&1 : len(path)-marks>>1]) })
		}, nil}
	case kind < 8:
		return g.ifRule()
	}
	p := sequence(g.oneToken(), g.pattern(2))
	if g.IntN(4) == 0 {
		p = sequence(g.pattern(1), p)
	}
	return rule{"not(" + p.text + ")", func(path []token) bool {
		return !someUpTo(len(path), func(end int) bool { return someUpTo(end, func(i int) bool { return p.is(path[i:end]) }) })
	}, nil}
}

// marked returns a choice of readings between the sentence's marks.
func marked(sentence []word, choice []int) []token {
	path := []token{{mark: "start"}}
	for i, w := range sentence {
		path = append(path, token{word: w, chosen: w.readings[choice[i]]})
	}
	return append(path, token{mark: "end"})
}

// brokenBy lists the rules that a choice of readings breaks.
func brokenBy(rules []rule, sentence []word, choice []int) (broken []int) {
	path := marked(sentence, choice)
	for r, one := range rules {
		if !one.is(path) {
			broken = append(broken, r)
		}
	}
	return broken
}

// allPaths lists every choice of readings.
func allPaths(sentence []word) [][]int {
	paths := [][]int{nil}
	for _, w := range sentence {
		var longer [][]int
		for _, path := range paths {
			for k := range w.readings {
				longer = append(longer, append(slices.Clone(path), k))
			}
		}
		paths = longer
	}
	return paths
}
