package compile

import (
	"bufio"
	"crypto/sha256"
	"errors"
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
			lines = append(lines, e.source(role, path, corpus.Find([]string{path}, e.text())))
		}
	}
	return lines
}

// source returns the line of provenance for the files that a name stands for. It has no
// folder or date, which would make equal inputs give unequal files.
func (e Env) source(role, name string, files []corpus.File) string {
	if files[0].Pipe {
		return role + ": (a stream)"
	}
	return role + ": " + strings.ToValidUTF8(filepath.Base(name), "?") + e.digest(files)
}

// digest hashes the files' text as UTF-8 with a line feed after each line, so that how
// it was saved makes no difference. Faults are left for a file's own reader to report.
func (e Env) digest(files []corpus.File) string {
	hash := sha256.New()
	w := bufio.NewWriter(hash)
	text := e.text()
	text.AllowNUL, text.Notify = true, nil
	for _, file := range files {
		r, err := file.Open(text)
		if err != nil {
			return ""
		}
		err = r.Lines(func(_ int, line string) error {
			_, _ = w.WriteString(line) // The next write reports any error too.
			return w.WriteByte('\n')
		})
		if errors.Join(err, r.Close(), w.Flush()) != nil {
			return ""
		}
	}
	return fmt.Sprintf(" sha256:%x", hash.Sum(nil))
}

// readLicence returns the text at path, or "" if path is empty.
func (e Env) readLicence(path string) (string, error) {
	if path == "" {
		return "", nil
	}
	text, err := textio.ReadFile(path, e.text())
	return strings.TrimSpace(strings.ReplaceAll(string(text), "\r\n", "\n")), err
}
