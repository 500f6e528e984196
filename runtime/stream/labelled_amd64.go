//go:build !purego

package stream

// copyLabelled is the twin of copyLabelledPortable.
//
//go:noescape
func copyLabelled(l *labelling) int
