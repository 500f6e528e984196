package stream_test

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/build/letters"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/internal/test/testmodel"
	"github.com/fstag/fstag/rules"
	"github.com/fstag/fstag/runtime"
	"github.com/fstag/fstag/runtime/stream"
)

// reseal makes the length and the checksum of a changed file true again.
func reseal(data []byte) {
	header, body, ok := bytes.Cut(data, []byte("\xa6tagger"))
	if at := bytes.Index(header, []byte("length")); ok && at >= 0 && at+len("length\xce....\xa8checksum\xce....") == len(header) {
		binary.BigEndian.PutUint32(header[at+len("length\xce"):], uint32(len(body)))
		binary.BigEndian.PutUint32(header[len(header)-4:], crc32.Checksum(body, crc32.MakeTable(crc32.Castagnoli)))
	}
}

// seedFiles returns small files that have every part between them.
func seedFiles(tb testing.TB) (files [][]byte) {
	tb.Helper()
	check := func(err error) {
		if err != nil {
			tb.Fatal(err)
		}
	}
	for seed := range uint64(4) {
		f := testmodel.New(tb, rand.New(rand.NewPCG(seed, 0)))
		text := "not(A A)\nnot(BB <\"a\", *, *>* CCC)\nnot(start CCC)\n"
		grammar, err := rules.Compile([]rules.Source{{Name: "seed", Text: text}}, rules.Options{Tags: f.Tags, Budget: 2 + 100*int(seed%2)})
		check(err)
		f.Rules = grammar.Part()
		key := fstfile.TagKey(1)
		words, _, err := letters.FromMap(map[string]int{"a" + string(key[:]): fstfile.FirstEdit, "B" + string(key[:]): fstfile.LowerEdit})
		check(err)
		f.Lemmas = &fstfile.Lemmas{Words: words, Edits: []byte("\x00\x00\x00\x01be\xff")}
		if seed == 0 {
			withTokenizer(tb, f)
			f.Tokenizer.Source = nil
		}
		if seed == 1 {
			f.Tags[4] = fstfile.UnknownTag
			f.Readings = &fstfile.Readings{
				Derived: []fstfile.Derivation{{Tags: "<n>", Tag: "A"}, {Tags: "<v>", Tag: "BB"}},
				Classes: []fstfile.Class{{Tags: []string{"A", "BB"}}},
			}
			f.Rules = nil
		}
		data, err := fstfile.Encode(f)
		check(err)
		files = append(files, data)
	}
	return files
}

// runIfItLoads fails only by a panic or a hang: a changed file may give any tags.
func runIfItLoads(t *testing.T, data []byte) (loaded bool) {
	reseal(data)
	tagger, err := runtime.Load(data)
	if err != nil {
		return false
	}
	text := prose(rand.New(rand.NewPCG(1, 0)), 600, allGaps...)
	words := strings.Fields(text)
	if tags := tagger.Tag(words); len(tags) != len(words) {
		t.Fatalf("%d words got %d tags", len(words), len(tags))
	}
	(*engine.Tagger)(tagger).Trace(words[:10])
	for _, o := range []options{{From: "tokens"}, {To: "conllu", All: true, Lemma: true}, {From: "apertium", All: true}} {
		input := text
		if o.From == "apertium" {
			input = "^a/a<n>/a<v>$ ^b/*b$ ^c/c<q>/c<n>+d<v>$^./.<sent>$"
		}
		o.Workers = stream.MaxWorkers
		// A file for one kind of input refuses the others.
		if s, err := stream.New(io.Discard, tagger, o); err == nil {
			_ = s.Tag(strings.NewReader(input), "in")
		}
	}
	return true
}

func TestChangedFilesThatLoadAlsoRun(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	for i, file := range seedFiles(t) {
		loaded := 0
		for range 150 {
			data := slices.Clone(file)
			for range 1 + r.IntN(3) {
				data[r.IntN(len(data))] = byte(r.IntN(1 << r.IntN(9)))
			}
			if runIfItLoads(t, data) {
				loaded++
			}
		}
		if loaded == 0 {
			t.Errorf("no change of file %d got past the loader", i)
		}
	}
}

// FuzzLoad changes files behind a true checksum, and runs whatever loads.
func FuzzLoad(f *testing.F) {
	for _, file := range seedFiles(f) {
		f.Add(file)
	}
	f.Fuzz(func(t *testing.T, data []byte) { runIfItLoads(t, slices.Clone(data)) })
}
