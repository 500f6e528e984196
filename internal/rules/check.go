package rules

import (
	"fmt"
	"path/filepath"
	"slices"

	"github.com/fstag/fstag/internal/rules/internal/syntax"
)

// checker resolves the names in statements. It keeps the first fault and goes
// on with a stand-in, so that its methods need not return errors.
type checker struct {
	tagset      *tagset
	definitions map[string]*definition
	ruleNames   map[string]syntax.Pos
	variants    map[variant]*formula
	// depth counts the definitions that are being resolved inside one another.
	depth int

	rules    []*rule
	warnings []*Diagnostic
	err      error
}

// definition is a named set, list or pattern.
type definition struct {
	*syntax.Statement
	resolving bool
	// One of these is set once it is resolved. A set keeps its members apart.
	members []*formula
	words   *formula
	pattern *pattern
}

var kindNames = map[syntax.Kind]string{
	syntax.TagSet:       "a set of tags",
	syntax.WordList:     "a list of words",
	syntax.NamedPattern: "a pattern",
}

func isDefinition(s *syntax.Statement) bool { return kindNames[s.Kind] != "" }

func check(statements []*syntax.Statement, options Options) (*checker, error) {
	c := &checker{tagset: newTagset(options), definitions: map[string]*definition{}, ruleNames: map[string]syntax.Pos{}, variants: map[variant]*formula{}}
	for _, s := range statements {
		if isDefinition(s) {
			c.define(s)
		}
	}
	for _, s := range statements {
		if c.err != nil {
			break
		}
		if isDefinition(s) {
			c.resolve(c.definitions[s.Name], s.Pos)
		} else {
			c.rules = append(c.rules, c.rule(s))
		}
	}
	return c, c.err
}

// fail notes a fault, and returns a stand-in for the test that had it.
func (c *checker) fail(pos syntax.Pos, format string, args ...any) *formula {
	if c.err == nil {
		c.err = pos.Errorf(format, args...)
	}
	return c.tagset.none
}

// define lets files that were written apart repeat a definition word for word.
func (c *checker) define(s *syntax.Statement) {
	earlier := c.definitions[s.Name]
	switch {
	case c.tagset.numbers[s.Name] != 0:
		c.fail(s.Pos, "%s is a tag, so it cannot also name %s", s.Name, kindNames[s.Kind])
	case earlier == nil:
		c.definitions[s.Name] = &definition{Statement: s}
	case earlier.Kind != s.Kind || earlier.Text != s.Text:
		c.fail(s.Pos, "%s is already defined, differently, at %s", s.Name, earlier.Pos)
	}
}

// resolve works out a definition that is used at pos, and reports whether it could.
func (c *checker) resolve(d *definition, pos syntax.Pos) bool {
	switch {
	case d.resolving:
		c.fail(pos, "%s is defined in terms of itself; use * or + to repeat", d.Name)
	case c.depth >= syntax.MaxNesting:
		c.fail(pos, "definitions are nested too deeply: the limit is %d levels", syntax.MaxNesting)
	case c.err == nil && d.members == nil && d.words == nil && d.pattern == nil:
		d.resolving, c.depth = true, c.depth+1
		switch d.Kind {
		case syntax.TagSet:
			d.members = c.namedSet(d.Body)
		case syntax.WordList:
			d.words = c.namedList(d)
		default:
			d.pattern = c.pattern(d.Body)
		}
		d.resolving, c.depth = false, c.depth-1
	}
	return c.err == nil
}

// lookUp returns the resolved definition of the given kind that e names, or nil.
func (c *checker) lookUp(e *syntax.Expr, kind syntax.Kind) *definition {
	if d := c.definitions[e.Text]; e.Op == syntax.Name && d != nil && d.Kind == kind && c.resolve(d, e.Pos) {
		return d
	}
	return nil
}

func (c *checker) rule(s *syntax.Statement) *rule {
	r := &rule{Statement: s, name: c.ruleName(s)}
	if s.Kind != syntax.If {
		r.body = c.pattern(s.Body)
		r.clauses = clausesOf(s, r.body)
		return r
	}
	for _, clause := range s.Clauses {
		var conditions []condition
		for _, written := range clause {
			p := c.pattern(written.Pattern)
			if written.Offset == 0 {
				c.single(p, written.Pattern, "offset 0")
			}
			conditions = append(conditions, condition{written.Text, written.Negated, written.Offset, p})
		}
		r.clauses = append(r.clauses, conditions)
	}
	// The word is not what the rule asks for, though it could be.
	r.then = c.tagTest(s.Body)
	r.body = oneToken(join(allOf, not(r.then), anotherIs(r.then)))
	return r
}

