package compile

import (
	"bufio"
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/fstag/fstag/internal/format/textio"
)

// sources returns a line of provenance for each path that is not empty. A line has no
// folder or date, which would make equal inputs give unequal files.
func (e Env) sources(role string, paths ...string) []string {
	var lines []string
	for _, path := range paths {
		if path == "" {
			continue
		}
		name := "(a stream)"
		if info, err := os.Stat(path); path != "-" && err == nil && info.Mode().IsRegular() {
			name = strings.ToValidUTF8(filepath.Base(path), "?") + e.digest(path)
		}
		lines = append(lines, role+": "+name)
	}
	return lines
}

// digest hashes a file's text as UTF-8 with a line feed after each line, so that how
// it was saved makes no difference. Faults are left for the file's own reader to report.
func (e Env) digest(path string) string {
	r, err := textio.Open(path, textio.Options{Encoding: e.Encoding, AllowNUL: true})
	if err != nil {
		return ""
	}
	defer func() { _ = r.Close() }()
	hash := sha256.New()
	w := bufio.NewWriter(hash)
	err = r.Lines(func(_ int, line string) error {
		_, _ = w.WriteString(line) // The next write reports any error too.
		return w.WriteByte('\n')
	})
	if err != nil || w.Flush() != nil {
		return ""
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
