package rules

import (
	"slices"

	"github.com/fstag/fstag/internal/rules/internal/syntax"
)

type formulaOp uint8

const (
	tagIn      formulaOp = iota // the chosen tag is one of tags
	wordIn                      // the word matches spelling
	lemmaIn                     // the chosen reading's lemma matches spelling
	hasFeature                  // the chosen reading has feature
	another                     // a reading that is not chosen passes args[0]
	negation                    // args[0] fails
	allOf                       // all args pass
	oneOf                       // one of args passes
)

// formula is a test of one token, with its names resolved. Formulas share their
// parts, so whatever walks one must remember where it has been.
type formula struct {
	op formulaOp
	// tags has a place for each tag, and for no tag at 0.
	tags     []bool
	spelling *spelling
	feature  string
	args     []*formula
}

func not(f *formula) *formula {
	if f.op != tagIn {
		return &formula{op: negation, args: []*formula{f}}
	}
	tags := make([]bool, len(f.tags))
	for tag, in := range f.tags {
		tags[tag] = !in
	}
	return &formula{op: tagIn, tags: tags}
}

// join returns allOf or oneOf of some args. It makes a single test of those
// that look only at the tag, so that the members of a set stay in one class.
func join(op formulaOp, args ...*formula) *formula {
	joined := &formula{op: op}
	var tags []bool
	for _, f := range args {
		switch {
		case f.op != tagIn:
			joined.args = append(joined.args, f)
		case tags == nil:
			tags = slices.Clone(f.tags)
			joined.args = append(joined.args, &formula{op: tagIn, tags: tags})
		default:
			for tag, in := range f.tags {
				if in == (op == oneOf) {
					tags[tag] = in
				}
			}
		}
	}
	if len(joined.args) == 1 {
		return joined.args[0]
	}
	return joined
}

func anotherIs(f *formula) *formula { return &formula{op: another, args: []*formula{f}} }

// couldBe tests whether some reading of the word passes f.
func couldBe(f *formula) *formula { return join(oneOf, f, anotherIs(f)) }

// pattern is a regular expression over tokens, with its names resolved.
type pattern struct {
	// op is Triple for one token that passes test, or else Start, End, Sequence,
	// Alternatives or Repeat.
	op       syntax.Op
	test     *formula
	args     []*pattern
	min, max int
}

func oneToken(test *formula) *pattern { return &pattern{op: syntax.Triple, test: test} }

// condition is a syntax.Condition with its names resolved.
type condition struct {
	text    string
	negated bool
	offset  int
	pattern *pattern
}

// rule is a rule with its names resolved.
type rule struct {
	*syntax.Statement
	// name is its own, or else its file and line.
	name string
	// body is the pattern or, for "if", the token that defies the "then".
	body *pattern
	// then is nil unless the rule is an "if".
	then    *formula
	clauses [][]condition
}

// tests lists the tests of the rule's tokens.
func (r *rule) tests() []*formula {
	return testsOf(append([]*pattern{r.body}, each(slices.Concat(r.clauses...), func(c condition) *pattern { return c.pattern })...)...)
}

func testsOf(patterns ...*pattern) []*formula {
	var tests []*formula
	seen := map[*pattern]bool{}
	var visit func(p *pattern)
	visit = func(p *pattern) {
		if seen[p] {
			return
		}
		if seen[p] = true; p.test != nil {
			tests = append(tests, p.test)
		}
		for _, arg := range p.args {
			visit(arg)
		}
	}
	for _, p := range patterns {
		visit(p)
	}
	return tests
}
