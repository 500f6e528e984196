package maxent

import (
	"fmt"
	"runtime"
	"slices"
	"sync"

	"github.com/fstag/fstag/fst"
	"github.com/fstag/fstag/internal/fstfile"
)

// tables holds every answer of windowStep, by read, state and class.
type tables [tagSide + 1][][]fstfile.Symbol

func (m *Model) tabulate(budget int) (*tables, error) {
	var cells int64
	for _, r := range m.window {
		cells += int64(len(r.states.states)) * int64(r.classes)
	}
	if cells > int64(budget) {
		return nil, fmt.Errorf("%w: the window has %d transitions, and the budget is %d; train again with a lower --size, or raise --budget", fst.ErrBudget, cells, budget)
	}
	t := new(tables)
	for i, r := range m.window {
		t[i] = make([][]fstfile.Symbol, len(r.states.states))
		var work sync.WaitGroup
		workers := runtime.GOMAXPROCS(0)
		for first := range workers {
			work.Go(func() {
				for from := first; from < len(t[i]); from += workers {
					t[i][from] = make([]fstfile.Symbol, r.classes)
					for class := range r.classes {
						t[i][from][class] = m.windowStep(i, fstfile.Symbol(from), fstfile.Symbol(class))
					}
				}
			})
		}
		work.Wait()
	}
	return t, nil
}

// outcomes returns, for each centre, the tags that some context leads to, in no order.
func (t *tables) outcomes() (tags [][]fstfile.Tag) {
	for i, rows := range slices.Backward(t[:]) {
		later := tags
		tags = make([][]fstfile.Tag, len(rows))
		for from, row := range rows {
			for _, to := range row {
				if i == tagSide {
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
