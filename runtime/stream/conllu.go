package stream

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math/bits"

	"github.com/fstag/fstag/internal/format/block"
	"github.com/fstag/fstag/internal/format/conllu"
)

func (s *Stream) conllu(in *input) codec {
	rows := &conlluRows{layout: conllu.Standard}
	in.layout = &rows.layout
	cutter, read := rowCutter(rows), rowReader(rows)
	// Blocks are cut in turn, so the first line is read here before any worker needs it.
	cut, declared := cutter.Cut, false
	var headErr error
	cutter.Cut = func(data []byte, seen int) int {
		if !declared && bytes.IndexByte(data[seen:], '\n') >= 0 {
			first, _, _ := bytes.Cut(data, []byte("\n"))
			declared, headErr = true, s.declare(rows, string(first), in.to)
		}
		return cut(data, seen)
	}
	return s.words(in, cutter, func(w *worker, b *block.Block) error {
		if headErr != nil {
			return &lineError{1, headErr}
		}
		return read(w, b)
	})
}

// declare takes the layout from a first line that gives one, and checks that it
// has a place for all that is to be written.
func (s *Stream) declare(rows *conlluRows, line string, to Format) error {
	l, found, err := conllu.ParseColumns(line)
	if err != nil || !found {
		return err
	}
	rows.layout = l
	o, column := s.options, s.tagger.File().Info.Column
	for _, need := range []struct {
		name   string
		index  int
		needed bool
	}{
		{"UPOS", l.UPOS, column != conllu.XPOS},
		{"XPOS", l.XPOS, column == conllu.XPOS},
		{"FEATS", l.Feats, column == conllu.UPOSFeats},
		{"LEMMA", l.Lemma, o.Lemma},
		{"MISC", l.Misc, o.All || o.MarkGuessed},
	} {
		if to == CoNLLU && need.needed && need.index < 0 {
			return fmt.Errorf("global.columns names no %s column to write in", need.name)
		}
	}
	return nil
}

type conlluRows struct{ layout conllu.Layout }

func (*conlluRows) ends(line []byte) bool { return isBlank(line) }

func (c *conlluRows) word(line []byte) (start, end int, err error) {
	l := &c.layout
	if line[0] == '#' && (l.Form != 0 || !bytes.HasPrefix(line, []byte("#\t"))) {
		return 0, 0, nil
	}
	if n := 1 + bytes.Count(line, []byte("\t")); n != l.Count {
		return 0, 0, fmt.Errorf("a CoNLL-U row needs %d fields apart by tabs, and this has %d", l.Count, n)
	}
	if l.ID >= 0 {
		start, end = field(line, l.ID)
		if isWord, err := isWordID(line[start:end]); !isWord {
			return 0, 0, err
		}
	}
	if start, end = field(line, l.Form); start == end {
		return 0, 0, errors.New("the FORM field is empty")
	}
	return start, end, nil
}

// field returns the span of the nth field of a line. Fields are too short for
// bytes.IndexByte to pay, so it finds the tabs in eight bytes at a time.
func field(line []byte, n int) (start, end int) {
	const ones, lows = 0x0101010101010101, 0x7f7f7f7f7f7f7f7f
	for at := 0; at < len(line); at += 8 {
		// A block has slack, so this may look past the line.
		x := binary.LittleEndian.Uint64(line[at:at+8]) ^ '\t'*ones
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

// isWordID tells a word from a range or an empty node.
func isWordID(id []byte) (bool, error) {
	marks := 0
	for i, b := range id {
		switch {
		case '0' <= b && b <= '9':
		case (b == '-' || b == '.') && i > 0 && i < len(id)-1:
			marks++
		default:
			marks = 2
		}
	}
	if marks > 1 || len(id) == 0 {
		return false, fmt.Errorf("the ID %q is not a number, a range or a decimal", id)
	}
	return marks == 0, nil
}
