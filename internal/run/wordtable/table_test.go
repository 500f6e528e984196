package wordtable

import (
	"bytes"
	"fmt"
	"slices"
	"testing"

	"github.com/fstag/fstag/internal/format/scan"
)

// FuzzFindAll holds FindAll, its portable probe and a map equal.
func FuzzFindAll(f *testing.F) {
	f.Add([]byte("a b a \n  abcdefghijklmno abcdefghijklmnop abcdefghijklmnoq a\x00 abcdefghijklmnop"))
	var many []byte
	for i := range 6000 {
		many = fmt.Appendf(many, "%0*d ", i%40, i%2500)
	}
	f.Add(many)
	f.Fuzz(func(t *testing.T, data []byte) {
		var spans scan.Spans
		at := 0
		for word := range bytes.SplitSeq(data, []byte(" ")) {
			spans.Add(at, at+len(word))
			at += len(word) + 1
		}
		text, table, want := append(slices.Clone(data), make([]byte, Slack)...), New(), map[string]ID{"\n": Boundary}
		ids, flags := make([]ID, spans.Len()), make([]Flags, spans.Len())
		for round := range Flags(2) {
			table.FindAll(ids, flags, text, spans)
			for i, id := range ids {
				word := text[spans.Starts[i]:spans.Ends[i]]
				if _, ok := want[string(word)]; !ok {
					want[string(word)] = id
				}
				if id != want[string(word)] || id != table.Find(word) || !bytes.Equal(table.Text(id), word) || flags[i] != round*Flags(id) {
					t.Fatalf("%q has ID %d and flags %d", word, id, flags[i])
				}
				table.Entries[id].Flags = Flags(id)
			}
		}
		if len(table.Entries) != len(want) {
			t.Fatalf("%d words have %d entries", len(want), len(table.Entries))
		}
		for _, scan.HasAVX512 = range []bool{false, scan.HasAVX512} {
			missed := slices.Clone(table.missed[:table.probe(ids, flags, text, spans.Starts, spans.Ends)])
			twinIDs, twinFlags := make([]ID, len(ids)), make([]Flags, len(ids))
			twin := table.missed[:table.probePortable(twinIDs, twinFlags, text, spans.Starts, spans.Ends, 0, 0)]
			if !slices.Equal(missed, twin) || !slices.Equal(ids, twinIDs) || !slices.Equal(flags, twinFlags) {
				t.Fatal("the probe differs from its twin")
			}
		}
	})
}

func TestAFullTableKeepsItsFrequentWords(t *testing.T) {
	table, evictions := New(), 0
	frequent := [][]byte{[]byte("the"), []byte("a frequent word that is long"), []byte("late")}
	for batch := 0; evictions < 3; batch++ {
		var ids []ID
		for i := range 1000 {
			ids = append(ids, table.Find(fmt.Appendf(nil, "%0*d", i%30, 1000*batch+i)))
		}
		// The last frequent word comes only when the table is half full of others.
		for i, word := range frequent[:2+min(batch/50, 1)] {
			id := table.Find(word)
			if isNew := table.Details[id] == 0; isNew != (batch == i/2*50) {
				t.Fatalf("batch %d has lost %q", batch, word)
			}
			ids, table.Details[id] = append(ids, id), 1
		}
		if table.Touch(ids); table.Full() {
			live, word := ids[20:30], string(table.Text(ids[29]))
			table.Evict(live)
			if evictions++; table.Full() || string(table.Text(live[9])) != word || table.Find([]byte(word)) != live[9] {
				t.Fatalf("the live word %q became %q", word, table.Text(live[9]))
			}
		}
	}
	if table.size() != fullSize {
		t.Errorf("the table has grown to %d bytes", table.size())
	}
}

func TestATableThatIsNeverEvictedGrows(t *testing.T) {
	table, word := New(), bytes.Repeat([]byte("x"), 1<<20)
	for i := range ID(12) {
		word[0] = byte(i)
		if id := table.Find(word); id != i+1 || table.Text(1)[0] != 0 {
			t.Fatalf("word %d got ID %d", i, id)
		}
	}
}

func FuzzAppendLacking(f *testing.F) {
	f.Add(bytes.Repeat([]byte{0, 1, 1, 1, 1, 1, 0}, 30), uint8(0))
	f.Add(make([]byte, 64), uint8(15))
	f.Fuzz(func(t *testing.T, data []byte, shift uint8) {
		flags := make([]Flags, len(data))
		for i, b := range data {
			flags[i] = Flags(b) * 0x101
		}
		bit := Flags(1) << (shift % 16)
		for _, scan.HasAVX512 = range []bool{false, scan.HasAVX512} {
			if got, want := AppendLacking([]uint32{7}, flags, bit), appendLackingPlainly([]uint32{7}, flags, 0, bit); !slices.Equal(got, want) {
				t.Fatalf("got %v, want %v", got, want)
			}
		}
	})
}
