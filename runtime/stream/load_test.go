package stream_test

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"math/rand/v2"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/fstag/fstag/compile"
	"github.com/fstag/fstag/internal/build/letters"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/cgfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/rules"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/internal/test/testmodel"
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
	for seed := range uint64(5) {
		r := rand.New(rand.NewPCG(seed, 0))
		f := testmodel.New(tb, r)
		testmodel.AddConfidence(r, f)
		f.Tags[4] = cgfile.UnknownTag
		text := "not(A A)\nnot(BB <\"a\", *, *>* CCC)\nnot(start CCC)\nnot([n] [v])\n"
		grammar, err := rules.Compile([]rules.Source{{Name: "seed", Text: text}}, rules.Options{Tags: f.Tags, Features: []string{"n", "v"}, Budget: 2 + 100*int(seed%2)})
		check(err)
		f.Rules = grammar.Part
		key := sections.TagKey(1)
		words, _, err := letters.FromMap(map[string]int{"a" + string(key[:]): sections.FirstEdit, "B" + string(key[:]): sections.LowerEdit})
		check(err)
		f.Lemmas = &sections.Lemmas{Words: words, Edits: []byte("\x00\x00\x00\x01be\xff")}
		switch seed {
		case 0:
			withTokenizer(tb, f)
			f.Tokenizer.Source, f.Tokenizer.Exceptions = nil, slices.Clone(f.Tokenizer.Exceptions)
			addSegmentation(tb, &f.Tokenizer)
		case 1:
			f.Readings = &cgfile.Readings{
				Labels:  []cgfile.Label{{Tag: "CCC", Parts: [][]cgfile.Item{{{Lemma: "c", Tags: "<*>"}}}}},
				Derived: []cgfile.Derivation{{Tags: "<A>", Tag: "A"}, {Tags: "<BB>", Tag: "BB"}},
				Discard: []string{"<q>"}, Prefer: []string{"<v>"},
				Classes: []cgfile.Class{{Tags: []string{"A", "BB"}, Clues: []string{"a"}}},
				Open:    []cgfile.Derivation{{Tags: "<n>", Tag: "A"}},
			}
		case 2:
			f.Vocabulary = engine.New(f).NewVocabulary(testmodel.Sentence(r, 30))
			f.Info.Common = "a"
			f.Info.Bigrams = &sections.Bigrams{Pairs: fstfile.PackCells([]uint16{0, 1, 2}), Members: fstfile.PackCells([]uint16{3, 1, 2})}
		case 4:
			data, err := compile.Compile(nil, compile.Options{CG: "../../testdata/cg/features.rlx"})
			check(err)
			f, err = sections.Decode(data)
			check(err)
		}
		data, err := sections.Encode(f)
		check(err)
		files = append(files, data)
	}
	return files
}

// inputs has a text in every input format, with listed and unknown words.
var inputs = func() map[stream.Format]string {
	text := prose(rand.New(rand.NewPCG(1, 0)), 400, allGaps...) + " zz Qq 7.5 我們喜歡北京，パン。他Linux Hà Nội 1 000 mirarlo New York"
	return map[stream.Format]string{
		"text": text, "lines": text, "tokens": text,
		"vertical": "a\nB\nzz\n\nc\n",
		"jsonl":    `{"text":"a B zz. Qq"}`,
		"csv":      "text\na B zz. Qq\n",
		"html":     "<p>a <b>B</b> zz<p>Qq",
		"xml":      "<p>a <b>B</b> zz</p>Qq",
		"markdown": "# a *B*\nzz Qq",
		"conllu":   rows("1 a\n2 zz\n\n1 B\n"),
		"apertium": strings.Repeat("^a/a<A>/a<BB>$ ", 9) + "^zz/*zz$ ^c/c<A><n>/c<CCC>+d<v>/c<BB><v>/c<A><q>/c<CCC><n>$ ^e$^./.<sent>$ ^B/B<BB><v>/B<A><n>$",
		"cg":       strings.Repeat("\"<a>\"\n\t\"a\" A n\n\t\"a\" BB v\n", 3) + "\"<zz>\"\n\"<q>\"\n\t\"q\" ?\n",
	}
}()

// runIfItLoads fails only by a panic or a hang, since a changed file may give any tags. It
// returns what each format made of the file, or nil if the loader refused it.
func runIfItLoads(t *testing.T, data []byte) (results map[stream.Format]error) {
	reseal(data)
	tagger, err := runtime.Load(data)
	if err != nil {
		return nil
	}
	words := strings.Fields(inputs["text"])
	if tags := tagger.Tag(words); len(tags) != len(words) {
		t.Fatalf("%d words got %d tags", len(words), len(tags))
	}
	e := (*engine.Tagger)(tagger)
	e.Trace(words[:10])
	if e.File().Vocabulary != nil {
		w := e.NewWorker()
		w.LoadVocabulary()
		w.Sentence(words, engine.Request{Outputs: true})
	}
	if changed, err := tagger.WithLexicon([]runtime.Entry{{Word: "a", Tag: tagger.Tagset()[0]}}); err == nil {
		_, _ = changed.Details(words)
	}
	results = map[stream.Format]error{}
	for from, input := range inputs {
		analysed := from == "apertium" || from == "cg"
		for _, extras := range []bool{false, true} {
			o := options{From: from, Workers: 1, All: extras, Lemma: extras, Confidence: extras && !analysed && tagger.Info().HasConfidence}
			s, err := stream.New(io.Discard, tagger, o)
			if err == nil {
				err = s.Tag(strings.NewReader(input), "in")
			}
			results[from] = errors.Join(results[from], err)
		}
	}
	return results
}

