package model

import (
	"maps"
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// SuffixKey returns the key of Guesser.Suffixes for a shape and an ending.
func SuffixKey(shape wordform.Shape, ending string) string {
	key := append([]byte{byte(shape)}, ending...)
	slices.Reverse(key[1:])
	return string(key)
}

// EndingsByShape undoes SuffixKey, as model files do: it keys values by the name of a shape, and then by an ending.
func EndingsByShape[V any](suffixes map[string]V) map[string]map[string]V {
	byShape := map[string]map[string]V{}
	for key, v := range suffixes {
		shape, ending := wordform.Shape(key[0]).String(), []byte(key[1:])
		if byShape[shape] == nil {
			byShape[shape] = map[string]V{}
		}
		slices.Reverse(ending)
		byShape[shape][string(ending)] = v
	}
	return byShape
}

// Longest returns the value of the longest listed beginning of key, or otherwise if there is none.
func Longest[V any](values map[string]V, key string, otherwise V) V {
	for n := len(key); n >= 0; n-- {
		if v, ok := values[key[:n]]; ok {
			return v
		}
	}
	return otherwise
}

// DropImplied deletes the keys for which Longest finds the same class without them. No key may be empty.
func DropImplied(classes map[string]fstfile.Symbol, otherwise fstfile.Symbol) {
	maps.DeleteFunc(classes, func(key string, class fstfile.Symbol) bool {
		return Longest(classes, key[:len(key)-1], otherwise) == class
	})
}
