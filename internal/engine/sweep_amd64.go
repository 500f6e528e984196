//go:build !purego

package engine

// The assembly keeps the states of eight words in registers through all phases,
// which Go's compiler will not. Vector gathers are no faster than these loads.

func (s *stage) sweep(n int) {
	sweepAMD64(&s.steps[0], &s.steps[len(s.steps)-1], &s.out[margin-s.delay], s.delay, s.delay+n)
}

func (s *stage) interleave(l *layout) {
	if l.count == 1 {
		s.interleavePortable(l)
		return
	}
	interleaveAMD64(&s.steps[0], &s.steps[len(s.steps)-1], (*byte)(s.carry), &s.out[margin-s.delay], &l.starts, l.length+s.delay)
}

// sweepAMD64 is the twin of sweepPortable, for the positions from start to end
// and up to seven more. It writes out[position].
//
//go:noescape
func sweepAMD64(first, last *step, out *uint16, start, end int)

// interleaveAMD64 is the twin of interleavePortable, for n steps of all lanes.
//
//go:noescape
func interleaveAMD64(first, last *step, carry *byte, out *uint16, starts *[lanes]int, n int)
