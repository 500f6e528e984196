//go:build !purego

package scan

import (
	"testing"

	"golang.org/x/sys/cpu"
)

func TestAgreesWithTheLibrary(t *testing.T) {
	if want := cpu.X86.HasAVX2 && cpu.X86.HasBMI1 && cpu.X86.HasPOPCNT; hasAVX2 != want {
		t.Errorf("AVX2: got %t, want %t", hasAVX2, want)
	}
	x := cpu.X86
	if want := hasAVX2 && x.HasBMI2 && x.HasAVX512F && x.HasAVX512DQ && x.HasAVX512BW && x.HasAVX512VL && x.HasAVX512VBMI && x.HasAVX512VBMI2; HasAVX512 != want {
		t.Errorf("AVX-512: got %t, want %t", HasAVX512, want)
	}
}
