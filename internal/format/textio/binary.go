package textio

import (
	"bytes"
	"errors"
	"fmt"
)

// ErrBinary reports input that is not text.
var ErrBinary = errors.New("this is binary data, not text")

// knownFormats lists what people most often mistake for a text file.
var knownFormats = []struct{ mark, advice string }{
	{"PK\x03\x04", "a ZIP archive or an office document; unpack it, or save it as text or CSV"},
	{"\xd0\xcf\x11\xe0", "an office document; save it as text or CSV"},
	{"%PDF-1.", "a PDF file; extract its text first"},
	{"%PDF-2.", "a PDF file; extract its text first"},
	{"\xfd7zXZ\x00", "xz data; unpack it first"},
	{"BZh91AY&SY", "bzip2 data; unpack it first"},
}

func refuseKnownFormat(head []byte) error {
	for _, f := range knownFormats {
		if bytes.HasPrefix(head, []byte(f.mark)) {
			return fmt.Errorf("%w: it looks like %s", ErrBinary, f.advice)
		}
	}
	return nil
}

// refuseBinary refuses a block with a NUL, or with too many control codes.
// They are a tenth of random bytes, and all but absent from text.
func refuseBinary(block []byte, offset int64) error {
	if i := bytes.IndexByte(block, 0); i >= 0 {
		return fmt.Errorf("%w: byte %d is NUL", ErrBinary, offset+int64(i))
	}
	controls := 0
	for _, b := range block {
		const escape, endOfFile = 0x1b, 0x1a
		if 0 < b && b < '\b' || '\r' < b && b < ' ' && b != escape && b != endOfFile {
			controls++
		}
	}
	if controls > 2+len(block)/32 {
		return fmt.Errorf("%w: it is full of control codes", ErrBinary)
	}
	return nil
}
