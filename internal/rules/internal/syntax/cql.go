package syntax

import (
	"regexp"
	"strings"
)

var (
	cqlName  = regexp.MustCompile(`^\pL[\pL\d_]*(?:\[[a-z]+\])?`)
	cqlValue = regexp.MustCompile(`^(?:"((?:[^"\\\n]|\\.|"")*)"|'((?:[^'\\\n]|\\.|'')*)')(?:\s*%(\pL+))?`)
)

// lackedCQL names the parts of CWB's and Sketch Engine's languages that queries lack, by how each starts.
var lackedCQL = []struct{ start, name string }{
	{`within\b`, `"within"; a match always stays within one sentence`},
	{`!?\s*(containing|contains|matches|meet|union|MU|TAB|expand|cut|sort|ws|swap|ccoll)\b`, `"$1"`},
	{`\w+\s*:`, "labels; mark one word with @"},
	{`::|&\s*\w+\.`, "global constraints"},
	{`@\d`, "numbered anchors"},
	{`\[:`, "zero-width assertions"},
	{`\(\s*\?`, "matching strategies; a match is always the longest"},
	{`</?\s*\w`, "structures other than <s> and </s>"},
	{`!?==|[<>]=`, "comparisons other than = and !=; for a value that is no regular expression, add %l"},
	{`\$\w|RE\(`, "word lists"},
	{`/\w`, "macros"},
	{`\?`, "lazy repeats; a match is always the longest"},
	{`~`, "a thesaurus"},
	{`\w+\(`, "functions"},
}

// refuseLacked fails, and reports true, if a part of CQL that queries lack comes next.
func (s *scanner) refuseLacked() bool {
	for _, lacked := range lackedCQL {
		start := regexp.MustCompile("^(?:" + lacked.start + ")")
		if found := start.FindString(s.rest()); found != "" {
			s.fail(s.pos(), "queries do not have CQL's %s", start.ReplaceAllString(found, lacked.name))
			return true
		}
	}
	return false
}

// ParseQuery returns the pattern of a query in CQL, or its first fault as a *Diagnostic.
func ParseQuery(source *Source) (*Expr, error) {
	// A query goes on over line ends, as if it stood in brackets.
	p := parser{scanner: scanner{source: source, brackets: 1, query: true}}
	e := p.alternatives(querySlot)
	if p.accept(";"); p.rest() != "" {
		p.expected("the end of the query")
	}
	return e, p.err
}

func (p *parser) querySequence(slot slot) *Expr {
	e := &Expr{Op: Sequence}
	for len(e.Args) == 0 || p.rest() != "" && !strings.ContainsAny(p.rest()[:1], "|);") {
		e.Args = append(e.Args, p.repeat(p.negation(slot)))
	}
	return e
}

func (p *parser) queryItem() *Expr {
	switch {
	case p.accept("<s>"):
		return &Expr{Op: Start}
	case p.accept("</s>"):
		return &Expr{Op: End}
	case p.sees("(") && !p.sees("(?"):
		return p.parenthesized(querySlot)
	case p.sees("@") && !startsWithDigit(p.rest()[1:]):
		p.take(1)
		return &Expr{Op: Sequence, Args: []*Expr{{Op: Target}, p.queryWord("one word after @, as in @[]")}}
	}
	return p.queryWord(`a word, such as "the", [upos="NOUN"] or []`)
}

// queryWord parses the test of one word.
func (p *parser) queryWord(expected string) *Expr {
	e, from := &Expr{Op: Word}, len(p.taken)
	switch {
	case p.sees(`"`) || p.sees("'"):
		e.Args = []*Expr{{Op: Comparison, Pos: p.pos(), Text: "word", Args: []*Expr{p.value()}}}
	case p.sees("[") && !p.sees("[:"):
		opening := p.open("[")
		if !p.sees("]") {
			e.Args = []*Expr{p.alternatives(testSlot)}
		}
		if p.rest() != "" && !p.sees("]") {
			p.expected("&, | or ]")
		}
		p.closeBracket(opening, "]")
	default:
		p.expected(expected)
	}
	e.Text = strings.TrimSpace(string(p.taken[from:]))
	return e
}

func (p *parser) comparison() *Expr {
	e := &Expr{Op: Comparison, Pos: p.pos(), Text: cqlName.FindString(p.rest())}
	switch {
	case p.accept("!"):
		return &Expr{Op: Not, Args: []*Expr{p.negation(testSlot)}}
	case p.sees("("):
		return p.parenthesized(testSlot)
	case e.Text == "" || p.sees(e.Text+"("):
		p.expected(`a test, such as lemma="be"`)
		return e
	}
	p.take(len(e.Text))
	negated := p.sees("!=")
	if p.sees("==") || p.sees("!==") || !p.accept("=") && !p.accept("!=") {
		p.expected("= or !=")
	}
	if e.Args = []*Expr{p.value()}; negated {
		return &Expr{Op: Not, Args: []*Expr{e}}
	}
	return e
}

// value parses a regular expression in quotes, with its flags.
func (p *parser) value() *Expr {
	e, found := &Expr{Op: Regexp, Pos: p.pos()}, cqlValue.FindStringSubmatch(p.rest())
	if found == nil {
		p.expected(`a value between two straight quotation marks, such as "NOUN"`)
		return e
	}
	quote, flags := p.take(len(found[0]))[:1], found[3]
	if other := strings.Trim(flags, "cl"); other != "" {
		p.fail(e.Pos, "queries do not have CQL's flag %%%s; they have %%c and %%l", other)
	}
	e.Text = strings.NewReplacer(`\\`, `\\`, `\`+quote, quote, quote+quote, quote).Replace(found[1] + found[2])
	if e.Caseless = strings.Contains(flags, "c"); strings.Contains(flags, "l") || regexp.QuoteMeta(e.Text) == e.Text {
		e.Op = Quoted
	}
	return e
}
