package serve

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/runtime/english"
)

func message(body string) []byte {
	return append(binary.LittleEndian.AppendUint64(nil, uint64(len(body))), body...)
}

func messages(data []byte) (all [][]byte) {
	for len(data) > 0 {
		n := lengthSize + binary.LittleEndian.Uint64(data)
		all, data = append(all, data[lengthSize:n]), data[n:]
	}
	return all
}

// FuzzAnswers compares the answers with those of package runtime.
func FuzzAnswers(f *testing.F) {
	f.Add("We will book a room. She wrote a book.\x00\x00 é😀 cats\x00\u2003")
	f.Add("\n\x00a")
	tagger, err := english.Tagger()
	if err != nil {
		f.Fatal(err)
	}
	f.Fuzz(func(t *testing.T, request string) {
		if whole := message("W" + request); Run((*engine.Tagger)(tagger), bytes.NewReader(whole[:len(whole)-1]), io.Discard, nil) == nil {
			t.Error("a request that was cut short gave no error")
		}
		if !utf8.ValidString(request) {
			return
		}
		var out bytes.Buffer
		if err := Run((*engine.Tagger)(tagger), bytes.NewReader(append(message("W"+request), message("T"+request)...)), &out, nil); err != nil {
			t.Fatal(err)
		}
		answers, parts := messages(out.Bytes()), strings.Split(request, "\x00")
		names := strings.Split(string(answers[0]), "\x00")[3:]
		for i, want := range tagger.Tag(parts) {
			if got := names[binary.LittleEndian.Uint16(answers[1][2*i:])]; got != want {
				t.Errorf("word %d is %s, want %s", i, got, want)
			}
		}
		var want [columnCount][]byte
		add := func(column, n int) { want[column] = binary.LittleEndian.AppendUint64(want[column], uint64(n)) }
		for _, text := range parts {
			for _, sentence := range tagger.TagText(text) {
				for _, token := range sentence {
					add(spans, utf8.RuneCountInString(text[:token.Start]))
					add(spans, utf8.RuneCountInString(text[:token.End]))
					want[tagNames] = fmt.Appendf(want[tagNames], "%s\x00", token.Tag)
				}
				add(sentenceEnds, len(want[spans])/16)
			}
			add(textEnds, len(want[sentenceEnds])/8)
		}
		got := messages(answers[2])
		for _, column := range []int{textEnds, sentenceEnds, spans, tagNames} {
			if !slices.Equal(got[column], want[column]) {
				t.Errorf("column %d is %q, want %q", column, got[column], want[column])
			}
		}
		if n := bytes.Count(got[lemmas], []byte{0}); n != len(want[spans])/16 {
			t.Errorf("there are %d lemmas", n)
		}
	})
}
