//go:build !amd64 || purego

package tokenizer

import "github.com/fstag/fstag/internal/run/wordtable"

func markCopyable(marked, flags []wordtable.Flags, starts, ends []uint32) {
	markCopyablePortable(marked, flags, starts, ends)
}
