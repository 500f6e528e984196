package wordtable

import (
	"encoding/binary"
	"slices"

	"github.com/fstag/fstag/internal/format/scan"
)

// Slack is how many bytes FindAll reads from the start of each word.
const Slack = len(key{})

// FindAll is the fast twin of Find, for many words at once. It sets ids[i] and flags[i]
// to the ID and the flags of span i of text. The text goes on for Slack bytes from the
// start of every span.
//
// Its first pass tries one slot for each word, with no branch that depends on the text, so
// that the processor can wait for many cache misses together. That finds nearly every
// word, and Find's way is left for the rest.
func (t *Table) FindAll(ids []ID, flags []Flags, text []byte, spans scan.Spans) {
	n := spans.Len()
	if n == 0 {
		return
	}
	t.missed = slices.Grow(t.missed[:0], n)[:n]
	missed := t.missed[:t.probe(ids[:n], flags[:n], text, spans.Starts, spans.Ends[:n])]
	missed = t.addAtHome(missed, ids, flags, text, spans)
	for k, i := range missed {
		ids[i] = t.find(&t.keys[k], text[spans.Starts[i]:spans.Ends[i]])
		flags[i] = t.Entries[ids[i]].Flags
	}
}

// addAtHome adds each missed word that is short and whose home slot is free, as most new
// words are. It returns the others, and leaves their keys in t.keys.
func (t *Table) addAtHome(missed []uint32, ids []ID, flags []Flags, text []byte, spans scan.Spans) []uint32 {
	others, keys := missed[:0], slices.Grow(t.keys[:0], len(missed))[:len(missed)]
	count := len(t.Entries)
	limit := min(count+t.freeBytes()/entryBytes, t.crowded)
	entries := t.Entries[:cap(t.Entries)]
	for _, i := range missed {
		k := &keys[len(others)]
		if start, end := spans.Starts[i], spans.Ends[i]; end-start > maxShort {
			*k = t.keyOf(text[start:end])
		} else if slot := t.homeOfShort(k.load(text, start, end)); t.slots[slot] == Boundary && slot != t.boundarySlot && count < limit {
			entries[count] = Entry{}
			entries[count].key.load(text, start, end)
			t.slots[slot], ids[i], flags[i] = ID(count), ID(count), 0
			count++
			continue
		}
		others = append(others, i)
	}
	first := len(t.Entries)
	t.keys, t.Entries, t.Rules, t.Details = keys[:len(others)], entries[:count], t.Rules[:count], t.Details[:count]
	clear(t.Rules[first:])
	clear(t.Details[first:])
	return others
}

// keyMask turns 16 bytes of text into the key of a word of one length.
type keyMask struct{ keep, length [2]uint64 }

// keyMasks is indexed by length. The last, for longer words, makes a key that matches none.
var keyMasks = func() (masks [maxShort + 2]keyMask) {
	for n := range masks {
		for i := range n % (maxShort + 1) {
			masks[n].keep[i/8] |= 0xFF << (i % 8 * 8)
		}
		masks[n].length[1] = uint64(n) << 56
	}
	return masks
}()

// load is shortKey without a branch. It returns the key's halves.
func (k *key) load(text []byte, start, end uint32) (low, high uint64) {
	word, mask := (*key)(text[start:]), &keyMasks[min(end-start, maxShort+1)]
	low, high = binary.LittleEndian.Uint64(word[:])&mask.keep[0], binary.LittleEndian.Uint64(word[8:])&mask.keep[1]|mask.length[1]
	binary.LittleEndian.PutUint64(k[:], low)
	binary.LittleEndian.PutUint64(k[8:], high)
	return low, high
}

// probePortable gives each word, from the first on, the ID and the flags that its home slot leads
// to. The words for which those are another's go in t.missed, after so many. It returns their new count.
func (t *Table) probePortable(ids []ID, flags []Flags, text []byte, starts, ends []uint32, first, missed int) int {
	var k key
	for i := first; i < len(starts); i++ {
		low, high := k.load(text, starts[i], ends[i])
		ids[i] = t.slots[t.homeOfShort(low, high)]
		e := &t.Entries[ids[i]]
		oldLow, oldHigh := e.key.halves()
		flags[i], t.missed[missed] = e.Flags, uint32(i)
		missed += int(min(low^oldLow|(high^oldHigh), 1))
	}
	return missed
}
