package cggrammar

import (
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/format/cgtag"
	"github.com/fstag/fstag/internal/fstfile/cgfile"
)

// member is the tags that one entry of a list asks for.
type member = []cgfile.TagID

func (p *parser) delimiters(set *cgfile.SetID, name string) {
	if *set != 0 {
		p.failf("these delimiters are already defined")
	}
	p.need("=")
	*set = p.list(p.entries())
	p.nameSet(name, *set)
}

func (p *parser) listDefinition() {
	name := p.word(";=", "the list's name")
	extend := p.take("+")
	p.need("=")
	set := p.list(p.entries())
	if extend {
		old := p.namedSet(name)
		delete(p.setNames, name)
		if len(p.Sets[old].Operands)+len(p.Sets[set].Operands) > 0 {
			set = p.addSet(cgfile.Set{Operands: []cgfile.SetID{old, set}, Operators: []cgfile.Operator{cgfile.Or}})
		} else {
			set = p.listOf(slices.Concat(p.Sets[old].Members, p.Sets[set].Members))
		}
	}
	p.nameSet(name, set)
}

func (p *parser) setDefinition() {
	name := p.word(";=", "the set's name")
	p.need("=")
	set := p.expression(false)
	if !p.at(";") {
		p.expected("a set operator or ;")
	}
	p.nameSet(name, set)
}

func (p *parser) nameSet(name string, id cgfile.SetID) {
	if old, ok := p.setNames[name]; ok && old != id {
		p.failf("the set %s is already defined, with other contents", name)
	}
	if p.setNames[name] = id; p.Sets[id].Name == "" || strings.Contains(p.Sets[id].Name, " OR ") {
		p.Sets[id].Name = name
	}
}

// entries reads tags, and lists of tags in parentheses, up to a semicolon.
func (p *parser) entries() (entries [][]string) {
	for len(entries) == 0 || !p.at(";") {
		if p.take("(") {
			entries = append(entries, p.composite())
		} else {
			entries = append(entries, []string{p.tagText(";")})
		}
	}
	return entries
}

// composite reads tags up to a closing parenthesis.
func (p *parser) composite() (tags []string) {
	for len(tags) == 0 || !p.take(")") {
		if len(tags) > 0 && p.at(";") {
			p.expected(")")
		}
		tags = append(tags, p.tagText(");"))
	}
	return tags
}

// list makes a set of entries. A lone ^tag keeps out every reading that has it.
func (p *parser) list(entries [][]string) cgfile.SetID {
	var members, excluded []member
	isFailFast := func(entry []string) bool { return len(entry) == 1 && strings.HasPrefix(entry[0], "^") }
	onlyFailFast := !slices.ContainsFunc(entries, func(entry []string) bool { return !isFailFast(entry) })
	for _, entry := range entries {
		if isFailFast(entry) && !onlyFailFast {
			excluded = append(excluded, p.tagsOf([]string{strings.TrimLeft(entry[0], "^")}))
		} else {
			members = append(members, p.tagsOf(entry))
		}
	}
	set := p.listOf(members)
	if len(excluded) == 0 {
		return set
	}
	return p.addSet(cgfile.Set{Operands: []cgfile.SetID{set, p.listOf(excluded)}, Operators: []cgfile.Operator{cgfile.Except}})
}

func (p *parser) tagsOf(texts []string) member {
	tags := make(member, len(texts))
	for i, text := range texts {
		t, err := cgtag.Parse(text)
		p.check(err)
		if t.Kind == cgfile.Varstring {
			for _, name := range cgtag.Placeholders(t.Text) {
				t.Sets = append(t.Sets, p.namedSet(name[1:len(name)-1]))
			}
		}
		tags[i] = p.addTag(t)
		p.ranks[tags[i]] = cgtag.Rank(t.Text)
	}
	return tags
}

func (p *parser) namedSet(name string) cgfile.SetID {
	plain, unify := name, cgfile.NoUnification
	switch {
	case strings.HasPrefix(name, "$$"):
		plain, unify = name[2:], cgfile.UnifyTags
	case strings.HasPrefix(name, "&&"):
		plain, unify = name[2:], cgfile.UnifySets
	}
	if p.setNames[plain] == 0 && p.declared[plain] {
		p.nameSet(plain, p.list([][]string{{plain}}))
	}
	id, ok := p.setNames[plain]
	switch {
	case !ok && strings.HasPrefix(plain, "_") && strings.HasSuffix(plain, "_") && !strings.HasPrefix(plain, "_S_"):
		p.fail(cgtag.Unsupported("the set " + plain))
	case !ok:
		p.failf("the set %s is not defined", plain)
	case unify != cgfile.NoUnification:
		return p.addSet(cgfile.Set{Operands: []cgfile.SetID{id}, Unify: unify})
	}
	return id
}

// operand reads the name of a set, or tags in parentheses, which keep their order.
func (p *parser) operand() cgfile.SetID {
	if p.take("(") {
		return p.addSet(cgfile.Set{Members: []member{p.tagsOf(p.composite())}})
	}
	p.skip()
	name := p.rest[:p.wordEnd(0, "();")]
	if _, ok := p.setNames[name]; !ok && !p.declared[name] {
		name = strings.TrimRight(name, ",]")
	}
	if name == "" {
		p.expected("a set")
	}
	return p.namedSet(p.advance(len(name)))
}

// operator reads the sign between two sets, if there is one.
func (p *parser) operator() string {
	if p.takeKeyword("OR") {
		return "|"
	}
	sign := p.rest[:p.wordEnd(0, "(")]
	if p.take(`\`) {
		return `\`
	}
	if !slices.Contains([]string{"|", "+", "-", "^", "∩", "∆"}, sign) {
		return ""
	}
	return p.advance(len(sign))
}

// expression reads sets joined by operators. The operators \, ∩ and ∆ work on the members
// of the two sets beside them, and so bind most tightly. If ordered, the sets keep their
// order, for a rule to write.
func (p *parser) expression(ordered bool) cgfile.SetID {
	s := cgfile.Set{Operands: []cgfile.SetID{p.operand()}}
	for sign := p.operator(); sign != ""; sign = p.operator() {
		next, last := p.operand(), &s.Operands[len(s.Operands)-1]
		if i := strings.Index("|+-^", sign); i >= 0 {
			s.Operands, s.Operators = append(s.Operands, next), append(s.Operators, cgfile.Operator(i))
		} else {
			*last = p.combine(sign, *last, next)
		}
	}
	if len(s.Operands) == 1 {
		return s.Operands[0]
	}
	// An OR of sets that have one member each is a list.
	for i, id := range s.Operands {
		if ordered || len(p.Sets[id].Members) != 1 || i > 0 && s.Operators[i-1] != cgfile.Or {
			return p.addSet(s)
		}
	}
	id := p.mergeLists(s.Operands)
	// It is still shown as it was written, until a definition names it.
	var names []string
	for _, operand := range s.Operands {
		names = append(names, p.Sets[operand].Name)
	}
	if p.Sets[id].Name == "" && !slices.Contains(names, "") {
		p.Sets[id].Name = strings.Join(names, " OR ")
	}
	return id
}
