package main

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"html"
	"os"
	"path/filepath"
	"strings"
)

// smallFiles is how many files the folder has.
const smallFiles = 100_000

// recordsTable times each kind of document beside the same text as a plain file.
func (b *bench) recordsTable() (string, error) {
	wikipedia, err := b.wikipedia()
	if err != nil {
		return "", err
	}
	data, err := os.ReadFile(wikipedia.raw.path)
	if err != nil {
		return "", err
	}
	paragraphs := strings.FieldsFunc(string(data), func(r rune) bool { return r == '\n' })
	if err := errors.Join(b.writeDocuments(paragraphs), b.writeFolder(data)); err != nil {
		return "", err
	}
	tag := func(file string, flags ...string) command { return b.fstrun(append(flags, b.path(file))...) }
	plain, inJSON := tag("documents.txt"), tag("documents.txt", "--to", "json")
	t := newTable("Input and output", "Words a second", "Beside", "Times its speed")
	for _, row := range []struct {
		name, peerName string
		ours, peer     command
	}{
		{"JSON Lines, a paragraph a record", "Text, `--to json`", tag("documents.jsonl"), inJSON},
		{"The same, `--offsets chars`", "Text, `--to json`", tag("documents.jsonl", "--offsets", "chars"), inJSON},
		{"JSON Lines, a megabyte a record", "Text, `--to json`", tag("large.jsonl"), inJSON},
		{"CSV", "Text", tag("documents.csv"), plain},
		{"HTML", "Text", tag("documents.html"), plain},
		{"Markdown", "Text", tag("documents.txt", "--from", "markdown"), plain},
		{"A folder of " + count(smallFiles) + " files", "`find -exec cat`", tag("folder"), command{"find", b.path("folder"), "-type", "f", "-exec", "cat", "{}", "+"}},
	} {
		seconds, err := race(b.runs, row.ours, row.peer)
		if err != nil {
			return "", err
		}
		t.add(row.name, rate(wikipedia.tokens.words, seconds[0]), row.peerName, ratio(seconds[1]/seconds[0]))
	}
	return b.setting("Each input holds the same Wikipedia text, and is tagged by `en` on all cores. In HTML, a word in ten is a link.") + t.String(), nil
}

func (b *bench) writeDocuments(paragraphs []string) error {
	var jsonl, large, table, page bytes.Buffer
	rows := csv.NewWriter(&table)
	errs := []error{rows.Write([]string{"id", "text"})}
	for i, text := range paragraphs {
		errs = append(errs, json.NewEncoder(&jsonl).Encode(map[string]string{"id": fmt.Sprint(i), "text": text}), rows.Write([]string{fmt.Sprint(i), text}))
		page.WriteString("<p>")
		for k, word := range strings.Fields(html.EscapeString(text)) {
			if k%10 == 9 {
				word = `<a href="/wiki/` + word + `">` + word + "</a>"
			}
			page.WriteString(word + " ")
		}
		page.WriteString("</p>\n")
	}
	rows.Flush()
	whole := []byte(strings.Join(paragraphs, "\n\n") + "\n")
	for _, text := range divide(whole, len(whole)>>20) {
		errs = append(errs, json.NewEncoder(&large).Encode(map[string]string{"text": string(text)}))
	}
	for name, data := range map[string][]byte{
		"documents.txt": whole, "documents.jsonl": jsonl.Bytes(), "large.jsonl": large.Bytes(), "documents.csv": table.Bytes(), "documents.html": page.Bytes(),
	} {
		errs = append(errs, os.WriteFile(b.path(name), data, 0o666))
	}
	return errors.Join(errs...)
}

func (b *bench) writeFolder(text []byte) error {
	for i, part := range divide(text, smallFiles) {
		path := b.path(fmt.Sprintf("folder/%d/%d.txt", i/1000, i))
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, part, 0o666)); err != nil {
			return err
		}
	}
	return nil
}

// divide cuts a text at spaces, into n parts of about the same size.
func divide(text []byte, n int) (parts [][]byte) {
	for ; n > 1; n-- {
		end := len(text) / n
		end += bytes.IndexByte(text[end:], ' ') + 1
		parts, text = append(parts, text[:end]), text[end:]
	}
	return append(parts, text)
}
