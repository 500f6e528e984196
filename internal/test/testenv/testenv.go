// Package testenv finds the corpora and outside tools that some tests need, and seeds
// property tests.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Missing skips the test for want of something. With FSTAG_STRICT set, as it is
// in CI, it fails the test instead.
func Missing(tb testing.TB, what string) {
	tb.Helper()
	if os.Getenv("FSTAG_STRICT") != "" {
		tb.Fatalf("needs %s", what)
	}
	tb.Skipf("needs %s", what)
}

// Corpus returns the path of a file in the folder that FSTAG_CORPORA names. A test that
// asks for one is Slow, as is one that asks for a Tool or a File.
func Corpus(tb testing.TB, name string) string {
	tb.Helper()
	Slow(tb)
	dir := os.Getenv("FSTAG_CORPORA")
	path := filepath.Join(dir, name)
	if _, err := os.Stat(path); dir == "" || err != nil {
		Missing(tb, name+" in the folder that FSTAG_CORPORA names")
	}
	return path
}

// Tool returns the path of a program from the given Debian package.
func Tool(tb testing.TB, program, debian string) string {
	tb.Helper()
	Slow(tb)
	path, err := exec.LookPath(program)
	if err != nil {
		Missing(tb, program+" (Debian package "+debian+")")
	}
	return path
}

// File returns path, which the given Debian package installs.
func File(tb testing.TB, path, debian string) string {
	tb.Helper()
	Slow(tb)
	if _, err := os.Stat(path); err != nil {
		Missing(tb, path+" (Debian package "+debian+")")
	}
	return path
}

// Slow skips the test under go test -short.
func Slow(tb testing.TB) {
	tb.Helper()
	if testing.Short() {
		tb.Skip("too slow for -short")
	}
}

// Trials returns how many random cases to try: n, or under go test -short a twentieth.
func Trials(n int) int {
	if testing.Short() {
		return max(n/20, 1)
	}
	return n
}
