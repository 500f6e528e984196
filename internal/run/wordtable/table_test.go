package wordtable

import (
	"bytes"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// FuzzTable holds each way of numbering to a map, and the assembly to its twins.
func FuzzTable(f *testing.F) {
	f.Add([]byte("a b a \n  a\x00 a\x00\x00 123456789012345 1234567890123456 1234567890123457 1234567890123456"))
	f.Add([]byte("\xff\xff\xff\xff\xff\xff\xff\xff \xff\xff\xff\xff\xff\xff\xff\xff\xff"))
	// These differ only in the middle, where the quick hash does not look.
	for _, n := range []int{17, 31, 32, 63, 64, 65, 127, 128, 200} {
		a, b := strings.Repeat("x", n)+"atail-end", strings.Repeat("x", n)+"btail-end"
		f.Add([]byte(strings.Repeat(a+" "+b+" "+a[:n]+" ", 30)))
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		words := bytes.Split(text[:min(len(text), MinIDs/2)], []byte(" "))
		check(t, New(MinIDs), words)
		checkLong(t, New(MinIDs), words)
	})
}

func TestFullTableAndClearing(t *testing.T) {
	table := New(MaxIDs)
	var words [][]byte
	for i := range MaxIDs - 1 {
		words = append(words, bytes.Repeat([]byte(strconv.Itoa(i)+"."), 1+i%4))
	}
	check(t, table, words)
	if !table.Reserve(1) || table.Len() != 1 {
		t.Fatalf("a full table kept %d strings", table.Len())
	}
	check(t, table, words[1000:2000])
}

func join(words [][]byte) (text []byte, starts, ends []uint32) {
	for _, word := range words {
		starts, text = append(starts, uint32(len(text))), append(text, word...)
		ends = append(ends, uint32(len(text)))
	}
	return text, starts, ends
}

func checkLong(t *testing.T, table *Table, words [][]byte) {
	t.Helper()
	text, starts, ends := join(words)
	text = slices.Grow(text, LongSlack)
	ids, want := make([]ID, len(words)), map[string]ID{"": Newline}
	// The second time, every string that has a shortcut takes it.
	for range 2 {
		table.InternLong(ids, text, starts, ends, func(i int, id ID) {
			if _, old := want[string(words[i])]; old || int(id) != len(want) {
				t.Fatalf("%q was added as %d after %d strings", words[i], id, len(want))
			}
			want[string(words[i])] = id
		})
		for i, word := range words {
			if id, ok := want[string(word)]; !ok || ids[i] != id {
				t.Fatalf("%q is %d, want %d", word, ids[i], id)
			}
		}
	}
	text, long := text[:cap(text)], table.long[:cap(table.long)]
	found := make([]shortcut, min(len(words), probeRun))
	for i := range found {
		found[i] = table.shortcuts[table.quickHash(text, starts[i], ends[i])]
	}
	if fast, twin := compare(found, long, text, starts, ends), comparePortable(found, long, text, starts, ends); fast != twin {
		t.Fatalf("the misses are %b, and %b by the twin", fast, twin)
	}
}

func TestLongStringsAcrossClearing(t *testing.T) {
	table := New(MinIDs)
	for round := range 2 {
		words := [][]byte{bytes.Repeat([]byte("y"), 1<<16+round), bytes.Repeat([]byte("y"), round)}
		for i := range MinIDs - 3 {
			words = append(words, bytes.Repeat([]byte(strconv.Itoa(i+round)+"."), 1+i%20))
		}
		checkLong(t, table, words)
		table.Clear()
	}
}

func check(t *testing.T, table *Table, words [][]byte) {
	t.Helper()
	text, starts, ends := join(words)
	want := map[string]ID{"\n": Newline}
	added := func(id ID, s []byte) {
		if _, old := want[string(s)]; old || int(id) != len(want) {
			t.Fatalf("%q was added as %d after %d strings", s, id, len(want))
		}
		want[string(s)] = id
	}
	ids := make([]ID, len(words))
	text = append(text, make([]byte, Slack)...)
	table.InternAll(ids[:len(ids)/2], text, starts, ends, added)
	// With half the strings entered, a probe meets both hits and misses.
	for at := 0; at < len(ids); at += probeRun {
		n := min(probeRun, len(ids)-at)
		fast, twin := make([]ID, n), make([]ID, n)
		if table.probe(fast, text, starts[at:], ends[at:]) != table.probePortable(twin, text, starts[at:], ends[at:]) || !slices.Equal(fast, twin) {
			t.Fatalf("the probe gave %v, and its twin %v or other misses", fast, twin)
		}
	}
	table.InternAll(ids, text, starts, ends, added)
	for i, word := range words {
		if id, ok := want[string(word)]; !ok || ids[i] != id || table.Intern(word) != id {
			t.Fatalf("%q is %d in the batch and %d alone; want %d", word, ids[i], table.Intern(word), id)
		}
	}
}