// ruleName adds the file and line to a name that another file has taken.
func (c *checker) ruleName(s *syntax.Statement) string {
	where := func() string { return fmt.Sprintf("%s:%d", filepath.Base(s.Pos.Source.Name), s.Pos.Line()) }
	earlier, taken := c.ruleNames[s.Name]
	if s.Name == "" {
		return where()
	}
	if c.ruleNames[s.Name] = s.Pos; !taken {
		return s.Name
	}
	if earlier.Source == s.Pos.Source {
		c.fail(s.Pos, "there is already a rule named %s, at %s", s.Name, earlier)
	}
	return s.Name + "@" + where()
}

func (c *checker) pattern(e *syntax.Expr) *pattern {
	switch e.Op {
	case syntax.Start, syntax.End, syntax.Sequence, syntax.Repeat:
		return &pattern{op: e.Op, args: each(e.Args, c.pattern), min: e.Min, max: e.Max}
	case syntax.Alternatives:
		return alternatives(each(e.Args, c.pattern))
	case syntax.Not:
		return oneToken(not(c.single(c.pattern(e.Args[0]), e.Args[0], `"not" inside a pattern`)))
	case syntax.And:
		return oneToken(join(allOf, each(e.Args, func(arg *syntax.Expr) *formula { return c.single(c.pattern(arg), arg, `"&"`) })...))
	case syntax.Triple:
		return oneToken(join(allOf, c.wordTest(e.Args[0]), c.setTest(e.Args[1]), c.tagTest(e.Args[2])))
	}
	if d := c.lookUp(e, syntax.NamedPattern); d != nil {
		return d.pattern
	}
	return oneToken(c.tagTest(e))
}

// alternatives makes one token of a choice among single tokens.
func alternatives(args []*pattern) *pattern {
	var tests []*formula
	for _, p := range args {
		if p.test == nil {
			return &pattern{op: syntax.Alternatives, args: args}
		}
		tests = append(tests, p.test)
	}
	return oneToken(join(oneOf, tests...))
}

// single returns the test of p, which was written as e and must be one token.
func (c *checker) single(p *pattern, e *syntax.Expr, user string) *formula {
	if p.test == nil {
		return c.fail(e.Pos, "%s takes exactly one token", user)
	}
	return p.test
}

func (c *checker) setTest(e *syntax.Expr) *formula {
	switch e.Op {
	case syntax.Ambiguous:
		return anotherIs(c.tagset.all)
	case syntax.HasAny:
		return couldBe(c.tagTest(e.Args[0]))
	case syntax.HasAll:
		return join(allOf, each(c.members(e.Args[0]), couldBe)...)
	case syntax.IsExactly:
		members := c.members(e.Args[0])
		return join(allOf, append(each(members, couldBe), not(couldBe(not(join(oneOf, members...)))))...)
	}
	return c.connective(e, c.setTest)
}

// connective resolves what all kinds of test have in common.
func (c *checker) connective(e *syntax.Expr, operand func(*syntax.Expr) *formula) *formula {
	switch e.Op {
	case syntax.Any:
		return c.tagset.all
	case syntax.Not:
		return not(operand(e.Args[0]))
	case syntax.And:
		return join(allOf, each(e.Args, operand)...)
	}
	return join(oneOf, each(e.Args, operand)...)
}

func each[From, To any](all []From, convert func(From) To) []To {
	converted := make([]To, len(all))
	for i, one := range all {
		converted[i] = convert(one)
	}
	return converted
}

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
	return &formula{op: tagIn, tags: each(f.tags, func(in bool) bool { return !in })}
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

// testsOf lists the tests of the tokens of some patterns, from left to right.
func testsOf(patterns ...*pattern) (tests []*formula) {
	for seen := map[*pattern]bool{}; len(patterns) > 0; {
		p := patterns[0]
		if patterns = patterns[1:]; !seen[p] && p.test != nil {
			tests = append(tests, p.test)
		} else if !seen[p] {
			patterns = slices.Concat(p.args, patterns)
		}
		seen[p] = true
	}
	return tests
}
