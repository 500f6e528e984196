//go:build !purego

package cpu

import (
	"testing"

	"golang.org/x/sys/cpu"
)

func TestAgreesWithTheLibrary(t *testing.T) {
	if want := cpu.X86.HasAVX2 && cpu.X86.HasBMI1 && cpu.X86.HasPOPCNT; HasAVX2 != want {
		t.Errorf("got %t, want %t", HasAVX2, want)
	}
}
