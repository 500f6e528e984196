package stream

import (
	"bytes"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/fstag/fstag/runtime/english"
)

// FuzzRowCache holds the output with the cache equal to that without, in each format.
func FuzzRowCache(f *testing.F) {
	tagger, err := english.Tagger()
	if err != nil {
		f.Fatal(err)
	}
	f.Add("She's gone. She's going. He'd left; he'd \"leave\".\r\n\r\nWe saw a  saw, C:\\saw and \u200e a con-\ntinued line.")
	f.Add("a,\u0301 e\u200b\u0301 =\u0338 Ǻ \u2060 " + strings.Repeat("long", 300) + " " + strings.Repeat("é", 50))
	f.Fuzz(func(t *testing.T, text string) {
		for _, to := range []Format{Slash, TSV, JSON, CoNLLU} {
			for _, o := range []Options{
				{}, {Lemma: true}, {Full: true, Offsets: Chars}, {Confidence: true, From: Lines},
				{All: true, MarkGuessed: true, From: Tokens}, {Full: true, Confidence: true}, {Full: true, WithFilename: true},
			} {
				var plain, cached bytes.Buffer
				o.To, o.Workers = to, 1
				for after, dst := range map[int64]*bytes.Buffer{math.MaxInt64: &plain, 0: &cached} {
					s, err := New(dst, tagger, o)
					if err != nil {
						t.Fatal(err)
					}
					// The second round finds the rows of the first, and the third finds that the IDs have changed.
					s.cacheRowsAfter = after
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

func TestAppendNumberAgreesWithStrconv(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	for i := range uint64(20_000) {
		for _, n := range []uint64{i, i * 1e4, i*1e8 - 1, i * 1e8, r.Uint64() >> r.IntN(64)} {
			if got, want := appendNumber([]byte("x"), n), strconv.AppendUint([]byte("x"), n, 10); !bytes.Equal(got, want) {
				t.Fatalf("got %s, want %s", got, want)
			}
		}
	}
}
