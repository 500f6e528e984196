package letters

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
)

// FromMap packs the minimal automaton that gives each key its value. Keys of value
// 0 are left out. The size, whose Part the caller names, is that of the trie which
// the keys would make unminimized.
func FromMap[V ~uint16 | ~uint32 | ~int](values map[string]V) (fstfile.Letters, sections.Size, error) {
	keys := slices.DeleteFunc(slices.Sorted(maps.Keys(values)), func(key string) bool { return values[key] == 0 })
	entries := make([]fst.Entry[byte], len(keys))
	for i, key := range keys {
		if strings.IndexByte(key, fstfile.ValueByte) >= 0 {
			return nil, sections.Size{}, fmt.Errorf("the form %q is not UTF-8", key)
		}
		entries[i] = fst.Entry[byte]{Key: []byte(key), Label: fst.Label(values[key])}
	}
	packed, err := Pack(fst.NewDictionary(entries))
	return packed, trieSize(keys), err
}

func trieSize(sorted []string) sections.Size {
	size := sections.Size{States: 1}
	var seen [fst.Bytes]bool
	previous := ""
	for _, key := range sorted {
		shared := 0
		for shared < len(previous) && key[shared] == previous[shared] {
			shared++
		}
		for _, b := range []byte(key[shared:]) {
			size.States++
			if !seen[b] {
				seen[b] = true
				size.Symbols++
			}
		}
		previous = key
	}
	size.Bytes = cellBytes * (size.States - 1 + int64(len(sorted)))
	return size
}
