package engine

import (
	"cmp"
	"encoding/binary"

	"github.com/fstag/fstag/internal/fstfile"
)

// walks takes many keys through one letter automaton together, a byte of each at a time.
// Each step of a walk must wait for the last one's cell, but the walks can wait together.
type walks struct {
	letters fstfile.Letters
	// longest asks for the value of the longest beginning of a key that has one. Otherwise
	// only the whole key counts.
	longest bool
	// values has the result of each walk, in the order in which they were added.
	values []uint32
	// keys holds the keys, each with fstfile.ValueByte after it.
	keys   []byte
	active []walk
}

// walk is in a state, before the byte at a place in the keys.
type walk struct{ state, at, index uint32 }

func (w *walks) reset(letters fstfile.Letters, longest bool) {
	w.letters, w.longest, w.values, w.keys, w.active = letters, longest, w.values[:0], w.keys[:0], w.active[:0]
}

// add starts a walk. Its key must not hold fstfile.ValueByte.
func (w *walks) add(key []byte) {
	w.start()
	w.keys = append(append(w.keys, key...), fstfile.ValueByte)
}

// addShort is add for a key of up to 16 bytes, given as two little-endian halves.
func (w *walks) addShort(low, high uint64, length int) {
	w.start()
	at := len(w.keys)
	keys := append(binary.LittleEndian.AppendUint64(binary.LittleEndian.AppendUint64(w.keys, low), high), 0)
	keys[at+length], w.keys = fstfile.ValueByte, keys[:at+length+1]
}

// addFinished adds a walk whose value is known already.
func (w *walks) addFinished(value uint32) { w.values = append(w.values, value) }

func (w *walks) start() {
	w.active = append(w.active, walk{uint32(fstfile.FirstLetter), uint32(len(w.keys)), uint32(len(w.values))})
	w.values = append(w.values, 0)
}

// finish takes the walks of several automata to their ends. While one automaton's cells
// are on their way, it works on another's.
func finish(all ...*walks) {
	for more := true; more; {
		more = false
		for _, w := range all {
			if len(w.active) > 0 {
				w.step()
				more = true
			}
		}
	}
}

// stepPortable takes each walk one byte on.
func (w *walks) stepPortable() {
	active := w.active[:0]
	for _, k := range w.active {
		state, b := fstfile.LetterState(k.state), w.keys[k.at]
		if w.longest || b == fstfile.ValueByte {
			w.values[k.index] = cmp.Or(w.letters.Value(state), w.values[k.index])
		}
		if next := w.letters.Step(state, b); next != fstfile.DeadLetter {
			active = append(active, walk{uint32(next), k.at + 1, k.index})
		}
	}
	w.active = active
}
