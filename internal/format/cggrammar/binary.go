package cggrammar

import (
	"fmt"
	"maps"
	"math/bits"
	"slices"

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
	// widePosition says that a second number follows, with the high bits of a position.
	widePosition = 1 << 31
)

func readBinary(path string, data []byte) *draft {
	c := &cursor{place: place{path: path}, rest: data[len(binaryMagic):]}
	if revision := c.number(); revision < oldestRevision || revision > newestRevision {
		c.failf("the grammar was compiled by revision %d of CG-3, and only revisions %d to %d can be read; give its source instead",
			revision, oldestRevision, newestRevision)
	}
	file := c.record(1<<(partAttachCohorts+1) - 1)
	for bit, name := range []string{
		partReopenedMappings: "REOPEN-MAPPINGS", partParentheses: "PARENTHESES", partOrdered: "the option ordered",
		partTextDelimiters: "TEXT-DELIMITERS", partAttachCohorts: "the option addcohort-attach",
	} {
		if name != "" && file.has(uint(bit)) {
			c.fail(cgtag.Unsupported(name))
		}
	}
	d := &draft{paths: []string{path}, templates: parts[cgfile.TemplateID, cgfile.Template]{}}
	d.MappingPrefix, d.LeftToRight = file.textAt(partPrefix), file.has(partLeftToRight)
	d.tags = readParts(file, partTags, c.tag)
	file.numbersAt(partPreferredTargets)
	readList(c, file.has(partAnchors), func() []byte { return c.bytes(8) })
	d.sets = readParts(file, partSets, c.set)
	d.Delimiters, d.SoftDelimiters = cgfile.SetID(file.numberAt(partDelimiters)), cgfile.SetID(file.numberAt(partSoftDelimiters))
	d.contexts = readParts(file, partContexts, c.context)
	// A template is known by its context's number. The file does not keep its name.
	for _, context := range d.contexts {
		id := context.value.Template
		d.templates[id] = &part[cgfile.TemplateID, cgfile.Template]{value: cgfile.Template{Context: cgfile.ContextID(id)}}
	}
	rules := map[uint32]cgfile.Rule{}
	for range file.numberAt(partRules) {
		c.rule(rules)
	}
	if len(c.rest) > 0 {
		c.fail(errDamaged)
	}
	d.Rules = each(slices.Sorted(maps.Keys(rules)), func(ordinal uint32) cgfile.Rule { return rules[ordinal] })
	return d
}

// tagID leaves 0 free, since the file numbers its tags from there.
func tagID(number uint32) cgfile.TagID { return cgfile.TagID(number + 1) }

func (c *cursor) tag() (cgfile.TagID, cgfile.Tag, error) {
	r := c.record(0x3f7f)
	id := tagID(r.numberAt(0))
	r.skip(1, 2, 3) // hashes
	flags := r.numberAt(4)
	r.skip(5, 6, 12, 12, 12) // a numeric tag's key, operator and value, which its text has too
	t, fault := cgtag.Spelling{
		Text:  r.textAt(8),
		Regex: flags&tagRegex != 0, Caseless: flags&tagCaseless != 0, Varstring: flags&tagVarstring != 0,
		FailFast: flags&tagFailFast != 0, Meta: flags&tagMeta != 0, Variable: flags&tagVariable != 0,
	}.Tag()
	r.textAt(9) // its pattern, anchored
	t.Sets = idsAt[cgfile.SetID](r, 10)
	readList(c, r.has(11), c.text) // the sets' names
	r.skip(13)                     // a variable's value
	if flags&tagSet != 0 {
		fault = cgtag.Unsupported("a tag with SET:")
	}
	return id, t, fault
}

func (c *cursor) set() (id cgfile.SetID, s cgfile.Set, fault error) {
	r := c.record(0x7f)
	id, flags := cgfile.SetID(r.numberAt(0)), r.numberAt(1)
	if r.has(2) {
		flags = uint32(c.bytes(1)[0])
	}
	if flags&setUnifyTags != 0 {
		s.Unify = cgfile.UnifyTags
	} else if flags&setUnifySets != 0 {
		s.Unify = cgfile.UnifySets
	}
	if r.has(3) {
		// One trie has the members with only literal tags, and one has the others.
		s.Members = c.trie(c.trie(nil, nil), nil)
	}
	for _, code := range r.numbersAt(4) {
		operator := slices.Index([]uint32{cgfile.Or: 3, cgfile.And: 4, cgfile.Except: 5, cgfile.FailFast: 8}, code)
		if s.Operators = append(s.Operators, cgfile.Operator(operator)); operator < 0 {
			fault = errDamaged
		}
	}
	s.Operands, s.Name = idsAt[cgfile.SetID](r, 5), r.textAt(6)
	return id, s, fault
}

