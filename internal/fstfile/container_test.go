package fstfile_test

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/vmihailenco/msgpack/v5"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/test/testmodel"
)

func sample(tb testing.TB, seed uint64) (*fstfile.File, []byte) {
	tb.Helper()
	f := testmodel.New(tb, rand.New(rand.NewPCG(seed, 0)))
	data, err := fstfile.Encode(f)
	if err != nil {
		tb.Fatal(err)
	}
	return f, data
}

func TestRoundTripKeepsTablesInPlace(t *testing.T) {
	_, data := sample(t, 1)
	f, err := fstfile.Decode(data)
	if err != nil {
		t.Fatal(err)
	}
	if again, err := fstfile.Encode(f); err != nil || !bytes.Equal(again, data) {
		t.Fatalf("encoding again gave other bytes, or %v", err)
	}
	if at := bytes.Index(data, f.Lexicon.Entries); &data[at] != &f.Lexicon.Entries[0] {
		t.Error("the entries were copied")
	}
}

func TestAnyMsgpackReaderOpensAFile(t *testing.T) {
	f, data := sample(t, 1)
	var whole struct {
		Magic   string `msgpack:"magic"`
		Version int    `msgpack:"version"`
		Tagger  struct {
			Tags []string `msgpack:"tags"`
		} `msgpack:"tagger"`
	}
	r := bytes.NewReader(data)
	if err := msgpack.NewDecoder(r).Decode(&whole); err != nil || r.Len() != 0 {
		t.Fatalf("%v, with %d bytes left", err, r.Len())
	}
	if whole.Magic != "fstag" || whole.Version != 1 || !slices.Equal(whole.Tagger.Tags, f.Tags) {
		t.Errorf("got %+v", whole)
	}
}

func TestDamageIsNamed(t *testing.T) {
	_, data := sample(t, 2)
	expect := func(what string, at int, data []byte, want error) {
		t.Helper()
		if _, err := fstfile.Decode(data); !errors.Is(err, want) {
			t.Fatalf("%s %d: got %v, want %v", what, at, err, want)
		}
	}
	expect("empty", 0, nil, fstfile.ErrEmpty)
	expect("text", 0, bytes.Repeat([]byte("no model "), 20), fstfile.ErrForeign)
	expect("short text", 0, []byte("{}"), fstfile.ErrForeign)
	expect("extra byte", 0, append(slices.Clone(data), 0), fstfile.ErrAltered)
	version := bytes.Index(data, []byte("version")) + len("version")
	for i := range data {
		if i > 0 {
			expect("cut at", i, data[:i], fstfile.ErrCutShort)
		}
		flipped, want := slices.Clone(data), fstfile.ErrAltered
		flipped[i] ^= 1 << (i % 7)
		if i == version && flipped[i] > fstfile.Version {
			want = fstfile.ErrVersion
		}
		expect("flipped byte", i, flipped, want)
	}
	data[version] = fstfile.Version + 1
	expect("version", fstfile.Version+1, data, fstfile.ErrVersion)
}

func TestHugeLengthsAllocateNothing(t *testing.T) {
	_, data := sample(t, 2)
	body := fstfile.Body(data)
	for _, key := range []string{"\xa4tags", "\xa4sets", "\xa7entries", "\xa6stages", "\xa6method"} {
		for _, code := range []string{"\xdd", "\xc6", "\xdb", "\xdf"} {
			bad := fstfile.Seal(bytes.Replace(body, []byte(key), []byte(key+code+"\x7f\xff\xff\xff"), 1))
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			_, err := fstfile.Decode(bad)
			runtime.ReadMemStats(&after)
			if spent := after.TotalAlloc - before.TotalAlloc; !errors.Is(err, fstfile.ErrInvalid) || spent > 1<<20 {
				t.Errorf("%q %q: got %v after allocating %d bytes", key, code, err, spent)
			}
		}
	}
}

func TestEveryIndexIsChecked(t *testing.T) {
	last := func(f *fstfile.File) *fstfile.Stage { return &f.Stages[len(f.Stages)-1] }
	for name, spoil := range map[string]func(*fstfile.File){
		"no tags":         func(f *fstfile.File) { f.Tags = nil },
		"empty tag":       func(f *fstfile.File) { f.Tags[2] = "" },
		"empty set":       func(f *fstfile.File) { f.Sets[1] = nil },
		"tag of a set":    func(f *fstfile.File) { f.Sets[1][0] = 5 },
		"no stages":       func(f *fstfile.File) { f.Stages = nil },
		"no phases":       func(f *fstfile.File) { last(f).Phases = nil },
		"word tapes":      func(f *fstfile.File) { f.Lexicon.Tapes = 8 },
		"rows":            func(f *fstfile.File) { f.Lexicon.Entries = f.Lexicon.Entries[:2*(1+f.Lexicon.Tapes)] },
		"fold symbol":     func(f *fstfile.File) { f.Lexicon.Entries.Set(0, 5) },
		"set of an entry": func(f *fstfile.File) { f.Lexicon.Entries.Set(1, 5) },
		"affix class":     func(f *fstfile.File) { f.Guesser.Clues[fstfile.SuffixTape] = 1 },
		"result":          func(f *fstfile.File) { f.Guesser.Results[0] = 200 },
		"result symbols":  func(f *fstfile.File) { f.Guesser.Stages[0].Outputs++ },
		"tape":            func(f *fstfile.File) { last(f).Phases[1].Tape++ },
		"offset":          func(f *fstfile.File) { last(f).Phases[1].Offset = -fstfile.MaxOffset - 1 },
		"delay":           func(f *fstfile.File) { last(f).Delay = fstfile.MaxOffset + 1 },
		"merge":           func(f *fstfile.File) { last(f).Phases[1].Merge = fstfile.PackCells([]uint16{0, 1, 2, 3, 5}) },
		"short merge":     func(f *fstfile.File) { last(f).Phases[1].Merge = fstfile.PackCells([]uint16{0}) },
		"target":          func(f *fstfile.File) { last(f).Phases[0].Next.Set(1, 5) },
		"no transitions":  func(f *fstfile.File) { last(f).Phases[0].Next = nil },
		"output":          func(f *fstfile.File) { last(f).Out.Set(24, 5) },
		"short outputs":   func(f *fstfile.File) { last(f).Out = last(f).Out[2:] },
		"outputs":         func(f *fstfile.File) { last(f).Outputs++ },
	} {
		f, _ := sample(t, 4)
		spoil(f)
		if _, err := fstfile.Encode(f); !errors.Is(err, fstfile.ErrInvalid) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestBelowAgreesWithMax(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	for range 5000 {
		values := make([]uint16, 1+r.IntN(200))
		for i, most := 0, 1<<r.IntN(17); i < len(values); i++ {
			values[i] = uint16(r.IntN(most))
		}
		cells, top := fstfile.PackCells(values), int(slices.Max(values))
		if limit := r.IntN(top + 1); cells.Below(top) || cells.Below(limit) || !cells.Below(top+1) {
			t.Fatalf("%v at the limit %d or about its greatest", values, limit)
		}
	}
}
