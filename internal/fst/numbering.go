package fst

import "encoding/binary"

// Numbering numbers keys in the order in which they are first met. The zero value starts from 0.
type Numbering[K comparable, N ~int | ~int32 | ~uint16] struct {
	// Keys holds the keys by number. Any that it starts with only reserve their numbers.
	Keys []K
	// Numbers holds the number of each key that has been met.
	Numbers map[K]N
}

// NewNumbering returns a numbering in which first has the number 0.
func NewNumbering[N ~int | ~int32 | ~uint16, K comparable](first K) *Numbering[K, N] {
	return &Numbering[K, N]{[]K{first}, map[K]N{first: 0}}
}

// Number returns the number of key, which is the next one unless it has been met.
func (n *Numbering[K, N]) Number(key K) N {
	number, ok := n.Numbers[key]
	if !ok {
		if n.Numbers == nil {
			n.Numbers = map[K]N{}
		}
		number = N(len(n.Keys))
		n.Numbers[key], n.Keys = number, append(n.Keys, key)
	}
	return number
}

// appendKey appends numbers to the key of a map.
func appendKey[N ~int32 | ~uint32](key []byte, numbers ...N) []byte {
	for _, n := range numbers {
		key = binary.AppendUvarint(key, uint64(uint32(n)))
	}
	return key
}
