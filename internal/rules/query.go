package rules

import (
	"errors"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/rules/internal/diagram"
	"github.com/fstag/fstag/internal/rules/internal/syntax"
)

// targetPattern stands for the @ of a query.
var targetPattern = new(pattern)

// Query is a compiled query in CQL, which docs/guides/search.md describes. It is safe for concurrent use.
type Query struct {
	// Attributes lists those that the query names.
	Attributes []*Attribute
	// Automaton is minimal, and accepts the matches. Its symbols are the classes of words, and
	// Start and End for <s> and </s>. Marked also accepts Mark before a word that can be the target.
	Automaton, Marked *fst.DFA
	Start, End, Mark  fst.Symbol
	HasTarget         bool

	words *diagram.Diagram
	// tests has the test of each word of the query, and passes tells for each class which it passes.
	tests     []*formula
	testTexts []string
	passes    [][]bool
}

// Class returns the class of a word, given the class of its value of each attribute.
func (q *Query) Class(values []int) fst.Symbol { return fst.Symbol(q.words.ClassOf(values)) }

// CompileQuery compiles a query. A fault in it is a *Diagnostic.
func CompileQuery(source Source) (*Query, error) {
	text := &syntax.Source{Name: source.Name, Text: source.Text}
	parsed, err := syntax.ParseQuery(text)
	if err != nil {
		return nil, err
	}
	c := queryChecker{checker{tagset: newTagset(Options{})}, new(Query)}
	body := c.pattern(parsed)
	if c.err != nil {
		return nil, c.err
	}
	err = c.build(body)
	if _, placed := errors.AsType[*Diagnostic](err); err != nil && !placed {
		err = syntax.Pos{Source: text}.Errorf("%v", err)
	}
	return c.Query, err
}

// queryChecker resolves a query, and gathers its attributes and tests.
type queryChecker struct {
	checker
	*Query
}

func (c *queryChecker) pattern(e *syntax.Expr) *pattern {
	switch e.Op {
	case syntax.Target:
		c.HasTarget = true
		return targetPattern
	case syntax.Word:
		test := join(allOf, each(e.Args, c.test)...)
		c.tests, c.testTexts = append(c.tests, test), append(c.testTexts, e.Text)
		return oneToken(test)
	}
	return &pattern{op: e.Op, args: each(e.Args, c.pattern), min: e.Min, max: e.Max}
}

func (q *Query) build(body *pattern) error {
	known := &alphabet{diagrams: map[*formula]*diagram.Diagram{}}
	for i, a := range q.Attributes {
		if err := a.speller.build(); err != nil {
			return err
		}
		for _, v := range a.values {
			known.diagrams[v.test] = test(diagram.FirstAttribute+fstfile.Fact(i), a.speller.matches(v.test.spelling))
		}
	}
	b := newRuleBuilder(q.tests, known)
	if b.err != nil {
		return b.err
	}
	// The mark is one more class, with no words.
	q.words, q.passes, q.Mark = b.tokens, b.passes, fst.Symbol(len(b.passes))
	b.passes, b.start, b.end = append(b.passes, make([]bool, len(q.tests))), q.Mark+1, q.Mark+2
	q.Start, q.End = b.start, b.end
	b.built[targetPattern] = b.optional(q.Mark)

	// A match has one word at least, and lies within a sentence.
	matches := func(word *fst.DFA) *fst.DFA {
		sentence := b.sequence(b.optional(q.Start), b.repeat(word, 1, syntax.Unbounded), b.optional(q.End))
		return b.minimal(b.pattern(body).Intersect(sentence, b.budget()))
	}
	word := b.oneOf(func(in fst.Symbol) bool { return in < q.Mark })
	q.Automaton, q.Marked = matches(word), matches(b.sequence(b.optional(q.Mark), word))
	if b.err != nil {
		return errors.New(b.err.Error() + "; shorten the stretch that the query has to remember")
	}
	if q.Automaton.States() == 1 {
		return errors.New("the query can match no words of any sentence")
	}
	return nil
}

// Describe names a set of symbols by the query's own tests, with an alternative on each line.
func (q *Query) Describe(symbols []fst.Symbol) string {
	var lines []string
	covered := map[fst.Symbol]bool{}
	for _, in := range symbols {
		switch {
		case in == q.Start:
			lines = append(lines, "<s>")
		case in == q.End:
			lines = append(lines, "</s>")
		case !covered[in]:
			text, alike := q.generalize(in, symbols)
			lines = append(lines, text)
			for _, class := range alike {
				covered[class] = true
			}
		}
	}
	return strings.Join(lines, "\n")
}

// generalize describes a class by as few tests as keep it within a set. It also returns the classes that fit.
func (q *Query) generalize(class fst.Symbol, within []fst.Symbol) (string, []fst.Symbol) {
	own, dropped := q.passes[class], make([]bool, len(q.tests))
	alike := func() (classes []fst.Symbol) {
		for other, passes := range q.passes {
			agrees := true
			for i := range own {
				agrees = agrees && (dropped[i] || passes[i] == own[i])
			}
			if agrees {
				classes = append(classes, fst.Symbol(other))
			}
		}
		return classes
	}
	var kept []string
	// Failed tests are dropped first, since a passed one says more.
	for _, passed := range []bool{false, true} {
		for i, text := range q.testTexts {
			if own[i] != passed {
				continue
			}
			dropped[i] = true
			if slices.ContainsFunc(alike(), func(other fst.Symbol) bool { return !slices.Contains(within, other) }) {
				dropped[i], kept = false, append(kept, map[bool]string{false: "not "}[passed]+text)
			}
		}
	}
	if slices.Reverse(kept); kept == nil {
		kept = []string{"[]"}
	}
	return strings.Join(kept, ", "), alike()
}
