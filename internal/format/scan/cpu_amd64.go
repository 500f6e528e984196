//go:build !purego

package scan

// golang.org/x/sys/cpu would tell the same as this file, but a program that embeds a tagger
// takes on no module but msgpack.

// hasAVX2 is set if the processor and the system support AVX2, and with it the bit
// instructions BMI1 and POPCNT.
var hasAVX2 = detectAVX2()

// HasAVX512 is set if they also support BMI2, and AVX-512 up to VBMI2. Only tests change it.
var HasAVX512 = hasAVX2 && detectAVX512()

// These are the leaves of CPUID that list the features.
const basicLeaf, laterLeaf = 1, 7

func detectAVX2() bool {
	const (
		popcnt, osxsave, avx = 1 << 23, 1 << 27, 1 << 28
		bmi1, avx2           = 1 << 3, 1 << 5
		xmmSaved, ymmSaved   = 1 << 1, 1 << 2
	)
	if lastLeaf, _, _ := cpuid(0); lastLeaf < laterLeaf {
		return false
	}
	_, _, basic := cpuid(basicLeaf)
	_, later, _ := cpuid(laterLeaf)
	// XGETBV itself exists only with OSXSAVE.
	return hasAll(basic, popcnt|osxsave|avx) && hasAll(later, bmi1|avx2) && hasAll(xgetbv(), xmmSaved|ymmSaved)
}

func detectAVX512() bool {
	const (
		bmi2, foundation, dq, bw, vl = 1 << 8, 1 << 16, 1 << 17, 1 << 30, 1 << 31
		vbmi, vbmi2                  = 1 << 1, 1 << 6
		zmmSaved                     = 7 << 5
	)
	_, later, latest := cpuid(laterLeaf)
	return hasAll(later, bmi2|foundation|dq|bw|vl) && hasAll(latest, vbmi|vbmi2) && hasAll(xgetbv(), zmmSaved)
}

func hasAll(register, bits uint32) bool { return register&bits == bits }

func cpuid(leaf uint32) (eax, ebx, ecx uint32)

// xgetbv returns the set of registers that the system saves.
func xgetbv() uint32
