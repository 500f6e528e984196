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

// slot is the kind of place where an expression stands. All kinds share their
// operators, and differ in their operands.
type slot uint8

const (
	patternSlot slot = iota
	wordSlot
	setSlot
	tagSlot
	// A query is a pattern in querySlot, and the test in a word's brackets is in testSlot.
	querySlot
	testSlot
)

// nest notes one more level of nesting. The caller restores p.nesting.
func (p *parser) nest() {
	if p.nesting++; p.nesting > MaxNesting {
		p.fail(p.pos(), "this is nested too deeply: the limit is %d levels", MaxNesting)
	}
}

// joined parses operands apart by a mark.
func (p *parser) joined(op Op, mark string, slot slot, operand func(slot) *Expr) *Expr {
	e := &Expr{Op: op, Pos: p.pos(), Args: []*Expr{operand(slot)}}
	for p.accept(mark) {
		p.continueLine()
		e.Args = append(e.Args, operand(slot))
	}
	return unwrap(e)
}

func unwrap(e *Expr) *Expr {
	if len(e.Args) == 1 {
		return e.Args[0]
	}
	return e
}

func (p *parser) alternatives(slot slot) *Expr {
	switch slot {
	case patternSlot:
		return p.joined(Alternatives, "|", slot, p.sequence)
	case querySlot:
		return p.joined(Alternatives, "|", slot, p.querySequence)
	}
	return p.joined(Alternatives, "|", slot, p.conjunction)
}

func (p *parser) conjunction(slot slot) *Expr { return p.joined(And, "&", slot, p.negation) }

func (p *parser) sequence(slot slot) *Expr {
	e := &Expr{Op: Sequence, Pos: p.pos()}
	for len(e.Args) == 0 || p.atItem() {
		e.Args = append(e.Args, p.repeats(p.conjunction(slot)))
	}
	return unwrap(e)
}

// atItem reports whether a sequence goes on.
func (p *parser) atItem() bool {
	switch name := p.peekName(); {
	case p.touches(","):
		p.fail(p.pos(), "the items of a pattern are apart by spaces; if this comma is a tag, put a space before it")
		return false
	case p.atLineEnd() || p.touches(":"):
		return false
	case name != "":
		return name != "and" && name != "or" && name != "then"
	}
	return strings.ContainsAny(p.rest()[:1], `(<{[",:*`)
}

// repeats parses the marks of repetition that follow e with no space.
func (p *parser) repeats(e *Expr) *Expr {
	defer func(nesting int) { p.nesting = nesting }(p.nesting)
	for p.touches("?") || p.touches("*") || p.touches("+") || p.touches("{") && startsWithDigit(p.rest()[1:]) {
		e = p.repeat(e)
		p.nest()
	}
	return e
}

// repeat parses one mark of repetition after e, if there is one.
func (p *parser) repeat(e *Expr) *Expr {
	r := &Expr{Op: Repeat, Pos: e.Pos, Args: []*Expr{e}, Max: Unbounded}
	switch {
	case p.accept("?"):
		r.Max = 1
	case p.accept("*"):
	case p.accept("+"):
		r.Min = 1
	case p.sees("{"):
		r.Min, r.Max = p.bounds()
	default:
		return e
	}
	return r
}

func (p *parser) bounds() (least, most int) {
	opening := p.open("{")
	if !p.sees(",") {
		least = p.count("a count")
	}
	switch {
	case !p.accept(","):
		most = least
	case !startsWithDigit(p.rest()):
		most = Unbounded
	default:
		if most = p.count("a count"); most < least {
			p.fail(opening, "the repeat's second count is less than its first")
		}
	}
	p.closeBracket(opening, "}")
	return least, most
}

func (p *parser) negation(slot slot) *Expr {
	defer func(nesting int) { p.nesting = nesting }(p.nesting)
	p.nest()
	e := &Expr{Pos: p.pos()}
	switch {
	case slot == querySlot:
		return p.queryItem()
	case slot == testSlot:
		return p.comparison()
	case p.keyword("not"):
		e.Op, e.Args = Not, []*Expr{p.negation(slot)}
	case p.sees("("):
		return p.parenthesized(slot)
	case p.keyword("any") || slot != patternSlot && p.accept("*"):
		e.Op = Any
	case slot == wordSlot:
		p.wordOperand(e)
	case slot == setSlot:
		p.setOperand(e)
	case slot == patternSlot:
		p.patternOperand(e)
	default:
		p.tagOperand(e, "a tag")
	}
	return e
}

func (p *parser) parenthesized(slot slot) *Expr {
	opening := p.open("(")
	e := p.alternatives(slot)
	p.closeBracket(opening, ")")
	return e
}

