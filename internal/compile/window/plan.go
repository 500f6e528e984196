package window

import (
	"fmt"
	"math"
	"slices"

	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fstfile"
)

// Plan implements model.Method. Its one stage reads the centre, then the
// neighbours outwards, and its states are the nodes of a decision diagram.
func (m *Model) Plan(budget int) (*model.Plan, error) {
	if m.light != nil {
		if windows := countWindows(m.classes.Sets, m.light.levels[0].span); windows > float64(max(budget, maxSummed)) {
			return nil, m.tooLarge(fmt.Sprintf("sums for %.0f windows, and the budget is %d", windows, budget))
		}
	}
	d := newDiagram(m.size)
	root := m.overlayRows(d, m.base(d))
	if problem := m.exceeds(d, root, budget); problem != "" {
		return nil, m.tooLarge(problem)
	}
	stage := model.Stage{Name: "window", Outputs: m.Tagset().Len()}
	for _, place := range d.places {
		stage.Reads = append(stage.Reads, model.Read{Tape: fstfile.SetTape, Offset: place - centre})
	}
	stage.Step = func(phase int, from model.State, in fstfile.Symbol) (model.State, fstfile.Symbol) {
		r := ref(from)
		if phase == 0 {
			r = root
		}
		if r = d.at(r, phase).follow(in); phase < len(d.places)-1 {
			return model.State(r), 0
		}
		return 0, fstfile.Symbol(r)
	}
	p := m.classes.Plan()
	p.Stages = []model.Stage{stage}
	return p, nil
}

// base decides every window as the model does where no row matches.
func (m *Model) base(d *diagram) ref {
	s := span{}
	if m.light != nil {
		s = m.light.levels[0].span
	}
	bare := Model{classes: m.classes, light: m.light}
	return d.every(s, m.classes.Sets, bare.decide)
}

func (m *Model) overlayRows(d *diagram, root ref) ref {
	for _, l := range m.layers {
		root = d.overlay(d.layer(l), root)
	}
	return root
}

// exceeds says how the diagram's machine would be too large, or returns "".
func (m *Model) exceeds(d *diagram, root ref, budget int) string {
	widths := d.widths(root)
	switch states, transitions := slices.Max(widths), m.transitions(widths); {
	case transitions > int64(budget):
		return fmt.Sprintf("%d transitions, and the budget is %d", transitions, budget)
	case states > math.MaxUint16:
		return fmt.Sprintf("%d states for one word, and the limit is %d", states, math.MaxUint16)
	}
	return ""
}

func (m *Model) transitions(widths []int) (sum int64) {
	for _, states := range widths {
		sum += int64(states) * int64(len(m.classes.Sets))
	}
	return sum
}

func (m *Model) tooLarge(problem string) error {
	return fmt.Errorf("a window of `Window.Left` %d `Window.Right` %d over %d classes needs %s; train again with a lower `Window.Left`, `Window.Right` or `OwnWords`",
		m.size.left, m.size.right, len(m.classes.Sets)-1, problem)
}

// countWindows counts the windows of span s that have an ambiguous centre.
func countWindows(sets [][]fstfile.Tag, s span) float64 {
	ambiguous := 0.0
	for _, set := range sets {
		if len(set) > 1 {
			ambiguous++
		}
	}
	return ambiguous * math.Pow(float64(len(sets)), float64(s.neighbours()))
}
