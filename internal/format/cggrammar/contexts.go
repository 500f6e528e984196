package cggrammar

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/fstag/fstag/internal/fstfile/cgfile"
)

func (p *parser) templateDefinition() {
	name := p.word(";=", "the template's name")
	p.need("=")
	id := p.template(name)
	if p.Templates[id].Context != 0 {
		p.failf("the template %s is already defined", name)
	}
	delete(p.undefined, id)
	context := p.chain()
	if p.Templates[id].Context = context; !p.at(";") {
		p.expected("LINK or ;")
	}
}

// template returns the template of a name, which may be defined later.
func (p *parser) template(name string) cgfile.TemplateID {
	id, ok := p.templates[name]
	if !ok {
		id = intern(&p.Templates, p.templates, name, cgfile.Template{Name: name})
		p.undefined[id] = faultAt(p.path, p.line, fmt.Errorf("the template %s is not defined", name))
	}
	return id
}

func (p *parser) parenthesized() cgfile.ContextID {
	p.need("(")
	id := p.chain()
	if !p.take(")") {
		p.expected("a set operator, BARRIER, LINK or )")
	}
	return id
}

// chain reads a context and those linked to it.
func (p *parser) chain() cgfile.ContextID {
	if p.depth++; p.depth > maxDepth {
		p.failf("contexts are nested or linked more than %d deep", maxDepth)
	}
	var c cgfile.Context
	for _, keyword := range []string{"NEGATE", "ALL", "NONE", "NOT"} {
		if p.takeKeyword(keyword) {
			c.Position |= p.modifier(keyword).position
		}
	}
	// following has the later sets of [a, b, c], which is short for 1 a LINK 1 b LINK 1 c.
	var following []cgfile.SetID
	switch {
	case p.at("("):
		for more := true; more; more = p.takeKeyword("OR") {
			c.Alternatives = append(c.Alternatives, p.parenthesized())
		}
	case p.take("["):
		for c.Offset, c.Set = 1, p.expression(false); p.take(","); {
			following = append(following, p.expression(false))
		}
		p.need("]")
	default:
		p.test(&c)
	}
	if p.takeKeyword("LINK") {
		c.Link = p.chain()
	}
	for _, set := range slices.Backward(following) {
		c.Link = p.addContext(cgfile.Context{Offset: 1, Set: set, Link: c.Link})
	}
	p.depth--
	return p.addContext(c)
}

// test reads a position, a set or a template, and barriers.
func (p *parser) test(c *cgfile.Context) {
	positioned := !p.at("T:")
	if positioned {
		p.position(c, p.word("();", "a position"))
	}
	if p.take("T:") {
		if c.Template = p.template(p.word(");", "the template's name")); positioned {
			c.Position |= cgfile.Override
		}
	} else {
		c.Set = p.expression(false)
	}
	for {
		switch {
		case p.takeKeyword("CBARRIER"):
			c.CarefulBarrier = p.expression(false)
		case p.takeKeyword("BARRIER"):
			c.Barrier = p.expression(false)
		case c.Position&(cgfile.Scan|cgfile.ScanAll) == 0:
			// Only a scan has barriers, even if an override later makes this one.
			c.Barrier, c.CarefulBarrier = 0, 0
			return
		default:
			return
		}
	}
}

// position reads such as -1*C/1. Its parts may stand in any order before the slash.
func (p *parser) position(c *cgfile.Context, text string) {
	rest, level, hasLevel := strings.Cut(text, "/")
	if hasLevel {
		c.Level = p.level(level)
	}
	var digits string
	sign, stars := int32(1), strings.Count(rest, "*")
	// The position ? is for an override to replace.
	for rest = strings.NewReplacer("*", "", "?", "").Replace(rest); rest != ""; {
		switch {
		case rest[0] == '-':
			sign, rest = -1, rest[1:]
		case '0' <= rest[0] && rest[0] <= '9':
			digits, rest = digits+rest[:1], rest[1:]
		default:
			i := slices.IndexFunc(modifiers[:], func(m modifier) bool { return len(m.spelling) <= 2 && strings.HasPrefix(rest, m.spelling) })
			if i < 0 || p.at(")") {
				p.failf("expected a position and a set, not %q", text)
			}
			c.Position |= p.modifier(modifiers[i].spelling).position
			rest = rest[len(modifiers[i].spelling):]
		}
	}
	if stars > 0 {
		c.Position |= p.modifier("**"[:min(stars, 2)]).position
	}
	offset, err := strconv.Atoi("0" + digits)
	if err != nil || offset > cgfile.MaxOffset {
		p.failf("the position %s is too far", text)
	}
	c.Offset = sign * int32(offset)
}

func (p *parser) modifier(spelling string) modifier {
	m := modifiers[slices.IndexFunc(modifiers[:], func(m modifier) bool { return m.spelling == spelling })]
	if m.position == 0 {
		p.fail(m.refusal())
	}
	return m
}
