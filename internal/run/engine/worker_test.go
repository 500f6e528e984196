package engine

import (
	"bytes"
	"cmp"
	"maps"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/build/letters"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/fstfile/wordform"
	"github.com/fstag/fstag/internal/test/testmodel"
)

// checkBatch compares one run over all the sentences with a trace of each.
func checkBatch(t *testing.T, tagger *Tagger, w *Worker, sentences [][]string) {
	t.Helper()
	var ids []ID
	var want []fstfile.Tag
	var wantConfidence []fstfile.Symbol
	var looked []Word
	for _, words := range sentences {
		trace := tagger.Trace(words)
		want, looked = append(append(want, trace.Tags...), fstfile.Boundary), append(append(looked, trace.Words...), Word{})
		if c := tagger.file.Confidence; c != nil {
			wantConfidence = append(wantConfidence, fstfile.RunAll(c.Stages, trace.Tapes)...)
		}
		wantConfidence = append(wantConfidence, 0)
		for _, word := range words {
			ids = append(ids, w.Table.Find([]byte(word)))
		}
		ids = append(ids, Boundary)
	}
	for _, n := range []int{len(ids), len(ids) - 1} {
		if got := w.Run(ids[:n]); !slices.Equal(got, want[:n]) {
			t.Fatalf("%q:\ngot  %v\nwant %v", sentences, got, want[:n])
		}
		if got := w.Fill(ids[:n], Request{Confidence: true}).Confidence; !slices.Equal(got, wantConfidence[:n]) {
			t.Fatalf("%q:\ngot the confidence %v\nwant %v", sentences, got, wantConfidence[:n])
		}
		if n > 0 {
			checkTwins(t, &w.machine, ids[:n])
		}
	}
	for i, id := range ids {
		if w.Table.Entries[id].Symbols != looked[i].Symbols || w.Guessed(id) != looked[i].Guessed {
			t.Fatalf("%q has the entry %v, and looked up alone %v", w.Table.Text(id), w.Table.Entries[id], looked[i])
		}
	}
}

// FuzzWorker holds the assembly, its portable twins and the trace equal, on
// random models and batches.
func FuzzWorker(f *testing.F) {
	for seed := range uint64(60) {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, seed uint64) {
		r := rand.New(rand.NewPCG(seed, 0))
		file := testmodel.New(t, r)
		testmodel.AddConfidence(r, file)
		file.Vocabulary = New(file).NewVocabulary(append(testmodel.Sentence(r, 100), "a"))
		tagger := New(file)
		w := tagger.NewWorker()
		for round := range 4 {
			switch round {
			case 1:
				w.LoadVocabulary()
			case 3:
				w.Evict([]ID{w.Table.Find([]byte("a"))})
			}
			sentences := make([][]string, 1+r.IntN(1+r.IntN(60)))
			for i := range sentences {
				if r.IntN(8) > 0 {
					sentences[i] = testmodel.Sentence(r, 1+r.IntN(40))
				}
			}
			checkBatch(t, tagger, w, sentences)
		}
	})
}

// checkTwins runs each stage again, on the tapes that a run of ids has left.
func checkTwins(t *testing.T, m *machine, ids []ID) {
	t.Helper()
	n, l := len(ids), layOut(ids)
	for i := range m.stages {
		s := &m.stages[i]
		want := slices.Clone(s.out[margin:][:n])
		if clear(s.out); s.carry != nil {
			s.interleavePortable(&l)
		} else {
			s.sweep(m.indexes[:n], s.out[margin:][:n])
			if !slices.Equal(s.out[margin:][:n], want) {
				t.Fatalf("stage %d differs from its assembly", i)
			}
			s.sweepPortable(s.out[margin:][:n])
		}
		if s.clearMargins(n); !slices.Equal(s.out[margin:][:n], want) {
			t.Fatalf("stage %d differs from its twin", i)
		}
	}
}

// FuzzWalks holds both ways of walking equal to Letters.Find.
func FuzzWalks(f *testing.F) {
	f.Add([]byte("a ab abc b abcabcabca é \x00 "), false)
	f.Add([]byte("a ab abc b abcabcabca é \x00 "), true)
	table := testmodel.New(f, rand.New(rand.NewPCG(1, 0))).Lexicon.Words
	f.Fuzz(func(t *testing.T, text []byte, longest bool) {
		var fast, twin walks
		var want []uint32
		fast.reset(table, longest)
		twin.reset(table, longest)
		for key := range bytes.SplitSeq(bytes.ReplaceAll(text, []byte{fstfile.ValueByte}, nil), []byte(" ")) {
			fast.add(key)
			twin.add(key)
			value := table.Find(key)
			for n := len(key); longest && value == 0 && n >= 0; n-- {
				value = table.Find(key[:n])
			}
			want = append(want, value)
		}
		for finish(&fast); len(twin.active) > 0; {
			twin.stepPortable()
		}
		if !slices.Equal(fast.values, want) || !slices.Equal(twin.values, want) {
			t.Fatalf("got %v, and the twin %v; want %v", fast.values, twin.values, want)
		}
	})
}