// trie appends the members below a node, whose tags so far are path.
func (c *cursor) trie(members []member, path member) []member {
	if len(path) > maxDepth {
		c.fail(errDamaged)
	}
	for range c.number() {
		longer := append(slices.Clip(path), tagID(c.number()))
		if c.bytes(1)[0] != 0 {
			// A member that starts with a whole other one is never reached.
			members = append(members, longer)
			c.trie(nil, longer)
		} else {
			members = c.trie(members, longer)
		}
	}
	return members
}

// context reads a context, whose number is its hash.
func (c *cursor) context() (id cgfile.ContextID, t cgfile.Context, fault error) {
	r := c.record(0xfff)
	id, flags := cgfile.ContextID(r.numberAt(0)), uint64(r.numberAt(1))
	if flags&widePosition != 0 {
		flags |= uint64(c.number()) << 32
	}
	t.Offset, t.Template, t.Set = int32(r.numberAt(2)), cgfile.TemplateID(r.numberAt(3)), cgfile.SetID(r.numberAt(4))
	r.skip(5, 6) // its line and its relation
	t.Barrier, t.CarefulBarrier, t.Level = cgfile.SetID(r.numberAt(7)), cgfile.SetID(r.numberAt(8)), cgfile.Level(r.numberAt(9))
	t.Alternatives, t.Link = idsAt[cgfile.ContextID](r, 10), cgfile.ContextID(r.numberAt(11))
	t.Position, fault = position(flags)
	return id, t, fault
}

func position(flags uint64) (position cgfile.Position, fault error) {
	if flags&positionOverride != 0 {
		position = cgfile.Override
	}
	flags &^= positionOverride | positionUnknown | widePosition
	for _, m := range modifiers {
		if flags>>m.bit&1 == 0 {
			continue
		}
		if m.position == 0 {
			return 0, m.refusal()
		}
		position, flags = position|m.position, flags&^(1<<m.bit)
	}
	if flags != 0 {
		return 0, cgtag.Unsupported(fmt.Sprintf("the position flag %d", bits.TrailingZeros64(flags)))
	}
	return position, nil
}

// rule reads a rule and, unless it never runs, puts it in its place among the rules.
func (c *cursor) rule(rules map[uint32]cgfile.Rule) {
	const beforeSections, afterSections, nullSection = -1, -2, -3
	var rule cgfile.Rule
	r := c.record(0x7fff)
	section, code, line, options := int32(r.numberAt(0)), r.numberAt(1), int32(r.numberAt(2)), r.numberAt(3)
	if rule.Line, rule.Name, rule.Target = line, r.textAt(4), cgfile.SetID(r.numberAt(5)); r.has(6) {
		rule.Form = tagID(c.number())
	}
	r.skip(7, 8) // a variable
	// The level has a sign bit, and is not in two's complement.
	level := int32(r.numberAt(9))
	if rule.Level = cgfile.Level(level); level < 0 {
		rule.Level = -rule.Level
	}
	withChild := r.numberAt(10) | r.numberAt(11)
	rule.New, rule.Old = cgfile.SetID(r.numberAt(12)), cgfile.SetID(r.numberAt(13))
	ordinal := r.numberAt(14)
	c.number()                  // the context that finds a parent
	readList(c, true, c.number) // and those that test it
	rule.Contexts = readList(c, true, func() cgfile.ContextID { return cgfile.ContextID(c.number()) })
	slices.Reverse(rule.Contexts)

	kind := slices.IndexFunc(ruleKinds[:], func(k ruleKind) bool { return k.code == code })
	switch _, repeated := rules[ordinal]; {
	case section == nullSection:
		return
	case repeated || kind < 0 || code == 0 || section < nullSection || section >= int32(cgfile.AfterSections)-1:
		c.fail(errDamaged)
	}
	at := place{c.path, int(line)}
	at.check(setKind(&rule, ruleKinds[kind]))
	// cg-comp marks a rule that writes a $$ set with this number, where it means its bit.
	const captureUnification = 25
	if rule.Action.WritesTags() && options&captureUnification == captureUnification {
		options &^= captureUnification
	}
	for bit, option := range ruleOptions {
		if options>>bit&1 != 0 {
			at.check(setOption(&rule, option))
		}
	}
	if withChild != 0 {
		at.fail(cgtag.Unsupported("the option WITHCHILD"))
	}
	if rule.Section = cgfile.Section(section - beforeSections); section == afterSections {
		rule.Section = cgfile.AfterSections
	}
	rules[ordinal] = rule
}
