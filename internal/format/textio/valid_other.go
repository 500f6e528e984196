//go:build !amd64 || purego

package textio

import "unicode/utf8"

func validUTF8(block []byte) bool { return utf8.Valid(block) }
