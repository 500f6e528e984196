package serve

import (
	"bytes"
	"encoding/binary"
	"io"
	"math"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/fstag/fstag/cmd/internal/tagcmd"
	"github.com/fstag/fstag/runtime"
	"github.com/fstag/fstag/runtime/english"
)

func message(body string) []byte {
	return append(binary.NativeEndian.AppendUint64(nil, uint64(len(body))), body...)
}

func messages(data []byte) (all [][]byte) {
	for len(data) > 0 {
		n := lengthSize + binary.NativeEndian.Uint64(data)
		all, data = append(all, data[lengthSize:n]), data[n+-n%lengthSize:]
	}
	return all
}

func numbers(part []byte) (all []int) {
	for number := range slices.Chunk(part, 4) {
		all = append(all, int(binary.NativeEndian.Uint32(number)))
	}
	return all
}

// row has the columns of a token.
type row struct {
	tag, xpos, feats, lemma string
	confidence, start, end  int
}

const rowColumns = " tag xpos feats lemma confidence start end"

func newRow(d runtime.Detail, start, end int) row {
	return row{d.Tag, d.XPOS, d.Feats, d.Lemma, int(math.Round(1000 * d.Confidence)), start, end}
}

func readRows(greeting, answer [][]byte) (rows []row) {
	labels := func(part int) []string { return strings.Split(string(greeting[part]), "\x00") }
	tags, xpos, feats := labels(1), labels(3), labels(4)
	var c [7][]int
	for i := range c {
		c[i] = numbers(answer[1+2*i])
	}
	for i := range c[0] {
		rows = append(rows, row{tags[c[0][i]], xpos[c[1][i]], feats[c[2][i]], string(answer[8][c[3][i]:c[3][i+1]]), c[4][i], c[5][i], c[6][i]})
	}
	return rows
}

// FuzzAnswers compares the answers with those of package runtime.
func FuzzAnswers(f *testing.F) {
	f.Add("We will book a room. She wrote a book.\x00\x00 é😀 cats\x00\u2003")
	f.Add("\n\x00a\nbook\n\nit")
	f.Add(strings.Repeat("book\nit\n", 6000) + "\x00\x00a")
	f.Add("texts tag tag sentences\x00a")
	tagger, err := english.Tagger()
	if err != nil {
		f.Fatal(err)
	}
	run := func(requests []byte, dst io.Writer) error {
		return Run(tagcmd.Flags{Model: "en"}, bytes.NewReader(append(message("lexicon\x00"), requests...)), dst)
	}
	f.Fuzz(func(t *testing.T, body string) {
		if run(append(message(body), message("texts")[:9]...), io.Discard) == nil {
			t.Error("a request that was cut short gave no error")
		}
		if !utf8.ValidString(body) {
			return
		}
		// No word may be empty.
		sentences := strings.NewReplacer("\n", "x\n", "\x00", "x\x00").Replace(body + "\x00")
		var out bytes.Buffer
		texts := message("texts" + rowColumns + " texts sentences\x00" + body + "\x00")
		words := message("words" + rowColumns + "\x00" + sentences)
		if err := run(append(texts, words...), &out); err != nil {
			t.Fatal(err)
		}
		answers := messages(out.Bytes())
		var ofTexts, ofWords []row
		textEnds, sentenceEnds := []int{0}, []int{0}
		for text := range strings.SplitSeq(body, "\x00") {
			sentences, _ := tagger.TextDetails(text)
			for _, sentence := range sentences {
				for _, w := range sentence {
					ofTexts = append(ofTexts, newRow(w.Detail, utf8.RuneCountInString(text[:w.Start]), utf8.RuneCountInString(text[:w.End])))
				}
				sentenceEnds = append(sentenceEnds, len(ofTexts))
			}
			textEnds = append(textEnds, len(ofTexts))
			words, start := strings.Split(strings.ReplaceAll(text, "\n", "x\n")+"x", "\n"), 0
			details, _ := tagger.Details(words)
			for i, word := range words {
				ofWords = append(ofWords, newRow(details[i], start, start+utf8.RuneCountInString(word)))
				start += utf8.RuneCountInString(word) + 1
			}
		}
		for i, want := range [][]row{ofTexts, ofWords} {
			if got := readRows(messages(answers[0]), messages(answers[1+i])); !slices.Equal(got, want) {
				t.Errorf("answer %d is %v, want %v", i, got, want)
			}
		}
		if got := messages(answers[1])[15:]; !slices.Equal(numbers(got[0]), textEnds) || !slices.Equal(numbers(got[2]), sentenceEnds) {
			t.Errorf("texts and sentences end at %v and %v, want %v and %v", numbers(got[0]), numbers(got[2]), textEnds, sentenceEnds)
		}
	})
}
