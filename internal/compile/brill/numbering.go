package brill

import (
	"cmp"
	"slices"
)

// numbering numbers distinct values from 0, in the order that they are met.
type numbering[T comparable] struct {
	values  []T
	numbers map[T]int
}

// newNumbering starts a numbering with the value that is to be 0.
func newNumbering[T comparable](zero T) *numbering[T] {
	return &numbering[T]{[]T{zero}, map[T]int{zero: 0}}
}

func (n *numbering[T]) number(v T) int {
	i, ok := n.numbers[v]
	if !ok {
		i = len(n.values)
		n.numbers[v] = i
		n.values = append(n.values, v)
	}
	return i
}

// union adds values to a sorted set.
func union[T cmp.Ordered](set []T, values ...T) []T {
	for _, v := range values {
		if i, found := slices.BinarySearch(set, v); !found {
			set = slices.Insert(set, i, v)
		}
	}
	return set
}
