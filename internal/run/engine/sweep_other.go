//go:build !amd64 || purego

package engine

func (s *stage) sweep(n int) { s.sweepPortable(n) }

func (s *stage) interleave(l *layout) { s.interleavePortable(l) }
