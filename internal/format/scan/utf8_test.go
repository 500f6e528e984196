package scan

import (
	"bytes"
	"strings"
	"testing"
	"unicode/utf8"
)

// TestValidUTF8 puts every run of four telling bytes across each seam of the
// vector code.
func TestValidUTF8(t *testing.T) {
	telling := []byte("a\x80\x8f\x90\x9f\xa0\xbf\xc0\xc1\xc2\xdf\xe0\xe1\xed\xef\xf0\xf1\xf4\xf5\xff")
	n := len(telling)
	for _, at := range []int{0, 1, 2, 3, 33, 128, 129, 130, 255, 256, 257, 258, 266} {
		block := bytes.Repeat([]byte("x"), 270)
		for i := range n * n * n * n {
			copy(block[at:], []byte{telling[i%n], telling[i/n%n], telling[i/n/n%n], telling[i/n/n/n]})
			if ValidUTF8(block) != utf8.Valid(block) {
				t.Fatalf("wrong for %x at %d", block[at:at+4], at)
			}
		}
	}
}

func FuzzValidUTF8(f *testing.F) {
	f.Add([]byte(strings.Repeat("žluťoučký 語 😀", 30)))
	f.Fuzz(func(t *testing.T, block []byte) {
		if ValidUTF8(block) != utf8.Valid(block) {
			t.Fatal("differs from utf8.Valid")
		}
	})
}
