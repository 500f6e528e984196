//go:build !purego

package scan

import (
	"testing"

	"golang.org/x/sys/cpu"
)

func TestAgreesWithTheLibrary(t *testing.T) {
	if want := cpu.X86.HasAVX2 && cpu.X86.HasBMI1 && cpu.X86.HasPOPCNT; hasAVX2 != want {
		t.Errorf("got %t, want %t", hasAVX2, want)
	}
}
