package cggrammar

import (
	"encoding/binary"
	"errors"
	"slices"
)

// A binary grammar is big-endian numbers, mostly of 32 bits. A string or a list follows
// its length. The file, and each record in it, opens with a mask of the fields that it has.
// All of this was found by compiling small grammars with cg-comp 1.3.9.
const binaryMagic = "CG3B"

// The revisions of CG-3 whose files are known to have this layout.
const oldestRevision, newestRevision = 13145, 13892

// cursor reads the values of a binary grammar.
type cursor struct {
	// place has the line of the rule in hand, if any.
	place
	rest []byte
}

var errDamaged = errors.New("the compiled grammar is damaged; compile it again with cg-comp")

func (c *cursor) bytes(n uint32) []byte {
	if uint64(n) > uint64(len(c.rest)) {
		c.fail(errors.New("the compiled grammar is cut short"))
	}
	value := c.rest[:n]
	c.rest = c.rest[n:]
	return value
}

func (c *cursor) number() uint32 { return binary.BigEndian.Uint32(c.bytes(4)) }

func (c *cursor) text() string { return string(c.bytes(c.number())) }

func (c *cursor) numbers() []uint32 { return readList(c, true, c.number) }

// readList reads a count and so many items, if the list is present.
func readList[T any](c *cursor, present bool, item func() T) (list []T) {
	if present {
		for range c.number() {
			list = append(list, item())
		}
	}
	return list
}

// record reads the fields that a mask says are present.
type record struct {
	*cursor
	mask uint32
}

// record opens one whose mask may have only the known bits.
func (c *cursor) record(known uint32) record {
	r := record{c, c.number()}
	if r.mask&^known != 0 {
		c.fail(errDamaged)
	}
	return r
}

func (r record) has(bit uint) bool { return r.mask>>bit&1 != 0 }

func (r record) numberAt(bit uint) uint32 {
	if !r.has(bit) {
		return 0
	}
	return r.number()
}

func (r record) textAt(bit uint) string {
	if !r.has(bit) {
		return ""
	}
	return r.text()
}

func (r record) numbersAt(bit uint) []uint32 { return readList(r.cursor, r.has(bit), r.number) }

// skip passes the numbers at the given bits.
func (r record) skip(bits ...uint) {
	for _, bit := range bits {
		r.numberAt(bit)
	}
}

type tagRecord struct {
	number, flags uint32
	text          string
	// sets are those of a varstring.
	sets []uint32
}

func (c *cursor) tagRecord() (t tagRecord) {
	r := c.record(0x3f7f)
	t.number = r.numberAt(0)
	r.skip(1, 2, 3) // hashes
	t.flags = r.numberAt(4)
	r.skip(5, 6, 12, 12, 12) // a numeric tag's key, operator and value, which its text has too
	t.text = r.textAt(8)
	r.textAt(9) // its pattern, anchored
	t.sets = r.numbersAt(10)
	readList(c, r.has(11), c.text) // the sets' names
	r.skip(13)                     // a variable's value
	return t
}

type setRecord struct {
	number, flags       uint32
	members             [][]uint32
	operators, operands []uint32
	name                string
}

func (c *cursor) setRecord() (s setRecord) {
	r := c.record(0x7f)
	s.number, s.flags = r.numberAt(0), r.numberAt(1)
	if r.has(2) {
		s.flags = uint32(c.bytes(1)[0])
	}
	if r.has(3) {
		// One trie has the members with only literal tags, and one has the others.
		s.members = c.trie(c.trie(nil, nil), nil)
	}
	s.operators, s.operands, s.name = r.numbersAt(4), r.numbersAt(5), r.textAt(6)
	return s
}

// trie appends the members below a node, whose tags so far are path.
func (c *cursor) trie(members [][]uint32, path []uint32) [][]uint32 {
	if len(path) > maxDepth {
		c.fail(errDamaged)
	}
	for range c.number() {
		longer := append(slices.Clip(path), c.number())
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

// contextRecord refers to other contexts by their hashes.
type contextRecord struct {
	hash, template, link         uint32
	alternatives                 []uint32
	position                     uint64
	offset, level                int32
	set, barrier, carefulBarrier uint32
}

func (c *cursor) contextRecord() (t contextRecord) {
	r := c.record(0xfff)
	t.hash, t.position = r.numberAt(0), uint64(r.numberAt(1))
	if t.position&widePosition != 0 {
		t.position |= uint64(c.number()) << 32
	}
	t.offset, t.template, t.set = int32(r.numberAt(2)), r.numberAt(3), r.numberAt(4)
	r.skip(5, 6) // its line and its relation
	t.barrier, t.carefulBarrier, t.level = r.numberAt(7), r.numberAt(8), int32(r.numberAt(9))
	t.alternatives, t.link = r.numbersAt(10), r.numberAt(11)
	return t
}

// widePosition says that a second number follows, with the high bits of a position.
const widePosition = 1 << 31

type ruleRecord struct {
	section, level            int32
	kind, line, options       uint32
	name                      string
	target, form, place       uint32
	oldTags, newTags, ordinal uint32
	// contexts has the last first.
	contexts []uint32
}

func (c *cursor) ruleRecord() (t ruleRecord) {
	r := c.record(0x7fff)
	t.section, t.kind, t.line, t.options = int32(r.numberAt(0)), r.numberAt(1), r.numberAt(2), r.numberAt(3)
	t.name, t.target, t.form = r.textAt(4), r.numberAt(5), r.numberAt(6)
	r.skip(7, 8) // a variable
	// The level has a sign bit, and is not in two's complement.
	if t.level = int32(r.numberAt(9)); t.level < 0 {
		t.level = -(t.level & 0x7fffffff)
	}
	t.place = r.numberAt(10) | r.numberAt(11)
	t.newTags, t.oldTags, t.ordinal = r.numberAt(12), r.numberAt(13), r.numberAt(14)
	c.number()  // the context that finds a parent
	c.numbers() // and those that test it
	t.contexts = c.numbers()
	return t
}

// checkRevision refuses a file whose layout is not known.
func (c *cursor) checkRevision() {
	if revision := c.number(); revision < oldestRevision || revision > newestRevision {
		c.failf("the grammar was compiled by revision %d of CG-3, and only revisions %d to %d can be read; give its source instead",
			revision, oldestRevision, newestRevision)
	}
}
