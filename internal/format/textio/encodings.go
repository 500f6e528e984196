package textio

import (
	"fmt"
	"strings"
	"sync"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// charset is the half of an encoding that reading needs.
type charset interface{ NewDecoder() *encoding.Decoder }

// CheckEncoding returns an error unless Options.Encoding can be name.
func CheckEncoding(name string) error {
	_, err := findEncoding(name)
	return err
}

// findEncoding returns nil for the empty name. It stands in for x/text's
// indexes of names, which would add 100 KB to fstrun.
func findEncoding(name string) (charset, error) {
	if name == "" {
		return nil, nil
	}
	key := encodingKey(name)
	if enc, ok := encodingAliases()[key]; ok {
		return enc, nil
	}
	for _, enc := range charmap.All {
		if page, ok := enc.(*charmap.Charmap); ok && encodingKey(page.String()) == key {
			return enc, nil
		}
	}
	return nil, fmt.Errorf("unknown encoding %q; use a name such as utf-8, utf-16le, windows-1250, "+
		"iso-8859-2, koi8-r, shift_jis or gb18030, or convert the file with iconv", name)
}

// encodingKey makes Windows-1252, cp1252 and "Windows 1252" the same.
func encodingKey(name string) string {
	key := strings.Map(func(r rune) rune {
		if r == '-' || r == '_' || r == ' ' {
			return -1
		}
		return r
	}, strings.ToLower(name))
	for _, prefix := range []string{"windows", "ibm", "codepage", "cp"} {
		key = strings.TrimPrefix(key, prefix)
	}
	return key
}

var encodingAliases = sync.OnceValue(func() map[string]charset {
	aliases := map[string]charset{}
	for _, a := range []struct {
		names    string
		encoding charset
	}{
		{"utf8 utf8sig 65001 ascii usascii", unicode.UTF8},
		{"utf16 utf16le ucs2", utf16LE},
		{"utf16be", utf16BE},
		{"utf32 utf32le", utf32LE},
		{"utf32be", utf32BE},
		{"latin1", charmap.ISO8859_1},
		{"latin2", charmap.ISO8859_2},
		{"latin3", charmap.ISO8859_3},
		{"latin4", charmap.ISO8859_4},
		{"latin5", charmap.ISO8859_9},
		{"latin6", charmap.ISO8859_10},
		{"latin7", charmap.ISO8859_13},
		{"latin8", charmap.ISO8859_14},
		{"latin9", charmap.ISO8859_15},
		{"latin10", charmap.ISO8859_16},
		{"macroman mac", charmap.Macintosh},
		{"maccyrillic", charmap.MacintoshCyrillic},
		{"tis620 iso885911", charmap.Windows874},
		{"shiftjis sjis 932 31j", multibyte("shiftjis")},
		{"eucjp", multibyte("eucjp")},
		{"euckr 949", multibyte("euckr")},
		{"gb18030 gbk gb2312 euccn 936", multibyte("gb18030")},
		{"big5 950", multibyte("big5")},
	} {
		for name := range strings.FieldsSeq(a.names) {
			aliases[name] = a.encoding
		}
	}
	return aliases
})
