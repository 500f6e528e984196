package rules

import (
	"errors"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/rules/internal/diagram"
	"github.com/fstag/fstag/internal/rules/internal/syntax"
)

// maxAttributes is more than any treebank has features.
const maxAttributes = 200

// targetPattern stands for the @ of a query.
var targetPattern = new(pattern)

// Query is a compiled query in CQL, which docs/search.md describes. It is safe for concurrent use.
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

// Attribute is the word, its lemma, one of its tags or a feature, as far as a query tells its values apart.
type Attribute struct {
	Name    string
	values  []*queryValue
	speller speller
}

// queryValue is a regular expression that a query compares an attribute with.
type queryValue struct {
	text       string
	caseless   bool
	at, nameAt syntax.Pos
	test       *formula
}

// IsText reports whether the attribute is the word or its lemma.
func (a *Attribute) IsText() bool { return a.Name == WordAttribute || a.Name == LemmaAttribute }

// Class returns the class of a value. A word or a lemma must be in its normalized form.
func (a *Attribute) Class(value []byte) int { return int(a.speller.packed.Letters.Find(value)) }

// Class returns the class of a word, given the class of its value of each attribute.
func (q *Query) Class(values []int) fst.Symbol { return fst.Symbol(q.words.ClassOf(values)) }

// CompileQuery compiles a query. A fault in it is a *Diagnostic.
func CompileQuery(source Source) (*Query, error) {
	start := syntax.Pos{Source: &syntax.Source{Name: source.Name, Text: source.Text}}
	p := &queryParser{Query: new(Query), at: start}
	body := p.query()
	if p.err != nil {
		return nil, diagnose(p.err)
	}
	err := p.build(body)
	if _, placed := errors.AsType[*syntax.Error](err); err != nil && !placed {
		err = start.Errorf("%v", err)
	}
	return p.Query, diagnose(err)
}

func (p *queryParser) addValue(name string, v *queryValue) {
	i := slices.IndexFunc(p.Attributes, func(a *Attribute) bool { return a.Name == name })
	if i < 0 {
		i, p.Attributes = len(p.Attributes), append(p.Attributes, &Attribute{Name: name})
	}
	if i == maxAttributes {
		p.fail(v.nameAt, "a query can name at most %d attributes", maxAttributes)
	}
	p.Attributes[i].values = append(p.Attributes[i].values, v)
	p.Attributes[i].speller.add(v.test.spelling)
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
	b := &ruleBuilder{tokens: diagram.Constant(0), passes: [][]bool{nil}, tests: map[*formula]int{}, built: map[*pattern]*fst.DFA{}}
	for _, f := range q.tests {
		if err := b.addTest(f, known); err != nil {
			return err
		}
	}
	// The mark is one more class, with no words.
	q.words, q.passes, q.Mark = b.tokens, b.passes, fst.Symbol(len(b.passes))
	b.passes, b.start, b.end = append(b.passes, make([]bool, len(q.tests))), q.Mark+1, q.Mark+2
	q.Start, q.End = b.start, b.end
	optional := func(in fst.Symbol) *fst.DFA { return b.repeat(b.mark(in), 0, 1) }
	b.built[targetPattern] = optional(q.Mark)

	// A match has one word at least, and lies within a sentence.
	matches := func(word *fst.DFA) *fst.DFA {
		sentence := b.sequence(optional(q.Start), b.repeat(word, 1, syntax.Unbounded), optional(q.End))
		return b.minimal(b.pattern(body).Intersect(sentence, b.budget()))
	}
	word := b.oneOf(func(in fst.Symbol) bool { return in < q.Mark })
	q.Automaton, q.Marked = matches(word), matches(b.sequence(optional(q.Mark), word))
	if b.err != nil {
		return errors.New(b.err.Error() + "; shorten the stretch that the query has to remember")
	}
	if q.Automaton.States() == 1 {
		return errors.New("the query can match no words of any sentence")
	}
	return nil
}

// Check returns a *Diagnostic if the query names a tag or a feature that its owner, such as "the
// model", lacks. known has each attribute that the owner has, with all its values but for words and lemmas.
func (q *Query) Check(owner string, known map[string][]string) error {
	for _, a := range q.Attributes {
		values, ok := known[a.Name]
		if !ok {
			return diagnose(a.values[0].nameAt.Errorf("%s has no %s%s", owner, a.Name, suggest(a.Name, slices.Sorted(maps.Keys(known)))))
		}
		if a.IsText() {
			continue
		}
		for _, v := range a.values {
			switch choice, found := v.unmatched(values); {
			case found && slices.Contains(values, choice):
				return diagnose(v.at.Errorf(`a value is a regular expression; for the tag %s, write %s`, choice, regexp.QuoteMeta(choice)))
			case found:
				return diagnose(v.at.Errorf(`%s has no %s "%s"%s`, owner, a.Name, choice, suggest(choice, each(values, regexp.QuoteMeta))))
			}
		}
	}
	return nil
}

// unmatched returns a part of the expression that matches none of the values or, as PRP$ does, spells
// one that it does not match. Its parts are its alternatives, if it is a plain list of them.
func (v *queryValue) unmatched(values []string) (choice string, found bool) {
	choices, flags := []string{v.text}, ""
	if !strings.ContainsAny(v.text, "([") && !strings.Contains(v.text, `\|`) {
		choices = strings.Split(v.text, "|")
	}
	if v.caseless {
		flags = "(?i)"
	}
	for _, choice := range choices {
		whole, err := regexp.Compile(flags + "^(?:" + choice + ")$")
		if err != nil || choice == "" {
			continue
		}
		if !slices.ContainsFunc(values, whole.MatchString) || slices.Contains(values, choice) && !whole.MatchString(choice) {
			return choice, true
		}
	}
	return "", false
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
