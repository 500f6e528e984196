package prose

import (
	"strings"
	"testing"
)

var xmlCases = map[string]string{
	"<text id=\"a\">\n<p>\nShe sang. He left.\n</p>\n</text>":                           "She sang. He left.",
	"<?xml version='1.0'?><b><title>A &amp; é</title><code>B</code><script/>C</b>":      "A & é ¶ B ¶ C",
	"<p><s><w>The</w><w>cat</w></s><s><hi>It</hi> sat<lb/>down</s></p>":                 "The cat ¶ It sat down",
	"<r><d>See <ref>this</ref> <ref>one</ref> too</d><d>Next</d></r>":                   "See this one too ¶ Next",
	"<!DOCTYPE a [<!ENTITY b 'c'>]><a><!-- x --><![CDATA[1 <b> &amp;]]> &copy2 &b;</a>": "1 <b> &amp; &copy2 &b;",
}

func TestXML(t *testing.T) {
	for source, want := range xmlCases {
		if got := extract(t, NewXML, source); got != want {
			t.Errorf("%s\ngot  %s\nwant %s", source, got, want)
		}
	}
}

func TestCDATALongerThanAWindow(t *testing.T) {
	for extra := range 16 {
		text := strings.Repeat("<é>", window/3) + strings.Repeat("x", 2*window-window/3*4-extra-len(cdataStart))
		if got := extract(t, NewXML, "<a><![CDATA["+text+"]]></a><a>b</a>"); got != text+" ¶ b" {
			t.Errorf("with %d bytes fewer, it ends in %q", extra, got[len(got)-20:])
		}
	}
}

func FuzzXML(f *testing.F) { fuzzOffsets(f, NewXML, xmlCases) }
