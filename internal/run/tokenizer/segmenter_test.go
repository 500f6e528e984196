package tokenizer_test

import (
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"
	"unicode"

	"github.com/fstag/fstag/compile"
	"github.com/fstag/fstag/internal/format/block"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/internal/run/tokenizer"
	"github.com/fstag/fstag/internal/run/wordtable"
	"github.com/fstag/fstag/internal/test/testenv"
)

// learned has a segmenter, a joiner and clitics.
var learned = sync.OnceValues(func() (*engine.Tagger, error) {
	m, err := compile.Train([]string{"../../../testdata/segmentation.conllu"}, compile.TrainOptions{Method: "frequent"})
	if err != nil {
		return nil, err
	}
	data, err := compile.Compile(m, compile.Options{})
	if err != nil {
		return nil, err
	}
	return engine.Load(data)
})

// segmenting returns the learned tokenizer, then that with a user's words, and then the default
// with phrases.
func segmenting(tb testing.TB) []*tokenizer.Tokenizer {
	tb.Helper()
	tagger, err := learned()
	if err != nil {
		tb.Fatal(err)
	}
	own := slices.Values([]string{"New York", "的大學生", "北京的大學的老師", "bailarlo", "Linux老師"})
	phrases := compile.DefaultTokenizer() + "thousands\njoin New York\njoin New York City\njoin ad hoc\njoin St. Louis\njoin rock 'n' roll\nexpand du de le\n"
	return []*tokenizer.Tokenizer{tagger.Tokenizer(), tagger.Tokenizer().WithWords(own), compileTokenizer(tb, phrases)}
}

// checkWords is checkSplits with a slash between words, since some hold spaces.
func checkWords(t *testing.T, tok *tokenizer.Tokenizer, cases map[string]string) {
	t.Helper()
	for text, want := range cases {
		if got := strings.Join(newRun(tok, false).split(text, 0, false, false), "/"); got != want {
			t.Errorf("%q:\ngot  %q\nwant %q", text, got, want)
		}
		checkText(t, tok, newRun(tok, false), text)
	}
}

func TestLearnedWords(t *testing.T) {
	checkWords(t, segmenting(t)[0], map[string]string{
		"老師喜歡北京的大學。他學習中文！學生喜歡嗎？我們":            "老師/喜歡/北京/的/大學/。/|/他/學習/中文/！/|/學生/喜歡/嗎/？/|/我們/|",
		"他使用apt-get，學習3.5年(Linux)":            "他/使用/apt-get/，/學習/3.5/年/(/Linux/)/|",
		"他使用https://a.org/x。12年a@b.org的老師":    "他/使用/https://a.org/x/。/|/12/年/a@b.org/的/老師/|",
		"他說：「我們學習。」老師說。「學生？！」Linux。OK!他說":     "他/說/：/「/我們/學習/。/」/|/老師/說/。/|/「/學生/？/！/」/|/Linux/。/|/OK/!/|/他/說/|",
		"「テレビを買う。テレビを買う」と私は言う。私は言う":           "「/テレビ/を/買う/。/テレビ/を/買う/」/と/私/は/言う/。/|/私/は/言う/|",
		"「テレビを買う。」と私は言う。":                     "「/テレビ/を/買う/。/」/と/私/は/言う/。/|",
		"私はハ\u309aンを食へ\u3099る":                "私/は/ハ\u309aン/を/食へ\u3099る/|",
		"我們\u3000學\u00ad習１０年\u200b中文\n老師":     "我們/學\u00ad習/１０/年/中文/老師/|",
		`我們<a title="學生。老師">學習</a>。<br>他說`:    `我們/<a title="學生。老師">/學習/</a>/。/<br>/|/他/說/|`,
		"Học sinh thích Hà\n  Nội, gia đình.": "Học sinh/thích/Hà Nội/,/gia đình/./|",
		"Quiero bailarlo. Sigo CANTÁNDOLO":    "Quiero/bailar/lo/./|/Sigo/CANTANDO/LO/|",
		"Quiero mirar la abuela":              "Quiero/mirar/la/abuela/|",
	})
}

func TestOwnWords(t *testing.T) {
	checkWords(t, segmenting(t)[1], map[string]string{
		"他的大學生喜歡北京的大學的老師":                     "他/的大學生/喜歡/北京的大學的老師/|",
		"他喜歡Linux老師":                          "他/喜歡/Linux老師/|",
		"Quiero bailarlo. Tôi thích New York": "Quiero/bailarlo/./|/Tôi/thích/New York/|",
	})
}

func TestPhrases(t *testing.T) {
	checkWords(t, segmenting(t)[2], map[string]string{
		"New York's (NEW YORK) New\u00a0York City, new York": "New York/'s/(/NEW YORK/)/New York City/,/new/York/|",
		"New New\r\n York Cityscape New\n\nYork":             "New/New York/Cityscape/New/|/York/|",
		"Ad hoc rock ’n’ roll in St. Louis du New Yorker":    "Ad hoc/rock ’n’ roll/in/St. Louis/de/le/New/Yorker/|",
		"1 500\u202f000,25 or 2020 300, 5 30, 7\n000":        "1 500 000,25/or/2020/300/,/5/30/,/7 000/|",
		"100\n200\n300": "100/200/300/|",
	})
}

