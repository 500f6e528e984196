package schema_test

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/vmihailenco/msgpack/v5"

	"github.com/fstag/fstag/internal/schema"
	"github.com/fstag/fstag/internal/testmodel"
)

func sample(tb testing.TB, seed uint64) (*schema.File, []byte) {
	tb.Helper()
	f := testmodel.New(tb, rand.New(rand.NewPCG(seed, 0)))
	data, err := schema.Encode(f)
	if err != nil {
		tb.Fatal(err)
	}
	return f, data
}

func TestRoundTripKeepsTablesInPlace(t *testing.T) {
	_, data := sample(t, 1)
	f, err := schema.Decode(data)
	if err != nil {
		t.Fatal(err)
	}
	if again, err := schema.Encode(f); err != nil || !bytes.Equal(again, data) {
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
	if whole.Magic != "fstag" || whole.Version != schema.Version || !slices.Equal(whole.Tagger.Tags, f.Tags) {
		t.Errorf("got %+v", whole)
	}
}

func TestDamageIsNamed(t *testing.T) {
	_, data := sample(t, 2)
	expect := func(what string, at int, data []byte, want error) {
		t.Helper()
		if _, err := schema.Decode(data); !errors.Is(err, want) {
			t.Fatalf("%s %d: got %v, want %v", what, at, err, want)
		}
	}
	expect("empty", 0, nil, schema.ErrEmpty)
	expect("text", 0, bytes.Repeat([]byte("no model "), 20), schema.ErrForeign)
	expect("short text", 0, []byte("{}"), schema.ErrForeign)
	expect("extra byte", 0, append(slices.Clone(data), 0), schema.ErrAltered)
	version := bytes.Index(data, []byte("version")) + len("version")
	for i := range data {
		if i > 0 {
			expect("cut at", i, data[:i], schema.ErrCutShort)
		}
		flipped, want := slices.Clone(data), schema.ErrAltered
		flipped[i] ^= 1 << (i % 7)
		if i == version && flipped[i] > schema.Version {
			want = schema.ErrVersion
		}
		expect("flipped byte", i, flipped, want)
	}
	data[version]++
	expect("version", schema.Version+1, data, schema.ErrVersion)
}

func TestHugeLengthsAllocateNothing(t *testing.T) {
	_, data := sample(t, 2)
	body := schema.Body(data)
	for _, key := range []string{"\xa4tags", "\xa4sets", "\xa7entries", "\xa6stages", "\xa6method"} {
		for _, code := range []string{"\xdd", "\xc6", "\xdb", "\xdf"} {
			bad := schema.Seal(bytes.Replace(body, []byte(key), []byte(key+code+"\x7f\xff\xff\xff"), 1))
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			_, err := schema.Decode(bad)
			runtime.ReadMemStats(&after)
			if spent := after.TotalAlloc - before.TotalAlloc; !errors.Is(err, schema.ErrInvalid) || spent > 1<<20 {
				t.Errorf("%q %q: got %v after allocating %d bytes", key, code, err, spent)
			}
		}
	}
}

func TestEveryIndexIsChecked(t *testing.T) {
	last := func(f *schema.File) *schema.Stage { return &f.Stages[len(f.Stages)-1] }
	for name, spoil := range map[string]func(*schema.File){
		"no tags":         func(f *schema.File) { f.Tags = nil },
		"empty tag":       func(f *schema.File) { f.Tags[2] = "" },
		"empty set":       func(f *schema.File) { f.Sets[1] = nil },
		"tag of a set":    func(f *schema.File) { f.Sets[1][0] = 5 },
		"no stages":       func(f *schema.File) { f.Stages = nil },
		"no phases":       func(f *schema.File) { last(f).Phases = nil },
		"word tapes":      func(f *schema.File) { f.Lexicon.Tapes = 8 },
		"rows":            func(f *schema.File) { f.Lexicon.Entries = f.Lexicon.Entries[:2*(1+f.Lexicon.Tapes)] },
		"fold symbol":     func(f *schema.File) { f.Lexicon.Entries.Set(0, 5) },
		"set of an entry": func(f *schema.File) { f.Lexicon.Entries.Set(1, 5) },
		"affix class":     func(f *schema.File) { f.Guesser.Clues[schema.SuffixTape] = 1 },
		"result":          func(f *schema.File) { f.Guesser.Results[0] = 200 },
		"result symbols":  func(f *schema.File) { f.Guesser.Stages[0].Outputs++ },
		"tape":            func(f *schema.File) { last(f).Phases[1].Tape++ },
		"offset":          func(f *schema.File) { last(f).Phases[1].Offset = -schema.MaxOffset - 1 },
		"delay":           func(f *schema.File) { last(f).Delay = schema.MaxOffset + 1 },
		"merge":           func(f *schema.File) { last(f).Phases[1].Merge = schema.PackCells([]uint16{0, 1, 2, 3, 5}) },
		"short merge":     func(f *schema.File) { last(f).Phases[1].Merge = schema.PackCells([]uint16{0}) },
		"target":          func(f *schema.File) { last(f).Phases[0].Next.Set(1, 5) },
		"no transitions":  func(f *schema.File) { last(f).Phases[0].Next = nil },
		"output":          func(f *schema.File) { last(f).Out.Set(24, 5) },
		"short outputs":   func(f *schema.File) { last(f).Out = last(f).Out[2:] },
		"outputs":         func(f *schema.File) { last(f).Outputs++ },
	} {
		f, _ := sample(t, 4)
		spoil(f)
		if _, err := schema.Encode(f); !errors.Is(err, schema.ErrInvalid) {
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
		cells, top := schema.PackCells(values), int(slices.Max(values))
		if limit := r.IntN(top + 1); cells.Below(top) || cells.Below(limit) || !cells.Below(top+1) {
			t.Fatalf("%v at the limit %d or about its greatest", values, limit)
		}
	}
}
