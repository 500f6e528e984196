//go:build !purego

package scan

import "golang.org/x/sys/cpu"

// hasAVX2 is set if the processor and the system support AVX2, and with it the bit
// instructions BMI1 and POPCNT.
var hasAVX2 = cpu.X86.HasAVX2 && cpu.X86.HasBMI1 && cpu.X86.HasPOPCNT

// HasAVX512 is set if they also support BMI2, and AVX-512 up to VBMI2. Only tests change it.
var HasAVX512 = hasAVX2 && cpu.X86.HasBMI2 && cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ &&
	cpu.X86.HasAVX512BW && cpu.X86.HasAVX512VL && cpu.X86.HasAVX512VBMI && cpu.X86.HasAVX512VBMI2
