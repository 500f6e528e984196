package stream

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/fstag/fstag/runtime/english"
)

// FuzzFastPrinters holds their output equal to that of the syntaxes alone, in each format.
func FuzzFastPrinters(f *testing.F) {
	tagger, err := english.Tagger()
	if err != nil {
		f.Fatal(err)
	}
	f.Add("She's gone. She's going. He'd left; he'd \"leave\".\r\n\r\nWe saw a  saw, C:\\saw and \u200e a con-\ntinued line.")
	f.Add("a,\u0301 e\u200b\u0301 =\u0338 Ǻ \u2060 " + strings.Repeat("long", 300) + " " + strings.Repeat("é", 50))
	// The offsets pass 10,000, and the words of a sentence are more than one loop takes.
	f.Add(strings.Repeat(" ", 9900) + strings.Repeat("It ran, (and) ran ", 30))
	f.Fuzz(func(t *testing.T, text string) {
		for _, to := range []Format{Slash, TSV, JSON, CoNLLU} {
			for _, o := range []Options{
				{}, {Lemma: true}, {Full: true, Offsets: Chars}, {Confidence: true, From: Lines},
				{All: true, MarkGuessed: true, From: Tokens}, {Full: true, Confidence: true}, {Full: true, WithFilename: true},
			} {
				var plain, cached bytes.Buffer
				o.To, o.Workers = to, 1
				for isPlain, dst := range map[bool]*bytes.Buffer{true: &plain, false: &cached} {
					s, err := New(dst, tagger, o)
					if err != nil {
						t.Fatal(err)
					}
					// The second round finds the templates of the first, and the third finds that the IDs have changed.
					s.isPlain = isPlain
					for round := range 3 {
						if round == 2 && s.workers[0] != nil {
							s.workers[0].Engine.Evict(nil)
						}
						_ = s.Tag(strings.NewReader(text[len(text)*round/4:]), "a.txt") // Bad input must end both alike.
					}
				}
				if plain.String() != cached.String() {
					t.Fatalf("%+v:\ngot  %q\nwant %q", o, &cached, &plain)
				}
			}
		}
	})
}

func TestPutDigitsAgreesWithFmt(t *testing.T) {
	for n := range uint32(10_000) {
		for shown, format := range map[uint32]string{allDigits: "%04d", lastDigit: "%d"} {
			dst, at := open(nil)
			if got, want := string(at.putDigits(n, shown).close(dst, 0)), fmt.Sprintf(format, n); got != want {
				t.Fatalf("got %s, want %s", got, want)
			}
		}
	}
}
