package compile

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/fstag/fstag/internal/compile/corpus"
	"github.com/fstag/fstag/internal/format/textio"
)

// sources returns a line of provenance for each path that is not empty.
func (e Env) sources(role string, paths ...string) []string {
	e.Notify = nil // Whatever reads the files gives the news about them.
	var lines []string
	for _, path := range paths {
		if path != "" {
			files := corpus.Find([]string{path}, e.text())
			if files[0].Pipe {
				files = nil // Its own reader has emptied it.
			}
			lines = append(lines, e.source(role, path, files))
		}
	}
	return lines
}

// source returns the line of provenance for the files that a name stands for. It has no
// folder or date, which would make equal inputs give unequal files.
func (e Env) source(role, name string, files []corpus.File) string {
	if files == nil || files[0].Pipe {
		name = "(a stream)"
	}
	line := role + ": " + strings.ToValidUTF8(filepath.Base(name), "?")
	digest := corpus.Digest(files, e.text())
	if files == nil || digest == "" {
		return line
	}
	line += " sha256:" + digest
	// The digests of a folder's files let fstc eval know each of them.
	const mostFiles = 100
	for i := 0; i < len(files) && len(files) > 1 && len(files) <= mostFiles; i++ {
		line += fmt.Sprintf(" %.*s", corpus.ShortDigest, corpus.Digest(files[i:i+1], e.text()))
	}
	return line
}

// readLicence returns the text at path, or "" if path is empty.
func (e Env) readLicence(path string) (string, error) {
	if path == "" {
		return "", nil
	}
	text, err := textio.ReadFile(path, e.text())
	return strings.TrimSpace(strings.ReplaceAll(string(text), "\r\n", "\n")), err
}
