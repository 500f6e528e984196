//go:build !amd64 || purego

package stream

func copyLabelled(l *labelling) int { return copyLabelledPortable(l) }
