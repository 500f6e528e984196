package scan

import (
	"bytes"
	"math"
	"slices"
	"strings"
	"testing"
)

// plainSplit looks at one byte at a time.
func plainSplit(text []byte, from, to int) (s Spans) {
	space := func(i int) bool { return strings.IndexByte(" \t\n\v\f\r", text[i]) >= 0 }
	for i := from; i < to; {
		start := i
		for i++; !space(start) && !space(i); {
			i++
		}
		if !space(start) || text[start] == '\n' {
			s.Add(start, i)
		}
	}
	return s
}

// plainCuts cuts the punctuation off each span.
func plainCuts(text []byte, whole Spans, from int) (s Spans) {
	punctuation := func(i int) bool {
		b := text[i]
		alnum := 'a' <= b|0x20 && b|0x20 <= 'z' || '0' <= b && b <= '9'
		return b < 0x80 && !alnum || bytes.IndexByte(text[max(i-1, from):i+1], 0xC2) >= 0 || bytes.IndexByte(text[max(i-2, from):i+1], 0xE2) >= 0
	}
	for i := range whole.Len() {
		start, end := int(whole.Starts[i]), int(whole.Ends[i])
		first, last := start, end
		for first < end && punctuation(first) {
			first++
		}
		for last > first && punctuation(last-1) {
			last--
		}
		for _, cut := range []int{first, last} {
			if start < cut && cut < end && (cut == first || end-cut <= 8) {
				s.Add(start, cut)
				start = cut
			}
		}
		s.Add(start, end)
	}
	return s
}

// FuzzSplit holds the vector code, its portable twin and a plain loop equal.
func FuzzSplit(f *testing.F) {
	var every []byte
	for b := range 256 {
		every = append(every, 'x', byte(b))
	}
	f.Add(every, uint8(0))
	for n := range 3 * window {
		f.Add(append(bytes.Repeat([]byte("a"), n), "\n\nb \r\n c"...), uint8(n%3))
		f.Add(bytes.Repeat([]byte("\n"), n), uint8(1))
		f.Add(append(bytes.Repeat([]byte(" "), n), "(“Well-known”).. «é» -- a......... b........ *****************x"...), uint8(0))
	}
	f.Fuzz(func(t *testing.T, data []byte, skip uint8) {
		from, to := min(int(skip), len(data)), len(data)
		text := slices.Concat(data, bytes.Repeat([]byte("\nx"), Slack/2))
		var got Spans
		got.Split(text, from, to)
		if want := plainSplit(text, from, to); !slices.Equal(got.Starts, want.Starts) || !slices.Equal(got.Ends, want.Ends) {
			t.Fatalf("got %v, want %v", got, want)
		}

		var cut Spans
		cut.SplitPunctuation(text, from, to)
		if want := plainCuts(text, got, from); !slices.Equal(cut.Starts, want.Starts) || !slices.Equal(cut.Ends, want.Ends) {
			t.Fatalf("with punctuation cut, got %v, want %v", cut, want)
		}

		whole := text[:len(data)/splitStride*splitStride+window]
		list := func() []uint32 { return make([]uint32, len(whole)+window) }
		for _, cuts := range []uint64{0, math.MaxUint64} {
			for _, HasAVX512 = range []bool{false, HasAVX512} {
				fast, twin := Spans{list(), list()}, Spans{list(), list()}
				n, m := mark(fast.Starts, fast.Ends, whole, 7, cuts), markPortable(twin.Starts, twin.Ends, whole, 7, cuts)
				// The last span may not have ended.
				if ended := max(n-1, 0); n != m || !slices.Equal(fast.Starts[:n], twin.Starts[:n]) || !slices.Equal(fast.Ends[:ended], twin.Ends[:ended]) {
					t.Fatalf("got %d of %v, and the twin %d of %v", n, fast, m, twin)
				}
			}
		}
	})
}
