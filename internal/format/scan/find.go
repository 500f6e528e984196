package scan

import "encoding/binary"

// Find lists the places of two ASCII bytes in text[from:to], which is not empty, and
// counts them. It may go on for up to Slack bytes more, which text must have. Places
// has room for one a byte, and twice Slack more.
func Find(places []uint32, text []byte, from, to int, a, b byte) int {
	whole := text[from:][:(to-from+window-1)/window*window]
	return find(places[:len(whole)+window], whole, uint32(from), a, b)
}

// findPortable takes whole windows, and tests eight bytes at a time.
func findPortable(places []uint32, text []byte, base uint32, a, b byte) (count int) {
	const ones, lows, gather = 0x0101010101010101, 0x7F7F7F7F7F7F7F7F, 0x0002040810204081
	for ; len(text) >= window; text, base = text[window:], base+window {
		var bitmap uint64
		for i := 0; i < window; i += 8 {
			x := binary.LittleEndian.Uint64(text[i:])
			// A byte's top bit ends up set if it differs from both.
			other := ((x&lows^uint64(a)*ones)+lows)&((x&lows^uint64(b)*ones)+lows) | x
			bitmap |= ^(other | lows) * gather >> 56 << i
		}
		count += positions(places[count:], bitmap, base)
	}
	return count
}
