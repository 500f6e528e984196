package prose

import (
	"bytes"
	"strings"
)

// frontMatter returns the length of the YAML or TOML settings that a document starts with, or 0.
func frontMatter(head []byte) int {
	at, number, marker := 0, 0, ""
	for text := range bytes.Lines(head) {
		at, number = at+len(text), number+1
		switch text := string(bytes.TrimRight(text, spaces)); {
		case number == 1 && text != "---" && text != "+++":
			return 0
		case number == 1:
			marker = text
		case text == marker || marker == "---" && text == "...":
			return at
		case number == 2 && !isSetting(text):
			return 0
		}
	}
	return 0
}

// isSetting reports whether a line starts as "title: x", "title = x" or a comment does.
func isSetting(text string) bool {
	key, rest, _ := strings.Cut(text, " ")
	return strings.ContainsAny(key, ":=") || strings.HasPrefix(key, "#") || strings.HasPrefix(rest, "=")
}

// StartsMarkdown reports whether the first lines of a text are plainly Markdown: front matter,
// a fence, or a heading and one more piece of markup.
func StartsMarkdown(head []byte) bool {
	first, rest, _ := bytes.Cut(bytes.TrimLeft(head, "\r\n"), []byte("\n"))
	if first = bytes.TrimRight(first, spaces); frontMatter(head) > 0 || bytes.HasPrefix(first, []byte("```")) {
		return true
	}
	const deepestHeading = 6
	if title := bytes.TrimLeft(first, "#"); len(title) == len(first) || len(first)-len(title) > deepestHeading || !bytes.HasPrefix(title, []byte(" ")) {
		return false
	}
	return bytes.Contains(head, []byte("](")) || bytes.Count(head, []byte("**")) > 1 || bytes.Count(head, []byte("`")) > 1 ||
		bytes.HasPrefix(rest, []byte("## ")) && bytes.HasPrefix(first, []byte("# "))
}
