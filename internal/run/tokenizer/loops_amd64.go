//go:build !purego

package tokenizer

import "github.com/fstag/fstag/internal/run/wordtable"

// markCopyable is the twin of markCopyablePortable. It works on up to eight fragments
// after the last, for which all the lists have spare capacity.
//
//go:noescape
func markCopyable(marked, flags []wordtable.Flags, starts, ends []uint32)
