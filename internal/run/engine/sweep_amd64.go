//go:build !purego

package engine

// The assembly is unrolled, and keeps eight lanes' states in registers, which Go's
// compiler will not. Vector gathers are no faster than these loads.

func (s *stage) sweep(n int) {
	for i := range s.steps {
		advanceAMD64(&s.steps[i], s.delay, &s.out[margin], &s.out[margin+n], i == 0)
	}
}

func (s *stage) interleave(l *layout) {
	if l.count == 1 {
		s.interleavePortable(l)
		return
	}
	interleaveAMD64(&s.steps[0], &s.steps[len(s.steps)-1], (*byte)(s.carry), &s.out[margin-s.delay], &l.starts, l.length+s.delay)
}

// advanceAMD64 is the twin of advance, for the states up to end and at most seven
// more. In the first phase, it takes them all to be 0.
//
//go:noescape
func advanceAMD64(s *step, position int, states, end *uint16, first bool)

// interleaveAMD64 is the twin of interleavePortable, for n steps of all lanes.
//
//go:noescape
func interleaveAMD64(first, last *step, carry *byte, out *uint16, starts *[lanes]int, n int)
