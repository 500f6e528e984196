package stream

import (
	"bytes"
	"fmt"

	"github.com/fstag/fstag/internal/format/block"
	"github.com/fstag/fstag/internal/format/conllu"
	"github.com/fstag/fstag/internal/fstfile"
)

func (s *Stream) conllu(in *input) codec {
	rows := &conlluRows{layout: conllu.Standard}
	in.layout = &rows.layout
	cutter, read := rowCutter(rows), rowReader(rows)
	// The first line may declare the columns. Blocks are cut one after another, so reading
	// that line in the cutter settles the layout before any worker needs it.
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
			return &LineError{Line: 1, Err: headErr}
		}
		return read(w, b)
	})
}

// declare takes the layout from a "global.columns" line, if this is one. It checks that
// there is a column for everything that is to be written.
func (s *Stream) declare(rows *conlluRows, line string, to Format) error {
	l, found, err := conllu.ParseColumns(line)
	if err != nil || !found {
		return err
	}
	rows.layout = l
	o, column := s.options, s.column
	for _, need := range []struct {
		name   string
		index  int
		needed bool
	}{
		{"UPOS", l.UPOS, column != conllu.XPOS},
		{"XPOS", l.XPOS, column == conllu.XPOS || s.writes(fstfile.XPOSColumn)},
		{"FEATS", l.Feats, column == conllu.UPOSFeats || s.writes(fstfile.FeatsColumn)},
		{"LEMMA", l.Lemma, o.Lemma},
		{"MISC", l.Misc, o.All || o.MarkGuessed || o.Confidence},
	} {
		if to == CoNLLU && need.needed && need.index < 0 {
			return fmt.Errorf("global.columns names no %s column to write in", need.name)
		}
	}
	return nil
}

type conlluRows struct{ layout conllu.Layout }

func (*conlluRows) ends(line []byte) bool { return isBlank(line) }

func (c *conlluRows) word(line, _ []byte, _ bool) (start, end int, err error) {
	row, err := c.layout.Parse(line)
	if row.Kind != conllu.WordRow {
		return 0, 0, err
	}
	return row.FormStart, row.FormEnd, nil
}
