package maxent

import (
	"fmt"
	"slices"

	"github.com/fstag/fstag/internal/compile/learn"
	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
)

// tables holds the result of every step of the window, by read, state and column. A column
// is a class, or for the last read a history, whose results are tags.
type tables [][][]fstfile.Symbol

// columns returns the number of columns of read i.
func (m *Model) columns(i int) int {
	if i < len(m.sides) {
		return m.window[i].classes
	}
	return m.lastRead().classes << len(m.bits)
}

// column returns the last read's column for a history.
func (m *Model) column(h history) int { return int(h.class)<<len(m.bits) | int(h.memory) }

// historyAt undoes column.
func (m *Model) historyAt(column int) history {
	return history{fstfile.Symbol(column >> len(m.bits)), memory(column % (1 << len(m.bits)))}
}

func (m *Model) tabulate(budget int) (tables, error) {
	var cells int64
	for i, r := range m.window {
		cells += int64(len(r.states.states)) * int64(m.columns(i))
	}
	if cells > int64(budget) {
		return nil, fmt.Errorf("%w: the window has %d transitions, and the budget is %d; train again with a lower `Maxent.Size`, or raise `Budget`", fst.ErrBudget, cells, budget)
	}
	t := make(tables, len(m.window))
	for i, r := range m.window {
		t[i] = make([][]fstfile.Symbol, len(r.states.states))
		learn.InParallel(len(t[i]), func(from int) {
			row := make([]fstfile.Symbol, m.columns(i))
			for column := range row {
				if i < len(m.sides) {
					row[column] = m.windowStep(i, fstfile.Symbol(from), fstfile.Symbol(column))
				} else {
					row[column] = fstfile.Symbol(m.choose(fstfile.Symbol(from), m.historyAt(column)))
				}
			}
			t[i][from] = row
		})
	}
	return t, nil
}

// outcomes returns, for each centre, the tags that some context leads to, in no order.
func (t tables) outcomes() (tags [][]fstfile.Tag) {
	for i, rows := range slices.Backward(t) {
		later := tags
		tags = make([][]fstfile.Tag, len(rows))
		for from, row := range rows {
			for _, to := range row {
				if i == len(t)-1 {
					tags[from] = union(tags[from], fstfile.Tag(to))
				} else {
					tags[from] = union(tags[from], later[to]...)
				}
			}
		}
	}
	return tags
}

// union appends the tags that set lacks.
func union(set []fstfile.Tag, tags ...fstfile.Tag) []fstfile.Tag {
	for _, tag := range tags {
		if !slices.Contains(set, tag) {
			set = append(set, tag)
		}
	}
	return set
}
