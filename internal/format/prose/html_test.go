package prose

import (
	"io"
	"strings"
	"testing"

	"github.com/fstag/fstag/internal/format/offset"
	"github.com/fstag/fstag/internal/test/testenv"
)

var htmlCases = map[string]string{
	"<!DOCTYPE html><title>A <b> é</title><style>p{}</style><H1>Hi</h1>there":          "A <b> é ¶ Hi ¶ there",
	"<p>un<b>believ</b><!-- x -->able<p>one\n\n sentence":                              "unbelievable ¶ one sentence",
	"caf&eacute; &amp; it&#39;s &#x1F600; &copy2020 AT&T &bogus; 1 < 2&#10;&#10;":      "café & it's 😀 ©2020 AT&T &bogus; 1 < 2",
	"a<script>if (1<2) '</p>'</script>b<noscript><p>c</noscript>":                      "ab",
	"call<code>f(<i>x</i>)</code>now<pre><code>a\n<p>b</code></pre>done":               "call now ¶ done",
	"<p>left <code>open<p>next":                                                        "left ¶ next",
	"a<svg><title>x</title><svg></svg><text>y</text></svg>b<svg/>c":                    "a b c",
	"<template><template></template><p>x</template>a<script src='x'/>y</script>b":      "ab",
	"<?xml version='1.0'?><title/><p>a<script src='x'/>b":                              "ab",
	"<div><pre>code</div><p>More prose.":                                               "More prose.",
	"<ul><li><pre>x</li><li>a<code>y<li>b</ul><h1><kbd>z</h2>c":                        "a ¶ b ¶ c",
	"<table><tr><td><pre>x<td>a<code>y<tr><td>b<pre>z</table>c":                        "a ¶ b ¶ c",
	"<pre>x<table><td></pre>y</table></pre>a<b><pre></b>z</pre>b":                      "a ¶ b",
	"<p>Before <svg><title>Icon</svg> after</p><p>Next.":                               "Before after ¶ Next.",
	"One <svg><foreignObject><div>x</div></foreignObject><text>y</text></svg> two":     "One two",
	"a<svg><style/><![CDATA[<p>x]]><path>y<p>b<math><mi>z</p>":                         "a ¶ b",
	"<ruby>cat<rp>(<rt>kat<rp>)</ruby> sat":                                            "cat sat",
	"closed<sup>1</sup> on the 1<sup>st</sup>.<sup><a>&#91;2]</a></sup>H<sub>2</sub>O": "closed 1 on the 1st. [2] H2O",
	strings.Repeat("<div>", 2*maxDepth) + "a<pre>x</div>b":                             "a ¶ b",
	"a<br>b<br> <br/>c<img alt='a > b'>d":                                              "a b ¶ c d",
	"<ul><li>a<li>b</ul><table><tr><td>c<td>d</table>":                                 "a ¶ b ¶ c ¶ d",
	"a <a href='cut": "a",
}

func TestHTML(t *testing.T) {
	for source, want := range htmlCases {
		if got := extract(t, NewHTML, source); got != want {
			t.Errorf("%s\ngot  %s\nwant %s", source, got, want)
		}
	}
}

func TestNotices(t *testing.T) {
	for _, c := range []struct {
		create       func(offset.Unit) *Reader
		source, want string
	}{
		{NewHTML, "<pre>It was the best of times.</pre>", "there is no prose"},
		{NewHTML, "a<pre>b<p>c", "<pre> is never closed"},
		{NewHTML, "a<script src='x'/>b", "<script> is never closed"},
		{NewHTML, "a<!-- b", "a comment is never closed"},
		{NewXML, "<a>b<c d='e>f</a>", "a tag is never closed"},
		{NewMarkdown, "a\n```\nb\n", "a code fence is never closed"},
		{NewMarkdown, "a\n\n<style>\n\nb\n", "<style> is never closed"},
		{NewMarkdown, "    a\n", "there is no prose"},
		{NewMarkdown, "<div><pre>\n\na\n```\nb\n```", ""},
		{NewHTML, "<pre>a</pre>b<!-- c -->", ""},
		{NewHTML, "<img>", ""},
	} {
		r := c.create(offset.Bytes)
		r.Reset(strings.NewReader(c.source), 0, 0)
		_, err := io.Copy(io.Discard, r)
		if got := r.Notice(); err != nil || !strings.HasPrefix(got, c.want) || (got == "") != (c.want == "") {
			t.Errorf("%q: got %q, %v", c.source, got, err)
		}
	}
}

func TestAWindowMayEndAnywhere(t *testing.T) {
	testenv.Slow(t)
	const page = `<p title="a>b">é&eacute;<script>x</p></script><!-- <p> -->y</p>`
	for n := range len(page) {
		padding := window - n
		for _, before := range []string{"<i>" + strings.Repeat(" ", padding-len("<i><i>")) + "<i>", strings.Repeat(" ", padding)} {
			if got := extract(t, NewHTML, before+page); got != "ééy" {
				t.Errorf("with %d bytes in the first window, got %q", n, got)
			}
		}
	}
}

func TestTokensLongerThanAWindow(t *testing.T) {
	for _, c := range []struct{ before, repeated, after, want string }{
		{"a<script>", "<p>é", "</script>b", "ab"},
		{"a<!--", "<p>é-", "-->b", "ab"},
		{"a<?php ", "é", "?>b", "ab"},
		{`a<img alt='"' src="`, "é'>", `" title='>'>b`, "a b"},
		{"a<div ", "x=é ", ">b", "a ¶ b"},
		{"", "é&amp;", "", ""},
	} {
		// One of these lengths puts the end of the token across the end of a window.
		for extra := range testenv.Trials(20) {
			n := 2*window/len(c.repeated) - extra
			want := c.want
			if want == "" {
				want = strings.Repeat("é&", n)
			}
			if got := extract(t, NewHTML, c.before+strings.Repeat(c.repeated, n)+c.after); got != want {
				t.Errorf("%s with %d of %s: got %.80q", c.before, n, c.repeated, got)
			}
		}
	}
}

func TestDeclaredEncoding(t *testing.T) {
	for head, want := range map[string]string{
		`<meta name=a content="set charset=koi8-r"><meta charset="windows-1251"/>`: "windows-1251",
		`<html><META CharSet=KOI8-R>`: "koi8-r",
		`<meta name="a"><meta http-equiv="Content-Type" content="text/html; charset=windows-1250">`: "windows-1250",
		`<?xml version="1.0" encoding='ISO-8859-2'?>`:                                               "iso-8859-2",
		`<!-- <meta charset="a"> --><p>charset=b `:                                                  "",
	} {
		if got := DeclaredEncoding([]byte(head)); got != want {
			t.Errorf("%s: got %q", head, got)
		}
	}
}

func FuzzHTML(f *testing.F) { fuzzOffsets(f, NewHTML, htmlCases) }
