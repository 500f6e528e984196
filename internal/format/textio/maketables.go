//go:build ignore

// This program writes the files in tables from x/text's decoders. multibyte.go
// describes them.
package main

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"log"
	"os"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/transform"
)

func main() {
	for name, enc := range map[string]encoding.Encoding{
		"shiftjis": japanese.ShiftJIS,
		"eucjp":    japanese.EUCJP,
		"euckr":    korean.EUCKR,
		"gb18030":  simplifiedchinese.GB18030,
		"big5":     traditionalchinese.Big5,
	} {
		var packed bytes.Buffer
		w, _ := gzip.NewWriterLevel(&packed, gzip.BestCompression)
		_, err := w.Write(list(enc))
		if err = errors.Join(err, w.Close(), os.WriteFile("tables/"+name+".gz", packed.Bytes(), 0o666)); err != nil {
			log.Fatal(err)
		}
	}
}

// list tries codes breadth first, and so in rising order.
func list(enc encoding.Encoding) []byte {
	d := enc.NewDecoder()
	// Every bad code decodes to U+FFFD, and so may one good code.
	replacement, _ := enc.NewEncoder().Bytes([]byte(string(utf8.RuneError)))
	var table []byte
	var lastCode, lastRune int64
	out := make([]byte, 16)
	for prefixes := []string{""}; len(prefixes) > 0; prefixes = prefixes[1:] {
		for b := range 256 {
			src := append([]byte(prefixes[0]), byte(b))
			n, _, err := d.Transform(out, src, false)
			r, size := utf8.DecodeRune(out[:n])
			switch {
			case n == 0 && errors.Is(err, transform.ErrShortSrc):
				// The decoder of GB 18030 asks for four bytes before it checks the third.
				if len(src) < 3 || src[2] > 0x80 {
					prefixes = append(prefixes, string(src))
				}
			case r >= utf8.RuneSelf && (r != utf8.RuneError || bytes.Equal(src, replacement)) && size == n:
				code := int64(binary.BigEndian.Uint32(append(make([]byte, 4-len(src)), src...)))
				table = binary.AppendVarint(binary.AppendVarint(table, code-lastCode), int64(r)-lastRune)
				lastCode, lastRune = code, int64(r)
			}
		}
	}
	return table
}
