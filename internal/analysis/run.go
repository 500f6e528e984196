package analysis

import (
	"bytes"
	"encoding/binary"
	"math/bits"

	"github.com/fstag/fstag/internal/scan"
)

const (
	// stride is how many bytes make one bitmap.
	stride = 64
	// runBytes keeps the list of a run's marks in the first-level cache.
	runBytes = 2 << 10
)

// runFinder is the fast path of nextApertium. Most of a stream is units and
// spaces, with no escape, superblank or NUL. There the marks ^ and $ alone
// delimit units, and bitmaps find them without a branch for each byte.
type runFinder struct {
	// special holds where each of specialBytes next occurs, if that is ahead.
	special [len(specialBytes)]int
	marks   [runBytes + 2*stride]uint32
}

const specialBytes = "\\[\x00"

// gather appends plain units until pieces has most, and returns where the last
// one ends. At is outside any unit or superblank.
func (r *runFinder) gather(pieces *scan.Spans, most int, data []byte, at int) int {
	limit := min(at+runBytes, len(data)-stride)
	for i := range r.special {
		if r.special[i] <= at {
			r.special[i] = len(data)
			if n := bytes.IndexByte(data[at:], specialBytes[i]); n >= 0 {
				r.special[i] = at + n
			}
		}
		limit = min(limit, r.special[i])
	}
	count := 0
	for base := at; base < limit; base += stride {
		count += list(r.marks[count:], markBitmap((*[stride]byte)(data[base:])), uint32(base))
	}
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

// markBitmap sets a bit for each ^ and $, testing eight bytes at a time.
func markBitmap(text *[stride]byte) (bitmap uint64) {
	const ones, lows, gather = 0x0101010101010101, 0x7F7F7F7F7F7F7F7F, 0x0002040810204081
	for i := 0; i < stride; i += 8 {
		x := binary.LittleEndian.Uint64(text[i:])
		low := x & lows
		// A byte's top bit ends up set if it differs from both marks.
		other := ((low^'^'*ones)+lows)&((low^'$'*ones)+lows) | x
		bitmap |= ^(other | lows) * gather >> 56 << i
	}
	return bitmap
}

// list writes the places of a bitmap's bits, and counts them. It writes eight
// whatever their number, since a loop's end would be mispredicted.
func list(dst []uint32, bitmap uint64, base uint32) int {
	count := bits.OnesCount64(bitmap)
	for at := 0; ; at += 8 {
		eight := (*[8]uint32)(dst[at:])
		for i := range eight {
			eight[i] = base + uint32(bits.TrailingZeros64(bitmap))
			bitmap &= bitmap - 1
		}
		if bitmap == 0 {
			return count
		}
	}
}
