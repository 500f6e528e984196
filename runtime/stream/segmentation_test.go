package stream_test

import (
	"bytes"
	"encoding/json"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/build/letters"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/internal/test/testenv"
	"github.com/fstag/fstag/runtime"
	"github.com/fstag/fstag/runtime/english"
	"github.com/fstag/fstag/runtime/stream"
)

// segmenting has a segmenter, a joiner and clitics.
func segmenting(tb testing.TB) *runtime.Tagger {
	tb.Helper()
	tagger, err := runtime.Open("../../testdata/v2/segmentation.fst")
	if err != nil {
		tb.Fatal(err)
	}
	return tagger
}

func tagAll(tb testing.TB, tagger *runtime.Tagger, o stream.Options, text string) string {
	tb.Helper()
	var out bytes.Buffer
	s, err := stream.New(&out, tagger, o)
	if err == nil {
		err = s.Tag(strings.NewReader(text), "in")
	}
	if err != nil {
		tb.Fatal(err)
	}
	return out.String()
}

// One line of several blocks has no white space but within its last words.
func TestEveryWayFindsTheSameWords(t *testing.T) {
	testenv.Slow(t)
	r, parts := rand.New(rand.NewPCG(1, 0)), strings.Split("我們 喜歡 北京 的 大學 コーヒー を 飲む ， 。 Linux，", " ")
	var line strings.Builder
	for line.Len() < 600<<10 {
		line.WriteString(parts[r.IntN(len(parts))])
	}
	text, tagger := line.String()+"。Hà Nội  Hà Nội", segmenting(t)
	var want, got []string
	for _, sentence := range tagger.TagText(text) {
		for _, token := range sentence {
			want = append(want, text[token.Start:token.End])
		}
	}
	if strings.Join(want, "") != line.String()+"。Hà NộiHà Nội" || len(want) < len(text)/6 {
		t.Fatalf("the %d words do not spell the text", len(want))
	}
	check := func(way string, got []string) {
		if !slices.Equal(got, want) {
			t.Errorf("%s gives %d words that differ from the %d of TagText", way, len(got), len(want))
		}
	}
	for sentence, err := range tagger.Sentences(strings.NewReader(text)) {
		if got = append(got, runtime.Forms(sentence)...); err != nil {
			t.Fatal(err)
		}
	}
	check("Sentences", got)
	for _, o := range []stream.Options{{From: "text", Workers: 1}, {From: "text", Workers: 4}, {From: "lines", Workers: 4}} {
		o.To = stream.JSON
		check(string(o.From)+" as JSON", slicesOfJSON(t, text, tagAll(t, tagger, o, text)))
		for to, column := range map[stream.Format]int{stream.TSV: 0, stream.CoNLLU: 1} {
			o.To, got = to, nil
			for row := range strings.Lines(tagAll(t, tagger, o, text)) {
				if fields := strings.Split(row, "\t"); len(fields) > 1 {
					got = append(got, fields[column])
				}
			}
			check(string(o.From+" as "+to), got)
		}
	}
}

// slicesOfJSON returns what the offsets of each token cut from a text.
func slicesOfJSON(t *testing.T, text, output string) (words []string) {
	t.Helper()
	for line := range strings.Lines(output) {
		var sentence struct{ Tokens []struct{ Start, End int } }
		if err := json.Unmarshal([]byte(line), &sentence); err != nil {
			t.Fatal(err)
		}
		for _, token := range sentence.Tokens {
			words = append(words, text[token.Start:token.End])
		}
	}
	return words
}

func TestAModelSaysOnceWhatItCannotSplit(t *testing.T) {
	en, err := english.Tagger()
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		tagger     *runtime.Tagger
		from       stream.Format
		text, want string
	}{
		{en, "text", "我們喜歡北京。", "Han script, which the model has never seen, and cannot split"},
		{en, "lines", "We run apt in 我們喜歡北京的大學\n", "cannot split the Han script"},
		{en, "tokens", "We run apt in 我們喜歡北京的大學\n", ""},
		{en, "text", "The city of Beijing (北京) is large and very old.", ""},
		{segmenting(t), "text", "我們喜歡北京。", ""},
		{segmenting(t), "text", "ฉันไปโรงเรียน", "Thai script"},
	} {
		var messages []string
		s, err := stream.New(io.Discard, c.tagger, stream.Options{From: c.from, Notify: func(m string) { messages = append(messages, m) }})
		for i := 0; i < 2 && err == nil; i++ {
			err = s.Tag(strings.NewReader(c.text), "in")
		}
		if err != nil || len(messages) != min(len(c.want), 1) || !strings.Contains(strings.Join(messages, ""), c.want) {
			t.Errorf("%s: got %q and %v, want %q", c.text, messages, err, c.want)
		}
	}
}

// addSegmentation gives a tokenizer every part that finds words where spaces do not show them.
func addSegmentation(tb testing.TB, t *tokenfile.Tokenizer) {
	tb.Helper()
	from := (*engine.Tagger)(segmenting(tb)).File().Tokenizer
	t.Segmenter, t.Joiner, t.Clitics, t.Thousands = from.Segmenter, from.Joiner, from.Clitics, true
	t.Segmenter.Ranges = []tokenfile.ScriptRange{{First: 0x3099, Last: 0x309A, Kind: tokenfile.CombiningUnit}, {First: 0x30A1, Last: 0x9FFF, Kind: tokenfile.ScriptUnit}}
	var err error
	if t.Phrases, _, err = letters.FromMap(map[string]int{"New York": 1}); err != nil {
		tb.Fatal(err)
	}
}
