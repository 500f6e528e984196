package calibrate

import (
	"fmt"
	"maps"
	"slices"

	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
)

// Table is the JSON form of confidences: for each tag's name, the thousandths of each level.
type Table map[string][]fstfile.Symbol

// NewTable names the rows that Counts.Confidences returns.
func NewTable(tags *model.Tagset, rows [][]fstfile.Symbol) Table {
	t := Table{}
	for tag, name := range tags.Names()[1:] {
		t[name] = rows[1+tag]
	}
	return t
}

// Rows checks that the table has every tag and level, and undoes NewTable.
func (t Table) Rows(tags *model.Tagset, levels int) ([][]fstfile.Symbol, error) {
	for _, name := range slices.Sorted(maps.Keys(t)) {
		if tag, ok := tags.Find(name); !ok || tag == fstfile.Boundary {
			return nil, fmt.Errorf("%q is not one of the model's tags", name)
		}
	}
	rows := [][]fstfile.Symbol{make([]fstfile.Symbol, levels)}
	for _, name := range tags.Names()[1:] {
		if len(t[name]) != levels || slices.Max(t[name]) > sections.Certain {
			return nil, fmt.Errorf("%q needs %d numbers from 0 to %d", name, levels, sections.Certain)
		}
		rows = append(rows, t[name])
	}
	return rows, nil
}
