package cggrammar

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/fstag/fstag/internal/format/cgtag"
	"github.com/fstag/fstag/internal/fstfile/cgfile"
)

// rule reads ["<form>"] KEYWORD[:name] [options] [tags] [TARGET] set [IF] contexts. As in CG-3,
// the next statement may follow with no semicolon.
func (p *parser) rule() {
	var r cgfile.Rule
	if p.at(`"`) {
		r.Form = p.tagsOf([]string{p.tagText(";")})[0]
	}
	keyword := p.peekKeyword()
	kind := slices.IndexFunc(ruleKinds[:], func(k ruleKind) bool { return k.keyword == keyword })
	if kind < 0 {
		p.expected("a rule after the word form")
	}
	p.check(setKind(&r, ruleKinds[kind]))
	r.File, r.Line, r.Section = p.file, int32(p.line), p.section
	if p.advance(len(keyword)); p.take(":") && !p.at("(") {
		r.Name = p.word("(;", "the rule's name")
	}
	p.options(&r)
	p.tagLists(&r)
	p.takeKeyword("TARGET")
	r.Target = p.expression(false)
	p.takeKeyword("IF")
	for p.at("(") {
		r.Contexts = append(r.Contexts, p.parenthesized())
	}
	if !p.nullSection && !p.setsOnly {
		p.Rules = append(p.Rules, r)
	}
}

func (p *parser) options(r *cgfile.Rule) {
	for {
		option := p.peekKeyword()
		if _, isSet := p.setNames[p.rest[:len(option)]]; isSet && option != "SUB" || !slices.Contains(ruleOptions[:], option) ||
			option == "SUB" && !strings.HasPrefix(p.rest[len(option):], ":") {
			return
		}
		p.check(setOption(r, option))
		if p.advance(len(option)); option == "SUB" {
			p.need(":")
			// Grammars also put the rule's name here, where CG-3 passes over it.
			level, name, _ := strings.Cut(p.word("(;", "the number of a sub-reading"), ":")
			r.Level, r.Name = p.level(level), cmp.Or(r.Name, name)
		}
	}
}

func (p *parser) level(text string) cgfile.Level {
	if text == "*" {
		return cgfile.AllLevels
	}
	n, err := strconv.ParseInt(text, 10, 15)
	if err != nil {
		p.failf("%q is not the number of a sub-reading", text)
	}
	return cgfile.Level(n)
}

// tagLists reads the tags that a rule takes out and writes, and where it writes them.
func (p *parser) tagLists(r *cgfile.Rule) {
	if r.Action == cgfile.Substitute {
		r.Old = p.expression(true)
	}
	if !r.Action.WritesTags() {
		return
	}
	r.New = p.expression(true)
	switch place := p.peekKeyword(); {
	case r.Action == cgfile.AddCohortAfter && (place == "BEFORE" || place == "AFTER"):
		if p.advance(len(place)); place == "BEFORE" {
			r.Action = cgfile.AddCohortBefore
		}
		p.options(r)
	case r.Action == cgfile.AddCohortAfter:
		p.expected("BEFORE or AFTER")
	case (place == "BEFORE" || place == "AFTER") && p.setNames[p.rest[:len(place)]] == 0:
		p.fail(cgtag.Unsupported(r.Action.String() + " with " + place))
	}
}
