package window

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/fstag/fstag/internal/compile/jsonfile"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/fstfile"
)

// file is the JSON form of a Model, as docs/reference/model-format.md describes it.
type file struct {
	Left  int `json:"left"`
	Right int `json:"right"`
	wordclass.ClassesFile
	Table  []fileRow   `json:"table,omitempty"`
	Counts []fileCount `json:"counts,omitempty"`
}

// fileRow names classes, in the order of the text.
type fileRow struct {
	Left  []string `json:"left,omitempty"`
	Class string   `json:"class"`
	Right []string `json:"right,omitempty"`
	Tag   string   `json:"tag"`
}

// fileCount names tags, in the order of the text.
type fileCount struct {
	Left  []string `json:"left,omitempty"`
	Tag   string   `json:"tag"`
	Right []string `json:"right,omitempty"`
	Count float64  `json:"count"`
}

// MarshalJSON implements model.Method.
func (m *Model) MarshalJSON() ([]byte, error) {
	f := file{Left: m.size.left, Right: m.size.right, ClassesFile: m.classes.File()}
	for _, l := range m.layers {
		for _, w := range sortedWindows(l.rows) {
			left, class, right := nameWindow(l.span, w, m.classes.Names)
			f.Table = append(f.Table, fileRow{left, class, right, m.Tagset().Name(l.rows[w])})
		}
	}
	if m.light != nil {
		s := m.light[0].span
		for g, n := range m.light[0].counts.All() {
			var w window
			for i, tag := range g[len(g)-1-s.neighbours():] {
				w[centre-s.left+i] = wordclass.Class(tag)
			}
			left, tag, right := nameWindow(s, w, m.Tagset().Names())
			f.Counts = append(f.Counts, fileCount{left, tag, right, n})
		}
	}
	return json.Marshal(f)
}

func nameWindow(s span, w window, names []string) (left []string, middle string, right []string) {
	var named [len(w)]string
	for i, symbol := range w {
		named[i] = names[symbol]
	}
	return named[centre-s.left : centre], named[centre], named[centre+1 : centre+1+s.right]
}

// Decode reads and checks the JSON form of a model of either kind.
func Decode(data []byte, tags *model.Tagset) (*Model, error) {
	f := file{Left: 1, Right: 1}
	if err := jsonfile.Unmarshal(data, &f); err != nil {
		return nil, err
	}
	if min(f.Left, f.Right) < 0 || max(f.Left, f.Right) > maxSide {
		return nil, fmt.Errorf("left and right are %d and %d; each must be from 0 to %d", f.Left, f.Right, maxSide)
	}
	classes, err := f.Read(tags)
	if err != nil {
		return nil, err
	}
	m := &Model{classes: classes, size: span{f.Left, f.Right}}
	r := windowReader{m.size, "class", numbered(classes.Names)}
	for i, row := range f.Table {
		if err := m.readRow(r, row); err != nil {
			return nil, fmt.Errorf("table[%d]: %w", i, err)
		}
	}
	return m, m.readCounts(f.Counts)
}

func (m *Model) readRow(r windowReader, row fileRow) error {
	s, w, err := r.read(row.Left, row.Class, row.Right)
	if err != nil {
		return err
	}
	tag, ok := m.Tagset().Find(row.Tag)
	if !ok || !slices.Contains(m.classes.Sets[w[centre]], tag) {
		return fmt.Errorf("tag %q is not one of the tags of class %q", row.Tag, row.Class)
	}
	i, ok := slices.BinarySearchFunc(m.layers, s, func(l layer, s span) int { return compareSpans(l.span, s) })
	if !ok {
		m.layers = slices.Insert(m.layers, i, layer{s, map[window]fstfile.Tag{}})
	}
	if earlier, ok := m.layers[i].rows[w]; ok && earlier != tag {
		return fmt.Errorf("an earlier row gives this window the tag %q", m.Tagset().Name(earlier))
	}
	m.layers[i].rows[w] = tag
	return nil
}

func (m *Model) readCounts(rows []fileCount) error {
	if len(rows) == 0 {
		return nil
	}
	r := windowReader{m.size, "tag", numbered(m.Tagset().Names())}
	first := span{len(rows[0].Left), len(rows[0].Right)}
	counts := map[window]float64{}
	for i, row := range rows {
		s, w, err := r.read(row.Left, row.Tag, row.Right)
		switch {
		case err != nil:
		case s != first || s.neighbours() > maxLightNeighbours:
			err = fmt.Errorf("all counts must have the same numbers of left and right tags, %d in all at most", maxLightNeighbours)
		case row.Count < 0:
			err = fmt.Errorf("count %v is negative", row.Count)
		}
		if err != nil {
			return fmt.Errorf("counts[%d]: %w", i, err)
		}
		counts[w] += row.Count
	}
	m.light = newLight(first, counts, m.Tagset().Len())
	return nil
}

func numbered(names []string) map[string]fstfile.Symbol {
	numbers := make(map[string]fstfile.Symbol, len(names))
	for i, name := range names {
		numbers[name] = fstfile.Symbol(i)
	}
	return numbers
}

// windowReader reads windows of classes or of tags, as kind says.
type windowReader struct {
	size    span
	kind    string
	numbers map[string]fstfile.Symbol
}

func (r windowReader) read(left []string, middle string, right []string) (s span, w window, err error) {
	if s = (span{len(left), len(right)}); !s.within(r.size) {
		return s, w, fmt.Errorf("it has %d left and %d right, more than the model's %d and %d", s.left, s.right, r.size.left, r.size.right)
	}
	for i, name := range slices.Concat(left, []string{middle}, right) {
		var ok bool
		if w[centre-s.left+i], ok = r.numbers[name]; !ok {
			return s, w, fmt.Errorf("unknown %s %q", r.kind, name)
		}
	}
	switch {
	case w[centre] == fstfile.Boundary:
		err = fmt.Errorf("it has no %s", r.kind)
	case w[centre-1] == fstfile.Boundary && w[centre-2] != fstfile.Boundary, w[centre+1] == fstfile.Boundary && w[centre+2] != fstfile.Boundary:
		err = errors.New(`only "" can stand beyond the boundary ""`)
	}
	return s, w, err
}
