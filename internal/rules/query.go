package rules

import (
	"cmp"
	"errors"
	"maps"
	"regexp"
	regexpsyntax "regexp/syntax"
	"slices"
	"strings"
	"unicode"

	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
	"github.com/fstag/fstag/internal/rules/internal/diagram"
	"github.com/fstag/fstag/internal/rules/internal/syntax"
	"github.com/fstag/fstag/internal/suggest"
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

// The attributes of a word that are not features. A feature's name starts with a capital.
const (
	WordAttribute  = "word"
	LemmaAttribute = "lemma"
	TagAttribute   = "tag"
	UPOSAttribute  = "upos"
	XPOSAttribute  = "xpos"
	// SpaceAttribute is "No" if the next word follows with no space, as in CoNLL-U.
	SpaceAttribute = "SpaceAfter"
)

var attributeNames = []string{WordAttribute, LemmaAttribute, TagAttribute, UPOSAttribute, XPOSAttribute, "pos"}

// maxAttributes is more than any treebank has features.
const maxAttributes = 200

// Attribute is the word, its lemma, one of its tags or a feature, as far as a query tells its values apart.
type Attribute struct {
	Name string
	// at is where the query first names it.
	at      syntax.Pos
	values  []*queryValue
	speller speller
}

// queryValue is a regular expression that a query compares an attribute with.
type queryValue struct {
	syntax.Expr
	test *formula
}

// IsText reports whether the attribute is the word or its lemma.
func (a *Attribute) IsText() bool { return a.Name == WordAttribute || a.Name == LemmaAttribute }

// Class returns the class of a value. A word or a lemma must be in its normalized form.
func (a *Attribute) Class(value []byte) int { return int(a.speller.packed.Letters.Find(value)) }

// attribute returns the one that a comparison names, and adds it to the query if it is the first to.
func (c *queryChecker) attribute(e *syntax.Expr) *Attribute {
	name := e.Text
	if name == "pos" {
		name = TagAttribute
	} else if !slices.Contains(attributeNames, name) && !unicode.IsUpper([]rune(name)[0]) {
		all := "; there are " + strings.Join(attributeNames, ", ") + ", and features such as Case"
		c.fail(e.Pos, "unknown attribute %q%s", name, cmp.Or(suggest.Nearest(name, attributeNames), all))
	}
	if i := slices.IndexFunc(c.Attributes, func(a *Attribute) bool { return a.Name == name }); i >= 0 {
		return c.Attributes[i]
	}
	if len(c.Attributes) == maxAttributes {
		c.fail(e.Pos, "a query can name at most %d attributes", maxAttributes)
	}
	c.Attributes = append(c.Attributes, &Attribute{Name: name, at: e.Pos})
	return c.Attributes[len(c.Attributes)-1]
}

// test resolves the test of a word.
func (c *queryChecker) test(e *syntax.Expr) *formula {
	if e.Op != syntax.Comparison {
		return c.connective(e, c.test)
	}
	a, v := c.attribute(e), &queryValue{Expr: *e.Args[0]}
	switch {
	case v.Op == syntax.Quoted && a.IsText():
		v.Text = regexp.QuoteMeta(wordform.Normal(v.Text))
	case v.Op == syntax.Quoted:
		v.Text = regexp.QuoteMeta(v.Text)
	case a.IsText():
		v.Text = wordform.Composed(v.Text)
	}
	parsed, err := regexpsyntax.Parse(v.Text, regexpsyntax.Perl)
	if err != nil {
		return c.fail(v.Pos, "%v; for the text itself, add %%l", err)
	}
	// The parsed form prints with its groups and quotes closed, so it is safe to join to others.
	expr := v.group(parsed.String())
	if !slices.Contains(attributeNames, a.Name) {
		expr = "(?:.*,)?" + expr + "(?:,.*)?" // Case=Acc,Nom has both values.
	}
	v.test, a.values = &formula{op: wordIn, spelling: &spelling{v.Pos, v.Text, []string{expr}}}, append(a.values, v)
	a.speller.add(v.test.spelling)
	return v.test
}

// group encloses a regular expression, with the value's regard to case.
func (v *queryValue) group(expr string) string {
	if v.Caseless {
		return "(?i:" + expr + ")"
	}
	return "(?:" + expr + ")"
}

// Check returns a *Diagnostic if the query names a tag or a feature that its owner, such as "the
// model", lacks. known has each attribute that the owner has, with all its values but for words and lemmas.
func (q *Query) Check(owner string, known map[string]map[string]bool) error {
	for _, a := range q.Attributes {
		if known[a.Name] == nil {
			return a.at.Errorf("%s has no %s%s", owner, a.Name, suggest.Nearest(a.Name, slices.Sorted(maps.Keys(known))))
		}
		if a.IsText() {
			continue
		}
		values := slices.Sorted(maps.Keys(known[a.Name]))
		for _, v := range a.values {
			switch choice, found := v.unmatched(values); {
			case found && slices.Contains(values, choice):
				return v.Pos.Errorf(`a value is a regular expression; for the tag %s, write %s`, choice, regexp.QuoteMeta(choice))
			case found:
				return v.Pos.Errorf(`%s has no %s "%s"%s`, owner, a.Name, choice, suggest.Nearest(choice, each(values, regexp.QuoteMeta)))
			}
		}
	}
	return nil
}

// unmatched returns a part of the expression that matches none of the values or, as PRP$ does, spells
// one that it does not match. Its parts are its alternatives, if it is a plain list of them.
func (v *queryValue) unmatched(values []string) (choice string, found bool) {
	choices := []string{v.Text}
	if !strings.ContainsAny(v.Text, "([") && !strings.Contains(v.Text, `\|`) {
		choices = strings.Split(v.Text, "|")
	}
	for _, choice := range choices {
		whole, err := regexp.Compile("^" + v.group(choice) + "$")
		if err != nil || choice == "" {
			continue
		}
		if !slices.ContainsFunc(values, whole.MatchString) || slices.Contains(values, choice) && !whole.MatchString(choice) {
			return choice, true
		}
	}
	return "", false
}
