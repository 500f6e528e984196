package wordform

import (
	"bytes"
	"html"
	"strings"
	"testing"
	"unicode/utf8"
)

func TestNormal(t *testing.T) {
	for word, want := range map[string]string{
		"com\u00admit\u200etee": "committee", "\u202aoﬃce\u202c": "office", "n´t": "n't", "`s": "'s", "`": "`", "5′": "5′",
		"long\u2010term": "long-term", "ＡＢ１": "AB1", "-LRB-": "(", "``": "“", "''": "”", `3\/4`: "3/4",
		"&amp;": "&", "n&#x27;t": "n't", "caf&eacute;": "café", "&amp;quot;": `"`, "n&rsquo;t": "n't", "R&D;": "R&D;", "&#0;": "&#0;",
		"e\u00ad\u0301": "é", "\u200e": "\u200e", "a\xff\u00ad": "a\xff",
		"за\u0301мок": "замок", "Росси\u0301я": "Россия", "г\u0301": "ѓ",
		// Persian and emoji need their joiners.
		"می\u200cرود": "می\u200cرود", "👩\u200d🔬": "👩\u200d🔬", "shel\u200cful": "shelful",
	} {
		if got := Normal(word); got != want {
			t.Errorf("%q: got %q, want %q", word, got, want)
		}
	}
}

func TestEntitiesAgreeWithPackageHTML(t *testing.T) {
	names := []string{"eacute", "Ccedil", "ouml", "#8212", "#xE9"}
	for item := range strings.FieldsFuncSeq(namedEntities, func(r rune) bool { return r == ' ' }) {
		_, size := utf8.DecodeLastRuneInString(item)
		names = append(names, item[:len(item)-size])
	}
	for _, name := range names {
		if got, want := string(decodeEntity([]byte(name))), html.UnescapeString("&"+name+";"); got != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}

// FuzzPlain holds IsPlain and IsNormal to what they promise.
func FuzzPlain(f *testing.F) {
	for _, seed := range []string{"a&amp;amp;lt;b", "ſ\u034f\u061c＇x", "a\u02bcb", "\\*", "x\ufeff"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		var plain []byte
		for at, size := 0, 0; at < len(text); at += size {
			plain, size = AppendPlainAt(plain, text, at)
		}
		if IsPlain(text) != bytes.Equal(plain, text) {
			t.Errorf("its plain spelling is %q", plain)
		}
		if normal := AppendNormal([]byte("x"), text)[1:]; IsNormal(text) && !bytes.Equal(normal, text) || len(normal) == 0 && len(text) > 0 {
			t.Errorf("its normalized form is %q", normal)
		}
	})
}
