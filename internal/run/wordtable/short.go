package wordtable

import "math/bits"

// Short is a word of up to 15 bytes, as two little-endian halves with zeros after it.
type Short struct {
	Low, High uint64
	Length    int
}

// Short returns a word in that form. For a longer word, it returns one that is not ASCII.
func (t *Table) Short(id ID) Short {
	low, high := t.Entries[id].key.halves()
	length := high >> 56
	return Short{low | length&0x80, high << 8 >> 8, int(length)}
}

// IsASCII reports whether the word is short, and all ASCII.
func (s Short) IsASCII() bool { return (s.Low|s.High)&0x8080808080808080 == 0 }

// The methods below are for ASCII. They work on eight bytes at a time, since a loop over a
// word's bytes ends at a branch that the processor cannot foresee.

// Lower returns the word in lower case.
func (s Short) Lower() Short {
	return Short{s.Low | within(s.Low, 'A', 'Z')>>2, s.High | within(s.High, 'A', 'Z')>>2, s.Length}
}

// IsLetters reports whether the word has only letters.
func (s Short) IsLetters() bool { return countSmall(s.Low|0x20*ones, s.High|0x20*ones) == s.Length }

// GoesOnSmall reports whether all of the word after its first byte is letters in lower case.
func (s Short) GoesOnSmall() bool { return countSmall(s.Low>>8, s.High) == s.Length-1 }

const ones = 0x0101010101010101

// within sets the top bit of each of eight bytes that is in a range.
func within(x, low, high uint64) uint64 {
	return (x + (0x80-low)*ones) &^ (x + (0x7F-high)*ones) & (0x80 * ones)
}

// countSmall counts the bytes from a to z among sixteen.
func countSmall(low, high uint64) int {
	return bits.OnesCount64(within(low, 'a', 'z') | within(high, 'a', 'z')>>1)
}