// The tests below mean something only if the inputs get through the unchanged files.
func TestSeedFilesRunOnEveryFormat(t *testing.T) {
	for _, from := range stream.Inputs() {
		if _, ok := inputs[from]; !ok {
			t.Errorf("there is no input for %s", from)
		}
	}
	for i, file := range seedFiles(t) {
		for from, err := range runIfItLoads(t, file) {
			// A model of readings refuses words.
			if refused := (i == 1 || i == 4) && from != "apertium" && from != "cg"; (err != nil) != refused {
				t.Errorf("file %d, %s: %v", i, from, err)
			}
		}
	}
}

// change is a way to alter one field of a file.
type change struct {
	name  string
	field reflect.Value
	apply func()
}

// changes lists ways to alter each field under v. Of a long list, it takes a few items.
func changes(r *rand.Rand, name string, v reflect.Value) (all []change) {
	add := func(how string, apply func()) { all = append(all, change{name + " " + how, v, apply}) }
	switch {
	case v.CanInt():
		for _, n := range []int64{0, -1, v.Int() - 1, v.Int() + 1, 1 << 16} {
			add(fmt.Sprint("= ", n), func() { v.SetInt(n) })
		}
	case v.CanUint():
		for _, n := range []uint64{0, v.Uint() - 1, v.Uint() + 1} {
			add(fmt.Sprint("= ", n), func() { v.SetUint(n) })
		}
	case v.Kind() == reflect.Bool:
		add("flipped", func() { v.SetBool(!v.Bool()) })
	case v.Kind() == reflect.Struct:
		for i := range v.NumField() {
			all = append(all, changes(r, name+"."+v.Type().Field(i).Name, v.Field(i))...)
		}
	case v.Kind() == reflect.Pointer && !v.IsNil():
		all = changes(r, name, v.Elem())
	case v.Kind() == reflect.Slice && v.Len() > 0:
		for _, i := range slices.Compact([]int{0, r.IntN(v.Len()), v.Len() - 1}) {
			all = append(all, changes(r, fmt.Sprintf("%s[%d]", name, i), v.Index(i))...)
		}
		for _, n := range slices.Compact([]int{min(1, v.Len()), min(2, v.Len()), v.Len() - 1}) {
			add(fmt.Sprint("cut to ", n), func() { v.SetLen(n) })
		}
		add("doubled", func() { v.Set(reflect.AppendSlice(v.Slice3(0, v.Len(), v.Len()), v)) })
		add("filled with zeros", func() { v.Set(reflect.MakeSlice(v.Type(), v.Len(), v.Len())) })
	}
	if v.Kind() != reflect.Struct && !v.IsZero() {
		add("emptied", v.SetZero)
	}
	return all
}

func TestFilesWithOneFieldChangedAreRefusedOrRun(t *testing.T) {
	for seed, file := range seedFiles(t) {
		f, err := sections.Decode(file)
		if err != nil {
			t.Fatal(err)
		}
		loaded, refused := 0, 0
		for i, c := range changes(rand.New(rand.NewPCG(uint64(seed), 0)), "file", reflect.ValueOf(f).Elem()) {
			if testing.Short() && i%40 != 0 {
				continue
			}
			old := reflect.ValueOf(c.field.Interface())
			c.apply()
			// Encode makes the loader's checks, and writes a true checksum.
			if data, err := sections.Encode(f); err != nil {
				refused++
			} else {
				loaded++
				t.Run(c.name, func(t *testing.T) { runIfItLoads(t, data) })
			}
			c.field.Set(old)
		}
		if loaded == 0 || refused == 0 {
			t.Errorf("of the changes to file %d, %d loaded and %d were refused", seed, loaded, refused)
		}
	}
}

func TestDamagedFiles(t *testing.T) {
	if _, err := runtime.Open("../../testdata/damaged/set-symbol.fst"); !errors.Is(err, runtime.ErrInvalid) {
		t.Errorf("a guess with no column: got %v", err)
	}
	data, err := os.ReadFile("../../testdata/damaged/boundary-tag.fst")
	if err != nil {
		t.Fatal(err)
	}
	tagger, err := runtime.Load(data)
	if err != nil {
		t.Fatal(err)
	}
	runIfItLoads(t, data)
	got := mustTag(t, tagger, options{From: "apertium"}, strings.Repeat("^a/a<A>/a<BB>$", 50))
	if n := strings.Count(got, "^a/a<A>$") + strings.Count(got, "^a/a<BB>$"); n != 50 {
		t.Errorf("with the boundary's tag for a word, got %q", got)
	}
}

// FuzzLoad changes files behind a true checksum, and runs whatever loads.
func FuzzLoad(f *testing.F) {
	for _, file := range seedFiles(f) {
		f.Add(file)
	}
	f.Fuzz(func(t *testing.T, data []byte) { runIfItLoads(t, slices.Clone(data)) })
}
