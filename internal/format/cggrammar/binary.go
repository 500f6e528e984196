package cggrammar

import (
	"cmp"
	"fmt"
	"math/bits"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/fstag/fstag/internal/format/cgtag"
	"github.com/fstag/fstag/internal/fstfile/cgfile"
)

// The parts of a binary grammar, by their bits in its mask. They come in this order,
// but for the text delimiters, which follow the other delimiters.
const (
	partPrefix = iota + 1
	partLeftToRight
	partTags
	partReopenedMappings
	partPreferredTargets
	partParentheses
	partAnchors
	partSets
	partDelimiters
	partSoftDelimiters
	partContexts
	partRules
	partOrdered        = 15
	partTextDelimiters = 16
	partAttachCohorts  = 17
)

// The flags of tags, sets and positions that their other fields do not show.
const (
	tagVariable  = 1 << 3
	tagMeta      = 1 << 4
	tagFailFast  = 1 << 10
	tagCaseless  = 1 << 11
	tagRegex     = 1<<12 | 1<<15
	tagVarstring = 1 << 16
	tagSet       = 1 << 23

	setUnifyTags = 1 << 2
	setUnifySets = 1 << 3

	positionOverride = 1 << 24
	positionUnknown  = 1 << 25
)

// converter turns the records that rules use into a grammar.
type converter struct {
	cursor
	*builder
	tagRecords     map[uint32]tagRecord
	setRecords     map[uint32]setRecord
	contextRecords map[uint32]contextRecord
	// These hold what has been converted, by its number or hash in the file.
	setIDs      map[uint32]cgfile.SetID
	contextIDs  map[uint32]cgfile.ContextID
	templateIDs map[uint32]cgfile.TemplateID
	depth       int
}

func index[T any](records []T, key func(T) uint32) map[uint32]T {
	m := make(map[uint32]T, len(records))
	for _, r := range records {
		m[key(r)] = r
	}
	return m
}

func readBinary(b *builder, path string, data []byte) (err error) {
	defer catch(&err)
	c := &converter{
		cursor: cursor{place: place{path: path}, rest: data[len(binaryMagic):]}, builder: b,
		setIDs:      map[uint32]cgfile.SetID{},
		contextIDs:  map[uint32]cgfile.ContextID{},
		templateIDs: map[uint32]cgfile.TemplateID{},
	}
	c.checkRevision()
	file := c.record(1<<(partAttachCohorts+1) - 1)
	for bit, name := range []string{
		partReopenedMappings: "REOPEN-MAPPINGS", partParentheses: "PARENTHESES", partOrdered: "the option ordered",
		partTextDelimiters: "TEXT-DELIMITERS", partAttachCohorts: "the option addcohort-attach",
	} {
		if name != "" && file.has(uint(bit)) {
			c.fail(cgtag.Unsupported(name))
		}
	}
	b.Files = []string{filepath.Base(path)}
	b.MappingPrefix, b.LeftToRight = cmp.Or(file.textAt(partPrefix), b.MappingPrefix), file.has(partLeftToRight)
	c.tagRecords = index(readList(file.cursor, file.has(partTags), c.tagRecord), func(t tagRecord) uint32 { return t.number })
	file.numbersAt(partPreferredTargets)
	readList(file.cursor, file.has(partAnchors), func() []byte { return c.bytes(8) })
	c.setRecords = index(readList(file.cursor, file.has(partSets), c.setRecord), func(s setRecord) uint32 { return s.number })
	b.Delimiters, b.SoftDelimiters = c.set(file.numberAt(partDelimiters)), c.set(file.numberAt(partSoftDelimiters))
	c.contextRecords = index(readList(file.cursor, file.has(partContexts), c.contextRecord), func(t contextRecord) uint32 { return t.hash })
	rules := readList(file.cursor, file.has(partRules), c.ruleRecord)
	if len(c.rest) > 0 {
		c.fail(errDamaged)
	}
	slices.SortStableFunc(rules, func(x, y ruleRecord) int { return cmp.Compare(x.ordinal, y.ordinal) })
	for _, r := range rules {
		c.rule(r)
	}
	return nil
}

