package textio

import (
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

func TestMultibyteAgreesWithXText(t *testing.T) {
	for name, enc := range map[string]encoding.Encoding{
		"cp932":   japanese.ShiftJIS,
		"EUC-JP":  japanese.EUCJP,
		"EUC-KR":  korean.EUCKR,
		"GB18030": simplifiedchinese.GB18030,
		"Big5":    traditionalchinese.Big5,
	} {
		var raw, want strings.Builder
		encoder, decoder := enc.NewEncoder(), enc.NewDecoder()
		for r := ' '; r < 0x2B000; r++ {
			code, _ := encoder.String(string(r))
			if back, _ := decoder.String(code); back == string(r) && utf8.ValidRune(r) {
				raw.WriteString(code)
				want.WriteRune(r)
			}
		}
		if got, _, err := readAll(strings.NewReader(raw.String()), Options{Encoding: name}); err != nil || got != want.String() {
			t.Errorf("%s: got %d bytes and %v, want %d", name, len(got), err, want.Len())
		}
	}
}