// plainLook follows the format's description of a look-up, with maps.
func plainLook(f *sections.File, word string) (w Word) {
	form := wordform.Normal(word)
	fold, width := wordform.Fold(form), 1+f.Lexicon.Tapes
	rows := maps.Collect(letters.All(f.Lexicon.Words))
	cell := func(key string, i int) fstfile.Symbol {
		if rows[key] == 0 {
			return 0
		}
		return fstfile.Symbol(f.Lexicon.Entries.At(int(rows[key]-1)*width + i))
	}
	for tape := range f.Lexicon.Tapes {
		w.Symbols[tape] = cell(form, 1+tape)
	}
	if w.Guessed = w.Symbols[fstfile.SetTape] == fstfile.Boundary; !w.Guessed {
		return w
	}
	longest := func(l fstfile.Letters, key []byte) (class fstfile.Symbol) {
		for n := range len(key) + 1 {
			class = cmp.Or(fstfile.Symbol(l.Find(key[:n])), class)
		}
		return class
	}
	backwards := append([]byte(fold), byte(wordform.ShapeOf([]byte(form))))
	slices.Reverse(backwards)
	w.Clues = fstfile.Clues{cell(fold, 0), longest(f.Guesser.Suffixes, backwards), longest(f.Guesser.Prefixes, []byte(fold))}
	tapes := slices.Clone(w.Clues[:])
	for _, stage := range f.Guesser.Stages {
		var step fstfile.Transition
		for i, p := range stage.Phases {
			step.To, step.Out = stage.Step(i, step.To, tapes[p.Tape])
		}
		tapes = append(tapes, step.Out)
	}
	for i, tape := range f.Guesser.Results {
		w.Symbols[i] = tapes[tape]
	}
	return w
}

func TestLookAgreesWithTheFormat(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	for range 10 {
		f := testmodel.New(t, r)
		for _, word := range append(testmodel.Sentence(r, 200), "") {
			if got, want := New(f).Look(word), plainLook(f, word); !reflect.DeepEqual(got, want) {
				t.Fatalf("%q: got %+v, want %+v", word, got, want)
			}
		}
	}
}

func TestLongestSentenceOfNewWords(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 0))
	f := testmodel.New(t, r)
	testmodel.AddConfidence(r, f)
	words := make([]string, fstfile.MaxSentence)
	for i := range words {
		words[i] = strconv.Itoa(i) + testmodel.Word(r) + strings.Repeat("c", i%150)
	}
	checkBatch(t, New(f), New(f).NewWorker(), [][]string{words})
}

func TestNewlineAndEmptyAreWords(t *testing.T) {
	tagger := New(testmodel.New(t, rand.New(rand.NewPCG(1, 0))))
	words := []string{"a", "\n", "", "\x00", "\xff", "b"}
	if got, want := tagger.Tag(words), tagger.Trace(words).Tags; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestDecoderSeesNormalizedSentences(t *testing.T) {
	var seen []string
	tagger := New(testmodel.New(t, rand.New(rand.NewPCG(1, 0)))).WithDecoder(func(forms []string) []fstfile.Tag {
		seen = forms
		return []fstfile.Tag{4, 3, 2}
	})
	got := tagger.Tag([]string{"e\u0301", "’s", "e\u0301"})
	if !slices.Equal(got, []fstfile.Tag{4, 3, 2}) || !slices.Equal(seen, []string{"é", "'s", "é"}) {
		t.Errorf("got %v from %q", got, seen)
	}
}

func TestOverriddenWordsTakeOnlyTheirTags(t *testing.T) {
	for seed := range uint64(30) {
		r := rand.New(rand.NewPCG(seed, 1))
		plain := New(testmodel.New(t, r))
		// The first is a set of the file, the second holds one, the third none.
		words := map[string]Override{"a": {Tags: []fstfile.Tag{1, 2}}, "b": {Tags: []fstfile.Tag{3, 1}}, "c": {Tags: []fstfile.Tag{3}}}
		tagger := plain.WithOverrides(words)
		sentence := testmodel.Sentence(r, 400)
		for i, tag := range tagger.Tag(sentence) {
			if o, ok := words[sentence[i]]; ok && !slices.Contains(o.Tags, tag) {
				t.Fatalf("%q has tag %d, outside %v", sentence[i], tag, o.Tags)
			}
		}
		a, b, c := tagger.Look("a"), tagger.Look("b"), tagger.Look("c")
		if a.Guessed || a.Symbols[fstfile.SetTape] != 2 || b.Symbols[fstfile.SetTape] != 1 || c.Symbols != plain.Look("c").Symbols {
			t.Errorf("seed %d: the words borrowed %v, %v and %v", seed, a, b, c)
		}
	}
}
