package main

import (
	"bytes"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"

	"github.com/fstag/fstag/internal/format/offset"
	"github.com/fstag/fstag/internal/format/prose"
	"github.com/fstag/fstag/internal/format/textio"
)

// text is real running text, as it was written and as a tagger splits it.
type text struct {
	raw, tokens input
	// distinct counts its distinct tokens.
	distinct int
}

// books and wikipedia are the texts that are kept for timing. No model learns from them.
func (b *bench) books() (text, error)     { return b.timingText("books") }
func (b *bench) wikipedia() (text, error) { return b.timingText("wikipedia") }

func (b *bench) timingText(name string) (text, error) {
	if t, ok := b.texts[name]; ok {
		return t, nil
	}
	data, err := textio.ReadFile(filepath.Join(b.text, "time-"+name+".txt.gz"), textio.Options{})
	if err == nil {
		b.texts[name], err = b.tokenize(name, data, "en")
	}
	return b.texts[name], err
}

// helpPages returns the prose of LibreOffice's help in a language, from Debian's package.
func (b *bench) helpPages(language string) ([]byte, error) {
	const unpack = `cd "$1" && apt-get download "$2" && dpkg-deb -x "$2"_*.deb "$2"`
	name := "libreoffice-help-" + language
	if err := do(command{"sh", "-c", unpack, "unpack", b.work, name}); err != nil {
		return nil, err
	}
	var all bytes.Buffer
	pages := prose.NewHTML(offset.Bytes)
	err := filepath.WalkDir(b.path(name), func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".html" {
			return err
		}
		page, err := os.ReadFile(path)
		if err == nil {
			pages.Reset(bytes.NewReader(page), 0, 0)
			_, err = io.Copy(&all, pages)
			all.WriteString("\n\n")
		}
		return err
	})
	return all.Bytes(), err
}

// tokenize saves raw text, and beside it the sentences and tokens that a model finds there.
func (b *bench) tokenize(name string, raw []byte, model string) (text, error) {
	t := text{raw: input{b.path(name + ".txt"), len(bytes.Fields(raw))}, tokens: input{path: b.path(name + ".tokens")}}
	if err := os.WriteFile(t.raw.path, raw, 0o666); err != nil {
		return t, err
	}
	rows, err := b.fstrun("-m", model, "--from", "text", "--to", "tsv", t.raw.path).output()
	if err != nil {
		return t, err
	}
	var lines []byte
	seen := map[string]bool{}
	for row := range strings.Lines(rows) {
		if word, _, ok := strings.Cut(row, "\t"); ok {
			lines, seen[word] = append(append(lines, word...), ' '), true
		} else {
			lines[len(lines)-1] = '\n'
		}
	}
	t.tokens.words, t.distinct = len(bytes.Fields(lines)), len(seen)
	return t, os.WriteFile(t.tokens.path, lines, 0o666)
}

// opening returns the first sentences of a text, up to so many words. It is for a peer that
// would take many minutes over the whole.
func (t text) opening(words int) ([]sentence, error) {
	data, err := os.ReadFile(t.tokens.path)
	var sentences []sentence
	for line := range strings.Lines(string(data)) {
		s := sentence{words: strings.Fields(line), text: strings.TrimSpace(line)}
		if words -= len(s.words); words < 0 {
			break
		}
		sentences = append(sentences, s)
	}
	return sentences, err
}

// neverRecurring writes lines of random words. No model knows them, and no cache helps.
func (b *bench) neverRecurring() (input, error) {
	const lines, perLine = 100_000, 20
	random := rand.New(rand.NewPCG(2, 0))
	var data []byte
	for range lines {
		for range perLine {
			for range 6 + random.IntN(6) {
				data = append(data, byte('a'+random.IntN(26)))
			}
			data = append(data, ' ')
		}
		data = fmt.Appendln(data, ".")
	}
	in := input{b.path("random.txt"), lines * (perLine + 1)}
	return in, os.WriteFile(in.path, data, 0o666)
}
