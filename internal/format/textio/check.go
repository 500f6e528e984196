package textio

import (
	"bytes"
	"fmt"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/fstag/fstag/internal/format/scan"
)

// checker passes valid UTF-8 through in place, and reads what is not as
// Windows-1252. It decides block by block, because the first accent of a file
// may come after a gigabyte of ASCII.
type checker struct {
	owner *Reader
	raw   io.Reader
	// strict makes a bad byte an error.
	strict bool
	// offset is the place in the file of the next block.
	offset int64
	// partial is the start of a character that the last block cut.
	partial []byte
	// repaired is text not yet returned, in the storage of spare.
	repaired, spare []byte
	// good and bad count the UTF-8 characters beyond ASCII, and the bytes that
	// are none, in the blocks that were repaired.
	good, bad int
	err       error
}

// minBlock leaves room to complete a partial character.
const minBlock = 2 * utf8.UTFMax

func (c *checker) Read(p []byte) (int, error) {
	for len(c.repaired) == 0 && c.err == nil {
		buffer := p
		if len(p) < minBlock {
			buffer = make([]byte, minBlock)
		}
		block := c.readBlock(buffer)
		clean, err := c.check(block)
		c.offset += int64(len(block))
		switch {
		case err != nil:
			c.err = err
		case !clean:
			c.spare = c.appendRepaired(c.spare[:0], block)
			c.repaired = c.spare
		case len(p) < minBlock:
			c.repaired = block
		case len(block) > 0:
			return len(block), nil
		}
	}
	if len(c.repaired) == 0 {
		return 0, c.err
	}
	n := copy(p, c.repaired)
	c.repaired = c.repaired[n:]
	return n, nil
}

// readBlock reads once, and holds back a character that is not yet whole.
func (c *checker) readBlock(buffer []byte) []byte {
	held := copy(buffer, c.partial)
	n, err := c.raw.Read(buffer[held:])
	block := buffer[:held+n]
	c.partial, c.err = c.partial[:0], err
	for i := len(block) - 1; err == nil && i >= 0 && i > len(block)-utf8.UTFMax; i-- {
		if utf8.RuneStart(block[i]) {
			if !utf8.FullRune(block[i:]) {
				c.partial = append(c.partial, block[i:]...)
				return block[:i]
			}
			break
		}
	}
	return block
}

// check reports whether a block can pass as it is.
func (c *checker) check(block []byte) (clean bool, err error) {
	valid := scan.ValidUTF8(block)
	suspect, judged := !valid || c.offset < headSize, block
	if c.owner.options.AllowNUL {
		// No request may end a server, so only a first one that is not UTF-8 can count as binary.
		judged, _, _ = bytes.Cut(block, []byte{0})
		suspect = c.offset == 0 && !utf8.Valid(judged)
	}
	if suspect {
		if err := refuseBinary(judged, c.offset); err != nil {
			return false, err
		}
	}
	if valid && !c.legacy() {
		return true, nil
	}
	wasClean := c.bad == 0
	first := c.count(block)
	switch at := c.offset + int64(first); {
	case !wasClean:
	case c.strict:
		return false, fmt.Errorf("byte %d (0x%02X) is not UTF-8; name the right encoding with %s", at, block[first], c.owner.options.encodingOption())
	case c.legacy():
		c.owner.Notef("not UTF-8 at byte %d; reading it as Windows-1252 (name another encoding with %s)", at, c.owner.options.encodingOption())
	default:
		c.owner.Notef("byte %d (0x%02X) is not UTF-8; reading such bytes as Windows-1252", at, block[first])
	}
	return false, nil
}

// legacy reports whether the file is Windows-1252 rather than damaged UTF-8.
func (c *checker) legacy() bool { return c.bad > c.good }

// count adds up the evidence in a block, and returns its first bad byte's index.
func (c *checker) count(block []byte) int {
	first := -1
	for i := 0; i < len(block); {
		r, size := utf8.DecodeRune(block[i:])
		if size > 1 {
			c.good++
		} else if r == utf8.RuneError {
			c.bad++
			if first < 0 {
				first = i
			}
		}
		i += size
	}
	return first
}

func (c *checker) appendRepaired(dst, block []byte) []byte {
	for len(block) > 0 {
		r, size := utf8.DecodeRune(block)
		if r >= utf8.RuneSelf && (size == 1 || c.legacy() && !surelyUTF8(block[0])) {
			r, size = decode1252(block[0]), 1
		}
		dst = utf8.AppendRune(dst, r)
		block = block[size:]
	}
	return dst
}

// surelyUTF8 tells the valid sequences that Windows-1252 text never forms, such
// as Ã© and â€™, from those that it can, such as É”. So files of both kinds may
// be joined.
func surelyUTF8(lead byte) bool {
	return lead == 0xC2 || lead == 0xC3 || lead == 0xE2 || lead == 0xF0
}

// decode1252 maps the five unassigned bytes to control codes, as Windows does,
// so that none is lost.
func decode1252(b byte) rune {
	if r := charmap.Windows1252.DecodeByte(b); r != utf8.RuneError {
		return r
	}
	return rune(b)
}

// lossWatcher announces the first character that a decoder had to replace.
type lossWatcher struct {
	owner *Reader
	text  io.Reader
	told  bool
}

func (w *lossWatcher) Read(p []byte) (int, error) {
	n, err := w.text.Read(p)
	if !w.told && bytes.Contains(p[:n], []byte(string(utf8.RuneError))) {
		w.told = true
		w.owner.Notef("some bytes are no character in its encoding, and read as U+FFFD")
	}
	return n, err
}
