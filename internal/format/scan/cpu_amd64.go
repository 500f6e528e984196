//go:build !purego

package scan

// hasAVX2 is set if the processor and the system support AVX2, and with it the bit
// instructions BMI1 and POPCNT. HasAVX512 is set if they also support BMI2, and AVX-512 up
// to VBMI2. Only tests change it.
//
// golang.org/x/sys/cpu would tell the same, but a program that embeds a tagger takes on no
// module but msgpack.
var hasAVX2, HasAVX512 = detect()

func detect() (bool, bool) {
	const (
		popcnt, osxsave, avx         = 1 << 23, 1 << 27, 1 << 28
		bmi1, avx2, bmi2             = 1 << 3, 1 << 5, 1 << 8
		avx512F, dq, bw, vl          = 1 << 16, 1 << 17, 1 << 30, 1 << 31
		vbmi, vbmi2                  = 1 << 1, 1 << 6
		xmmSaved, ymmSaved, zmmSaved = 1 << 1, 1 << 2, 7 << 5
		basicLeaf, laterLeaf         = 1, 7
	)
	all := func(register, bits uint32) bool { return register&bits == bits }
	if lastLeaf, _, _ := cpuid(0); lastLeaf < laterLeaf {
		return false, false
	}
	_, _, basic := cpuid(basicLeaf)
	_, later, latest := cpuid(laterLeaf)
	// XGETBV itself exists only with OSXSAVE.
	if !all(basic, popcnt|osxsave|avx) || !all(later, bmi1|avx2) || !all(xgetbv(), xmmSaved|ymmSaved) {
		return false, false
	}
	return true, all(later, bmi2|avx512F|dq|bw|vl) && all(latest, vbmi|vbmi2) && all(xgetbv(), zmmSaved)
}

func cpuid(leaf uint32) (eax, ebx, ecx uint32)

// xgetbv returns the set of registers that the system saves.
func xgetbv() uint32
