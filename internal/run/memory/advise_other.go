//go:build !linux

package memory

const supported = false

func advise([]byte) {}
