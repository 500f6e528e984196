package cggrammar

import (
	"encoding/binary"
	"errors"
)

// A binary grammar is big-endian numbers, mostly of 32 bits. A string or a list follows
// its length. The file, and each record in it, opens with a mask of the fields that it has.
// All of this was found by compiling small grammars with cg-comp 1.3.9.
const binaryMagic = "CG3B"

// The revisions of CG-3 whose files are known to have this layout.
const oldestRevision, newestRevision = 13145, 13892

// cursor reads the values of a binary grammar.
type cursor struct {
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

// idsAt reads a list of the numbers of sets or contexts.
func idsAt[ID ~int32](r record, bit uint) []ID {
	return readList(r.cursor, r.has(bit), func() ID { return ID(r.number()) })
}

// readParts reads a list of tags, sets or contexts, each of which gives its own number.
func readParts[ID ~int32, T any](r record, bit uint, read func() (ID, T, error)) parts[ID, T] {
	all := parts[ID, T]{}
	for range r.numberAt(bit) {
		id, value, fault := read()
		all[id] = &part[ID, T]{value: value, fault: fault}
	}
	return all
}
