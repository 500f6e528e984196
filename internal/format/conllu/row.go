package conllu

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math/bits"
)

// Row is what the ID and FORM fields say of one line.
type Row struct {
	Kind RowKind
	// First and Last are the numbers of the words that the row covers. Both are 0
	// if the layout has no ID.
	First, Last int
	// FormStart and FormEnd locate the form in the line.
	FormStart, FormEnd int
}

// RowKind tells the kinds of line apart, other than blank ones.
type RowKind uint8

// The kinds of line.
const (
	CommentRow RowKind = iota // # text = Hello
	WordRow                   // 3
	RangeRow                  // 3-4, a multiword token
	EmptyNode                 // 5.1
)

// Parse checks a line that is not blank and has no line end. Tagging and training
// both read CoNLL-U through it.
func (l *Layout) Parse(line []byte) (Row, error) {
	// Where FORM comes first, # can start a row.
	if line[0] == '#' && (l.Form != 0 || bytes.Count(line, []byte("\t")) != l.Count-1) {
		return Row{}, nil
	}
	if n := 1 + bytes.Count(line, []byte("\t")); n != l.Count {
		return Row{}, fmt.Errorf("a CoNLL-U row needs %d fields apart by tabs, and this has %d", l.Count, n)
	}
	row := Row{Kind: WordRow}
	if l.ID >= 0 {
		if start, end := Field(line, l.ID); !row.parseID(line[start:end]) {
			return Row{}, fmt.Errorf("the ID %.60q is not a number, a range or a decimal", line[start:end])
		}
	}
	row.FormStart, row.FormEnd = Field(line, l.Form)
	if row.FormStart == row.FormEnd && row.Kind == WordRow {
		return Row{}, errors.New("the FORM field is empty")
	}
	return row, nil
}

func (r *Row) parseID(id []byte) (ok bool) {
	r.First, id = cutNumber(id)
	if r.Last = r.First; len(id) > 0 && id[0] == '-' {
		r.Kind = RangeRow
		r.Last, id = cutNumber(id[1:])
	} else if len(id) > 0 && id[0] == '.' {
		r.Kind = EmptyNode
		r.Last, id = cutNumber(id[1:])
	}
	return min(r.First, r.Last) >= 0 && len(id) == 0
}

// cutNumber reads a number, with any spaces around it. It returns -1 if there is none.
func cutNumber(text []byte) (n int, rest []byte) {
	const most = 1 << 27 // No sentence is so long, and ten times as much fits 32 bits.
	for n = -1; len(text) > 0 && text[0] == ' '; {
		text = text[1:]
	}
	for ; len(text) > 0 && text[0]-'0' <= 9; text = text[1:] {
		n = min(10*max(n, 0)+int(text[0]-'0'), most)
	}
	for len(text) > 0 && text[0] == ' ' {
		text = text[1:]
	}
	return n, text
}

// Field locates field n of a line that has it. Fields are too short for
// bytes.IndexByte to pay, so it finds the tabs in eight bytes at a time.
func Field(line []byte, n int) (start, end int) {
	const ones, lows = 0x0101010101010101, 0x7f7f7f7f7f7f7f7f
	for at := 0; at < len(line); at += 8 {
		x := eightBytes(line[at:]) ^ '\t'*ones
		for tabs := ^(x&lows + lows | x | lows); tabs != 0; tabs &= tabs - 1 {
			end = at + bits.TrailingZeros64(tabs)/8
			if n == 0 {
				return start, min(end, len(line))
			}
			n, start = n-1, end+1
		}
	}
	return start, len(line)
}

// eightBytes may return bytes from the spare capacity of text.
func eightBytes(text []byte) uint64 {
	if cap(text) >= 8 {
		return binary.LittleEndian.Uint64(text[:8])
	}
	var padded [8]byte
	copy(padded[:], text)
	return binary.LittleEndian.Uint64(padded[:])
}
