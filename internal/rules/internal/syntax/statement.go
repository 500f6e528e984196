package syntax

import (
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/suggest"
)

// keywords cannot be names, and must be quoted to be tags.
var keywords = []string{"and", "any", "end", "glob", "lemma", "not", "or", "position", "start", "then"}

type parser struct {
	scanner
	nesting int
}

// Parse returns the statements of a source, or its first fault as a *Diagnostic.
func Parse(source *Source) ([]*Statement, error) {
	p := parser{scanner: scanner{source: source}}
	var all []*Statement
	for p.at = p.skipSpace(0, true); p.at < len(source.Text); p.at = p.skipSpace(p.at, true) {
		s := p.statement()
		s.Text = strings.TrimSpace(string(p.taken))
		if !p.atLineEnd() {
			p.expected("the end of the line")
		}
		all = append(all, s)
	}
	if p.err != nil {
		return nil, p.err
	}
	return all, nil
}

func (p *parser) statement() *Statement {
	s := &Statement{Pos: p.pos()}
	p.taken = p.taken[:0]
	first := p.peekName()
	second := p.source.Text[p.skipSpace(p.at+len(first), false):]
	switch {
	case first == "" && p.touches(`"`):
		s.Name = p.quoted("a name")
		p.namedRule(s)
	case first != "" && strings.HasPrefix(second, ":"):
		s.Name = p.take(len(first))
		p.namedRule(s)
	case strings.HasPrefix(second, "="):
		p.definition(s, NamedPattern, patternSlot)
	case p.keyword("set"):
		p.definition(s, TagSet, tagSlot)
	case p.keyword("list"):
		p.definition(s, WordList, wordSlot)
	case p.keyword("include"):
		s.Kind, s.Name = Include, p.quoted("a file's name")
	default:
		p.rule(s, "a rule (not, if, require), a definition (set, list, NAME =) or include")
	}
	return s
}

func (p *parser) definition(s *Statement, kind Kind, slot slot) {
	s.Kind, s.Pos, s.Name = kind, p.pos(), p.peekName()
	if s.Name == "" || slices.Contains(keywords, s.Name) {
		p.expected("a name that is not a keyword")
		return
	}
	p.take(len(s.Name))
	p.beginBody("=")
	s.Body = p.alternatives(slot)
}

func (p *parser) namedRule(s *Statement) {
	p.beginBody(":")
	p.rule(s, "not, if or require")
}

func (p *parser) beginBody(mark string) {
	if !p.accept(mark) {
		p.expected(`"` + mark + `"`)
	}
	p.continueLine()
	p.taken = p.taken[:0]
}

func (p *parser) rule(s *Statement, expected string) {
	switch {
	case p.keyword("not"):
		s.Kind, s.Body = Forbid, p.parenthesized(patternSlot)
	case p.keyword("require"):
		s.Kind, s.Body = Require, p.parenthesized(patternSlot)
	case p.keyword("if"):
		s.Kind, s.Clauses = If, [][]Condition{p.clause()}
		for p.keyword("or") {
			s.Clauses = append(s.Clauses, p.clause())
		}
		if !p.keyword("then") {
			p.lacksThen(s.Clauses[len(s.Clauses)-1])
		}
		p.continueLine()
		from := len(p.taken)
		s.Body = p.alternatives(tagSlot)
		s.Then = strings.TrimSpace(string(p.taken[from:]))
	default:
		p.expected(expected)
	}
}

// lacksThen fails where "then" should be. A misspelt keyword has by then been taken for a tag
// of a condition, so the last name that is near to one is blamed.
func (p *parser) lacksThen(conditions []Condition) {
	const expected = `"and", "or" or "then"`
	last := conditions[len(conditions)-1].Pattern
	var blame func(e *Expr)
	blame = func(e *Expr) {
		for _, part := range slices.Backward(e.Args) {
			blame(part)
		}
		// Tags such as ADP are near to keywords too, but their capitals show them for tags.
		isTag := e.Text == strings.ToUpper(e.Text) && !slices.Contains(keywords, strings.ToLower(e.Text))
		if hint := suggest.Nearest(e.Text, []string{"then", "and", "or"}); e.Op == Name && hint != "" && !isTag && e.Pos != last.Pos {
			p.fail(e.Pos, "expected %s, found %q%s", expected, e.Text, hint)
		}
	}
	blame(last)
	p.expected(expected)
}

func (p *parser) clause() []Condition {
	all := []Condition{p.condition()}
	for p.keyword("and") {
		all = append(all, p.condition())
	}
	return all
}

func (p *parser) condition() Condition {
	p.continueLine()
	from := len(p.taken)
	c := Condition{Negated: p.keyword("not")}
	sign := 1
	if !p.accept("+") && p.accept("-") {
		sign = -1
	}
	c.Offset = sign * p.count("an offset such as -1, 0 or +1")
	c.Pattern = p.alternatives(patternSlot)
	c.Text = strings.TrimSpace(string(p.taken[from:]))
	return c
}
