package sections_test

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/vmihailenco/msgpack/v5"

	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/test/testmodel"
)

func sample(tb testing.TB, seed uint64) (*sections.File, []byte) {
	tb.Helper()
	f := testmodel.New(tb, rand.New(rand.NewPCG(seed, 0)))
	data, err := sections.Encode(f)
	if err != nil {
		tb.Fatal(err)
	}
	return f, data
}

func TestRoundTripKeepsTablesInPlace(t *testing.T) {
	_, data := sample(t, 1)
	f, err := sections.Decode(data)
	if err != nil {
		t.Fatal(err)
	}
	if again, err := sections.Encode(f); err != nil || !bytes.Equal(again, data) {
		t.Fatalf("encoding again gave other bytes, or %v", err)
	}
	if at := bytes.Index(data, f.Lexicon.Entries); &data[at] != &f.Lexicon.Entries[0] {
		t.Error("the entries were copied")
	}
}

func TestAnyMsgpackReaderOpensAFile(t *testing.T) {
	f, data := sample(t, 1)
	var whole struct {
		Magic    string            `msgpack:"magic"`
		Version  int               `msgpack:"version"`
		Sections []fstfile.Section `msgpack:"tagger"`
	}
	r := bytes.NewReader(data)
	if err := msgpack.NewDecoder(r).Decode(&whole); err != nil || r.Len() != 0 {
		t.Fatalf("%v, with %d bytes left", err, r.Len())
	}
	var tags []string
	at := slices.IndexFunc(whole.Sections, func(s fstfile.Section) bool { return s.Name == "tags" })
	if err := msgpack.Unmarshal(whole.Sections[at].Data, &tags); err != nil {
		t.Fatal(err)
	}
	if whole.Magic != "fstag" || whole.Version != fstfile.Version || !slices.Equal(tags, f.Tags) {
		t.Errorf("got %q, version %d, with tags %q", whole.Magic, whole.Version, tags)
	}
}

func TestDamageIsNamed(t *testing.T) {
	_, data := sample(t, 2)
	expect := func(what string, at int, data []byte, want error) {
		t.Helper()
		if _, err := sections.Decode(data); !errors.Is(err, want) {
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

// headerBytes is where the manual says that the sections start.
const headerBytes = 55

// resealed returns a file with its list of sections changed, under a true header.
func resealed(t *testing.T, data []byte, change func([]fstfile.Section) []fstfile.Section) []byte {
	t.Helper()
	var list []fstfile.Section
	if err := msgpack.Unmarshal(data[headerBytes:], &list); err != nil {
		t.Fatal(err)
	}
	body, err := msgpack.Marshal(change(list))
	if err == nil {
		data, err = fstfile.Seal(body)
	}
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestAnUnknownSectionIsSkippedOnlyIfItSaysSo(t *testing.T) {
	_, data := sample(t, 2)
	for _, c := range []struct {
		section fstfile.Section
		want    error
	}{
		{fstfile.Section{Name: "later", Skippable: true, Data: []byte("no msgpack")}, nil},
		{fstfile.Section{Name: "later", Data: []byte{1}}, fstfile.ErrVersion},
		{fstfile.Section{Name: "tags", Data: []byte{0x90}}, fstfile.ErrInvalid},
		{fstfile.Section{Skippable: true, Data: []byte{0x80}}, fstfile.ErrInvalid},
	} {
		changed := resealed(t, data, func(list []fstfile.Section) []fstfile.Section { return append(list, c.section) })
		if _, err := sections.Decode(changed); !errors.Is(err, c.want) {
			t.Errorf("%+v: got %v, want %v", c.section, err, c.want)
		}
	}
}

func TestHugeLengthsAllocateNothing(t *testing.T) {
	_, data := sample(t, 2)
	for key, start := range map[string]string{"tags": "", "sets": "", "stages": "", "lexicon": "\x81\xa7entries", "info": "\x81\xa6method"} {
		for _, code := range []string{"\xdd", "\xc6", "\xdb", "\xdf"} {
			bad := resealed(t, data, func(list []fstfile.Section) []fstfile.Section {
				list[slices.IndexFunc(list, func(s fstfile.Section) bool { return s.Name == key })].Data = []byte(start + code + "\x7f\xff\xff\xff")
				return list
			})
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			_, err := sections.Decode(bad)
			runtime.ReadMemStats(&after)
			if spent := after.TotalAlloc - before.TotalAlloc; !errors.Is(err, fstfile.ErrInvalid) || spent > 1<<20 {
				t.Errorf("%q %q: got %v after allocating %d bytes", key, code, err, spent)
			}
		}
	}
}

func TestEveryIndexIsChecked(t *testing.T) {
	last := func(f *sections.File) *fstfile.Stage { return &f.Stages[len(f.Stages)-1] }
	for name, spoil := range map[string]func(*sections.File){
		"no tags":         func(f *sections.File) { f.Tags = nil },
		"empty tag":       func(f *sections.File) { f.Tags[2] = "" },
		"empty set":       func(f *sections.File) { f.Sets[1] = nil },
		"tag of a set":    func(f *sections.File) { f.Sets[1][0] = 5 },
		"no stages":       func(f *sections.File) { f.Stages = nil },
		"no phases":       func(f *sections.File) { last(f).Phases = nil },
		"word tapes":      func(f *sections.File) { f.Lexicon.Tapes = 8 },
		"rows":            func(f *sections.File) { f.Lexicon.Entries = f.Lexicon.Entries[:2*(1+f.Lexicon.Tapes)] },
		"fold symbol":     func(f *sections.File) { f.Lexicon.Entries.Set(0, 5) },
		"set of an entry": func(f *sections.File) { f.Lexicon.Entries.Set(1, 5) },
		"affix class":     func(f *sections.File) { f.Guesser.Clues[fstfile.SuffixTape] = 1 },
		"result":          func(f *sections.File) { f.Guesser.Results[0] = 200 },
		"result symbols":  func(f *sections.File) { f.Guesser.Stages[0].Outputs++ },
		"tape":            func(f *sections.File) { last(f).Phases[1].Tape++ },
		"offset":          func(f *sections.File) { last(f).Phases[1].Offset = -fstfile.MaxOffset - 1 },
		"delay":           func(f *sections.File) { last(f).Delay = fstfile.MaxOffset + 1 },
		"merge":           func(f *sections.File) { last(f).Phases[1].Merge = fstfile.PackCells([]uint16{0, 1, 2, 3, 5}) },
		"short merge":     func(f *sections.File) { last(f).Phases[1].Merge = fstfile.PackCells([]uint16{0}) },
		"target":          func(f *sections.File) { last(f).Phases[0].Next.Set(1, 5) },
		"no transitions":  func(f *sections.File) { last(f).Phases[0].Next = nil },
		"output":          func(f *sections.File) { last(f).Out.Set(24, 5) },
		"short outputs":   func(f *sections.File) { last(f).Out = last(f).Out[2:] },
		"outputs":         func(f *sections.File) { last(f).Outputs++ },
	} {
		f, _ := sample(t, 4)
		spoil(f)
		if _, err := sections.Encode(f); !errors.Is(err, fstfile.ErrInvalid) {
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
