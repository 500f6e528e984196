package fst

import (
	"strings"
	"testing"
)

func TestATTNamesAreDistinctWords(t *testing.T) {
	var b strings.Builder
	if err := NewSymbolTable("a b", "<eps>", "", "a<U+0020>b").WriteATT(&b); err != nil {
		t.Fatal(err)
	}
	if want := "<eps>\t0\na<U+0020>b\t1\n<eps>'\t2\n'\t3\na<U+0020>b'\t4\n"; b.String() != want {
		t.Errorf("got %q, want %q", b.String(), want)
	}
}
