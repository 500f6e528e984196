//go:build !purego

package stream

// copyLabelled is copyLabelledPortable in assembly.
//
//go:noescape
func copyLabelled(l *labelling) int