func (p *parser) patternOperand(e *Expr) {
	switch {
	case p.keyword("start"):
		e.Op = Start
	case p.keyword("end"):
		e.Op = End
	case p.sees("<"):
		p.triple(e)
	case p.sees("*"):
		p.fail(e.Pos, `write "any" for any token, or put * right after what it repeats`)
	default:
		p.tagOperand(e, "a tag, a name or a token in <>")
	}
}

// triple parses <word, set, tag>, or <word> alone.
func (p *parser) triple(e *Expr) {
	opening := p.open("<")
	anything := &Expr{Op: Any, Pos: opening}
	e.Op, e.Args = Triple, []*Expr{p.alternatives(wordSlot), anything, anything}
	if p.accept(",") {
		e.Args[1] = p.alternatives(setSlot)
		if !p.accept(",") {
			p.expected("a comma and the tag, as in <word, set, tag>")
		}
		e.Args[2] = p.alternatives(tagSlot)
	}
	p.closeBracket(opening, ">")
}

func (p *parser) wordOperand(e *Expr) {
	switch {
	case p.sees("/"):
		e.Op, e.Text = Regexp, p.regexp()
	case p.sees("{"):
		p.braces(e, wordSlot)
	default:
		p.name(e, "a word in quotes, a /pattern/, a list or *")
	}
	if leadingName(p.source.Text[p.at:]) == "i" {
		e.Caseless = p.keyword("i")
	}
}

func (p *parser) setOperand(e *Expr) {
	switch {
	case p.keyword("ambiguous"):
		e.Op = Ambiguous
		return
	case p.keyword("unambiguous"):
		e.Op, e.Args = Not, []*Expr{{Op: Ambiguous, Pos: e.Pos}}
		return
	case p.keyword("has"):
		if e.Op = HasAll; !p.keyword("all") && p.keyword("any") {
			e.Op = HasAny
		}
		p.keyword("of")
	case p.keyword("is") || p.sees("{"):
		e.Op = IsExactly
		p.keyword("exactly")
	default:
		p.expected("has, has any, is, ambiguous, unambiguous or *")
		return
	}
	e.Args = []*Expr{p.negation(tagSlot)}
}

func (p *parser) tagOperand(e *Expr, expected string) {
	switch {
	case p.keyword("glob"):
		e.Op, e.Text = Glob, p.quoted("a glob")
	case p.keyword("position"):
		if e.Op, e.Min = Position, p.count("a position, counted from 1"); e.Min == 0 {
			p.fail(e.Pos, "positions in a tag count from 1")
		}
		e.Text = p.quoted("the characters that may stand there")
	case p.keyword("lemma"):
		e.Op, e.Args = Lemma, []*Expr{p.negation(wordSlot)}
	case p.sees("{"):
		p.braces(e, tagSlot)
	case p.sees("["):
		p.features(e)
	case p.sees(",") || p.sees(":"):
		e.Op, e.Text = Name, p.take(1)
	default:
		p.name(e, expected)
	}
}

// name parses a bare or quoted name.
func (p *parser) name(e *Expr, expected string) {
	switch name := p.peekName(); {
	case p.sees(`"`):
		e.Op, e.Text = Quoted, p.quoted(expected)
	case name == "" || slices.Contains(keywords, name):
		p.expected(expected)
	default:
		e.Op, e.Text = Name, p.take(len(name))
	}
}

func (p *parser) braces(e *Expr, slot slot) {
	opening := p.open("{")
	e.Op, e.Args = Braces, []*Expr{p.alternatives(slot)}
	for p.accept(",") && !p.sees("}") {
		e.Args = append(e.Args, p.alternatives(slot))
	}
	if !p.sees("}") && !strings.Contains(p.source.Text[p.at:p.next()], "\n") {
		p.expected(`"," or "}"`)
	}
	p.closeBracket(opening, "}")
}

// features parses [a b] as the conjunction of [a] and [b].
func (p *parser) features(e *Expr) {
	opening := p.open("[")
	e.Op = And
	for len(e.Args) == 0 || p.peekName() != "" || p.sees(`"`) {
		feature := &Expr{Op: Feature, Pos: p.pos(), Text: p.peekName()}
		if feature.Text == "" {
			feature.Text = p.quoted("a feature, bare or")
		} else if p.take(len(feature.Text)); p.touches("=") {
			feature.Text += p.take(1 + len(leadingName(p.rest()[1:])))
		}
		e.Args = append(e.Args, feature)
	}
	p.closeBracket(opening, "]")
}