func (c *converter) rule(t ruleRecord) {
	const beforeSections, afterSections, nullSection = -1, -2, -3
	c.line = int(int32(t.line))
	kind := slices.IndexFunc(ruleKinds[:], func(k ruleKind) bool { return k.code == t.kind })
	if kind < 0 || t.kind == 0 || t.section < nullSection || t.section >= int32(cgfile.AfterSections)-1 {
		c.fail(errDamaged)
	}
	if t.section == nullSection {
		return
	}
	r, err := newRule(ruleKinds[kind])
	c.check(err)
	// cg-comp marks a rule that writes a $$ set with this number, where it means its bit.
	const captureUnification = 25
	if r.Action.WritesTags() && t.options&captureUnification == captureUnification {
		t.options &^= captureUnification
	}
	for bit, option := range ruleOptions {
		if t.options>>bit&1 != 0 {
			c.check(setOption(&r, option))
		}
	}
	if t.place != 0 {
		c.fail(cgtag.Unsupported("the option WITHCHILD"))
	}
	if r.Section = cgfile.Section(t.section - beforeSections); t.section == afterSections {
		r.Section = cgfile.AfterSections
	}
	r.Name, r.Line, r.Level = t.name, int32(t.line), cgfile.Level(t.level)
	r.Target, r.Old, r.New = c.set(t.target), c.set(t.oldTags), c.set(t.newTags)
	if t.form != 0 {
		r.Form = c.tag(t.form)
	}
	for _, hash := range slices.Backward(t.contexts) {
		r.Contexts = append(r.Contexts, c.context(hash))
	}
	c.check(c.checkRule(&r))
	c.Rules = append(c.Rules, r)
}

// find returns a record, and counts one more level of nesting, which the caller undoes.
// So a record that holds itself is found out.
func find[T any](c *converter, records map[uint32]T, key uint32) T {
	r, ok := records[key]
	if c.depth++; !ok || c.depth > maxDepth {
		c.fail(errDamaged)
	}
	return r
}

func (c *converter) tag(number uint32) cgfile.TagID {
	r := find(c, c.tagRecords, number)
	if r.flags&tagSet != 0 {
		c.fail(cgtag.Unsupported("a tag with SET:"))
	}
	t, err := cgtag.Spelling{
		Text:  r.text,
		Regex: r.flags&tagRegex != 0, Caseless: r.flags&tagCaseless != 0, Varstring: r.flags&tagVarstring != 0,
		FailFast: r.flags&tagFailFast != 0, Meta: r.flags&tagMeta != 0, Variable: r.flags&tagVariable != 0,
	}.Tag()
	c.check(err)
	for _, set := range r.sets {
		t.Sets = append(t.Sets, c.set(set))
	}
	c.depth--
	return c.addTag(t)
}

func (c *converter) set(number uint32) cgfile.SetID {
	if id, done := c.setIDs[number]; done || number == 0 {
		return id
	}
	r := find(c, c.setRecords, number)
	s := cgfile.Set{Name: r.name}
	for _, numbers := range r.members {
		m := make(member, len(numbers))
		for i, n := range numbers {
			m[i] = c.tag(n)
		}
		s.Members = append(s.Members, m)
	}
	for _, operand := range r.operands {
		s.Operands = append(s.Operands, c.set(operand))
	}
	for _, code := range r.operators {
		operator := slices.Index([]uint32{cgfile.Or: 3, cgfile.And: 4, cgfile.Except: 5, cgfile.FailFast: 8}, code)
		if operator < 0 {
			c.fail(errDamaged)
		}
		s.Operators = append(s.Operators, cgfile.Operator(operator))
	}
	switch {
	case r.flags&setUnifyTags != 0:
		s.Unify = cgfile.UnifyTags
	case r.flags&setUnifySets != 0:
		s.Unify = cgfile.UnifySets
	}
	c.depth--
	c.setIDs[number] = c.addSet(s)
	return c.setIDs[number]
}

func (c *converter) context(hash uint32) cgfile.ContextID {
	if id, done := c.contextIDs[hash]; done || hash == 0 {
		return id
	}
	r := find(c, c.contextRecords, hash)
	t := cgfile.Context{
		Position: c.position(r.position), Offset: r.offset, Level: cgfile.Level(r.level),
		Set: c.set(r.set), Barrier: c.set(r.barrier), CarefulBarrier: c.set(r.carefulBarrier),
		Template: c.template(r.template), Link: c.context(r.link),
	}
	for _, alternative := range r.alternatives {
		t.Alternatives = append(t.Alternatives, c.context(alternative))
	}
	c.depth--
	c.contextIDs[hash] = c.addContext(t)
	return c.contextIDs[hash]
}

// template numbers a template, whose name the file does not keep.
func (c *converter) template(hash uint32) cgfile.TemplateID {
	id, done := c.templateIDs[hash]
	if done || hash == 0 {
		return id
	}
	id = cgfile.TemplateID(len(c.Templates))
	c.templateIDs[hash], c.Templates = id, append(c.Templates, cgfile.Template{Name: strconv.Itoa(int(id))})
	context := c.context(hash)
	c.Templates[id].Context = context
	return id
}

func (c *converter) position(flags uint64) (position cgfile.Position) {
	if flags&positionOverride != 0 {
		position = cgfile.Override
	}
	flags &^= positionOverride | positionUnknown | widePosition
	for _, m := range modifiers {
		if flags>>m.bit&1 == 0 {
			continue
		}
		if m.position == 0 {
			c.fail(m.refusal())
		}
		position, flags = position|m.position, flags&^(1<<m.bit)
	}
	if flags != 0 {
		c.fail(cgtag.Unsupported(fmt.Sprintf("the position flag %d", bits.TrailingZeros64(flags))))
	}
	return position
}
