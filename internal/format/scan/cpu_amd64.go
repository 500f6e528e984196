//go:build !purego

package scan

// hasAVX2 is set if the processor and the system support AVX2, and with it the bit
// instructions BMI1 and POPCNT. golang.org/x/sys/cpu would tell the same, but a program
// that embeds a tagger takes on no module but msgpack.
var hasAVX2 = detectAVX2()

func detectAVX2() bool {
	const (
		popcnt, osxsave, avx = 1 << 23, 1 << 27, 1 << 28
		bmi1, avx2           = 1 << 3, 1 << 5
		xmmSaved, ymmSaved   = 1 << 1, 1 << 2
		basicLeaf, laterLeaf = 1, 7
	)
	all := func(register, bits uint32) bool { return register&bits == bits }
	if lastLeaf, _, _ := cpuid(0); lastLeaf < laterLeaf {
		return false
	}
	_, _, basic := cpuid(basicLeaf)
	_, later, _ := cpuid(laterLeaf)
	// XGETBV itself exists only with OSXSAVE.
	return all(basic, popcnt|osxsave|avx) && all(later, bmi1|avx2) && all(xgetbv(), xmmSaved|ymmSaved)
}

func cpuid(leaf uint32) (eax, ebx, ecx uint32)

// xgetbv returns the set of registers that the system saves.
func xgetbv() uint32
