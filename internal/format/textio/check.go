package textio

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/format/scan"
)

// checker passes valid UTF-8 through in place, and counts lines so that it can name a bad one.
type checker struct {
	owner *Reader
	text  io.Reader
	// legacy is set if the text comes from a decoder, in which U+FFFD stands for bad bytes.
	legacy bool
	// offset and line are those of the next block, and badLine is the last that had a fault.
	offset        int64
	line, badLine int
	// partial is the start of a character that the last block cut.
	partial []byte
	// ready is checked text for which the caller had no room.
	ready []byte
	err   error
}

func (c *checker) Read(p []byte) (int, error) {
	for len(c.ready) == 0 && c.err == nil {
		if len(p) < utf8.UTFMax {
			c.ready = c.readBlock(make([]byte, utf8.UTFMax))
		} else if n := len(c.readBlock(p)); n > 0 {
			return n, nil
		}
	}
	if len(c.ready) == 0 {
		return 0, c.err
	}
	n := copy(p, c.ready)
	c.ready = c.ready[n:]
	return n, nil
}

// readBlock reads once, and returns the text up to any fault or any character that is not yet whole.
func (c *checker) readBlock(buffer []byte) []byte {
	held := copy(buffer, c.partial)
	n, err := c.text.Read(buffer[held:])
	block := buffer[:held+n]
	if c.err = err; err == nil {
		whole := wholeCharacters(block)
		block, c.partial = block[:whole], append(c.partial[:0], block[whole:]...)
	}
	valid := scan.ValidUTF8(block) && (!c.legacy || !bytes.Contains(block, []byte(string(utf8.RuneError))))
	if i := c.indexNUL(block, valid); i >= 0 {
		c.err = fmt.Errorf("%w: byte %d is NUL; if it is UTF-16, name that with %s", ErrBinary, c.offset+int64(i), c.option())
		return nil
	}
	if valid {
		c.line += bytes.Count(block, []byte("\n"))
	} else {
		block = c.passFaults(block)
	}
	c.offset += int64(len(block))
	return block
}

// indexNUL looks for the sign of binary data, where there is reason to.
func (c *checker) indexNUL(block []byte, valid bool) int {
	if c.owner.options.AllowNUL || valid && c.offset >= headSize {
		return -1
	}
	return bytes.IndexByte(block, 0)
}

func (c *checker) option() string { return cmp.Or(c.owner.options.EncodingOption, "--encoding") }

// passFaults cuts a block at its first bad byte or, under Options.Skip, blanks each.
func (c *checker) passFaults(block []byte) []byte {
	skip := c.owner.options.Skip
	for at, size := 0, 0; at < len(block); at += size {
		var r rune
		if r, size = utf8.DecodeRune(block[at:]); r == '\n' {
			c.line++
		}
		if r != utf8.RuneError || size > 1 && !c.legacy {
			continue
		}
		if skip == nil {
			c.err = c.fault(block[at])
			return block[:at]
		}
		if c.badLine != c.line {
			c.badLine = c.line
			skip(c.fault(block[at]))
		}
		copy(block[at:at+size], "   ")
	}
	return block
}

func (c *checker) fault(bad byte) *LineError {
	what := fmt.Sprintf("the byte 0x%02X is not UTF-8", bad)
	if c.legacy {
		what = "some bytes are no character in the encoding that was named"
	}
	return &LineError{c.owner.name, c.line, fmt.Errorf("%s; name the file's encoding with %s, such as windows-1252", what, c.option())}
}

// wholeCharacters returns the length of text without a last character that is cut short.
func wholeCharacters(text []byte) int {
	for i := max(0, len(text)-utf8.UTFMax+1); i < len(text); i++ {
		if !utf8.FullRune(text[i:]) {
			return i
		}
	}
	return len(text)
}
