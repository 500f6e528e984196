package corpus

import (
	"bufio"
	"crypto/sha256"
	"errors"
	"fmt"

	"github.com/fstag/fstag/internal/format/textio"
)

// ShortDigest is how many digits of a digest are enough to tell files apart.
const ShortDigest = 12

// Digest hashes the files' text as UTF-8 with a line feed after each line, so that how
// it was saved makes no difference. It returns "" on a fault, which the file's own reader reports.
func Digest(files []File, text textio.Options) string {
	hash := sha256.New()
	w := bufio.NewWriter(hash)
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
	return fmt.Sprintf("%x", hash.Sum(nil))
}