var unspacedParts = strings.Split("我們 喜歡 北京 的 大 學 生 コー ヒー を と \u3099 𠀀 。 。 。 ！ ？ ． ， 「 」 ( ) \" . ! - -\n Linux The 3 000 １ a@b.org "+
	"Hà Nội học sinh New York City mirarlo du \u3000 \u200b \u00ad \u2029 &#20013; &amp; <b> </p> <a b=\" \"> < > [1] [ ] \xe4 \xe3\x80 \xff 😀", " ")

// checkCover checks that the words of a text hold all of it but its spaces, in order.
func checkCover(t *testing.T, r *run, text string) {
	t.Helper()
	r.split(text, 0, false, false)
	end := 0
	for i := 0; i < r.words.Len(); i = r.words.TokenEnd(i) {
		if r.words.IDs[i] == wordtable.Boundary {
			continue
		}
		start := int(r.words.Starts[i])
		if start < end || strings.ContainsFunc(text[end:start], func(r rune) bool { return !unicode.In(r, unicode.White_Space, unicode.Cf) }) {
			t.Fatalf("%.200q: a word starts at %d, after one that ends at %d", text, start, end)
		}
		if end = int(r.words.Ends[i]); !r.words.IsRespelt(i) && string(r.table.Text(r.words.IDs[i])) != text[start:end] {
			t.Fatalf("%.200q: the word at %d is not its text", text, start)
		}
	}
	if strings.ContainsFunc(text[end:], unicode.IsLetter) {
		t.Fatalf("%.200q: the words end at %d", text, end)
	}
}

func TestRandomTextWithoutSpaces(t *testing.T) {
	for _, tok := range segmenting(t) {
		r, fast := rand.New(rand.NewPCG(3, 0)), newRun(tok, false)
		for i := range testenv.Trials(1500) {
			text := randomText(r, unspacedParts)
			if i%2 == 0 {
				text = strings.NewReplacer(" ", "", "\n", "").Replace(text)
			}
			checkText(t, tok, fast, text)
			if checkCover(t, fast, text); i%100 == 0 {
				fast.table.Evict(nil)
			}
		}
	}
}

// FuzzSegmenter tries the tokenizers that find words where spaces do not show them.
func FuzzSegmenter(f *testing.F) {
	r := rand.New(rand.NewPCG(4, 0))
	for range 20 {
		f.Add(randomText(r, unspacedParts))
	}
	all := segmenting(f)
	f.Fuzz(func(t *testing.T, text string) {
		for _, tok := range all {
			checkText(t, tok, newRun(tok, false), text)
		}
	})
}

// unevenReader gives at most so many bytes at a time.
type unevenReader struct {
	io.Reader
	most int
}

func (r unevenReader) Read(p []byte) (int, error) { return r.Reader.Read(p[:min(len(p), r.most)]) }

// splitInBlocks splits a text that comes in reads of some size.
func splitInBlocks(t *testing.T, tok *tokenizer.Tokenizer, text string, size int) (words []string) {
	t.Helper()
	r, blocks := newRun(tok, false), block.NewReader(unevenReader{strings.NewReader(text), size}, tok.Cutter())
	for b := new(block.Block); !b.Last; {
		if err := blocks.Next(b); err != nil {
			t.Fatal(err)
		}
		words = append(words, r.split(string(b.Data), int(b.Offset), false, true)...)
	}
	return words
}

func TestLongLinesDoNotDependOnBlocks(t *testing.T) {
	testenv.Slow(t)
	tok := segmenting(t)[0]
	for name, parts := range map[string]string{
		"sentences":    "我們/喜歡/北京/的/大學/Linux/，/。/。」",
		"no sentences": "我們/喜歡/北京/的/大學/學生",
		"few ends":     strings.Repeat("我們/喜歡/北京/的/大學/", 800) + "。",
		"syllables":    "Hà Nội /học sinh /thích /New York /mirarlo ",
	} {
		r, choices := rand.New(rand.NewPCG(5, 0)), strings.Split(parts, "/")
		var text strings.Builder
		for text.Len() < tokenizer.MaxSentenceBytes*5/4 {
			text.WriteString(choices[r.IntN(len(choices))])
		}
		want := splitInBlocks(t, tok, text.String(), text.Len())
		if got := splitInBlocks(t, tok, text.String(), 4099); !slices.Equal(got, want) {
			t.Errorf("%s: the words depend on the size of reads", name)
		}
		whole := newRun(tok, true).split(text.String(), 0, false, true)
		if name == "sentences" && !slices.Equal(whole, want) {
			t.Errorf("%s: blocks change the words", name)
		}
		// Wherever a long chunk or sentence is cut, its words stay whole.
		isEnd := func(word string) bool { return word == "|" }
		if name != "syllables" && !slices.Equal(slices.DeleteFunc(want, isEnd), slices.DeleteFunc(whole, isEnd)) {
			t.Errorf("%s: a cut falls within a word", name)
		}
		if i := slices.IndexFunc(whole, func(word string) bool { return strings.HasPrefix(word, "Hà[") || strings.HasPrefix(word, "北[") }); i >= 0 {
			t.Errorf("%s: %s is half a word", name, whole[i])
		}
	}
}
