package analyser

import (
	"bytes"

	"github.com/fstag/fstag/internal/format/scan"
)

// runBytes keeps the list of a run's marks in the first-level cache.
const runBytes = 2 << 10

// runFinder is the fast path of nextApertium. Most of a stream is units and
// spaces, with no escape, superblank or NUL. There the marks ^ and $ alone
// delimit units, and bitmaps find them without a branch for each byte.
type runFinder struct {
	// special holds where each of specialBytes next occurs, if that is ahead.
	special [len(specialBytes)]int
	marks   [runBytes + 2*scan.Slack]uint32
}

const specialBytes = "\\[\x00"

// gather appends plain units until pieces has most, and returns where the last
// one ends. At is outside any unit or superblank.
func (r *runFinder) gather(pieces *scan.Spans, most int, data []byte, at int) int {
	limit := min(at+runBytes, len(data)-scan.Slack)
	for i := range r.special {
		if r.special[i] <= at {
			r.special[i] = len(data)
			if n := bytes.IndexByte(data[at:], specialBytes[i]); n >= 0 {
				r.special[i] = at + n
			}
		}
		limit = min(limit, r.special[i])
	}
	if limit <= at {
		return at
	}
	count := scan.Find(r.marks[:], data, at, limit, '^', '$')
	n := pieces.Len()
	pieces.Grow(count / 2)
	pieces.Resize(min(n+count/2, most))
	starts, ends := pieces.Starts, pieces.Ends
	for i := 0; n < len(starts); i, n = i+2, n+1 {
		start, last := r.marks[i], r.marks[i+1]
		if int(last) >= limit || data[start] != '^' || data[last] != '$' || last == start+1 {
			break
		}
		starts[n], ends[n], at = start, last+1, int(last)+1
	}
	pieces.Resize(n)
	return at
}
