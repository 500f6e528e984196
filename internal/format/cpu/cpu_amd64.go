//go:build !purego

package cpu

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
