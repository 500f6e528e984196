package window

import (
	"encoding/binary"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/fstfile"
)

// Plan implements model.Method. Its one stage reads the centre, then the
// neighbours outwards, and its states are the nodes of a decision diagram.
func (m *Model) Plan(budget int) (*model.Plan, error) {
	if m.light != nil {
		if windows := countWindows(m.classes.Sets, m.light[0].span); windows > float64(max(budget, maxSummed)) {
			return nil, m.tooLarge(fmt.Sprintf("sums for %.0f windows, and the budget is %d", windows, budget))
		}
	}
	d := newDiagram(m.size)
	root := m.overlayRows(d, m.base(d, window{}, 0))
	switch transitions, states := m.measure(d, root); {
	case transitions > int64(budget):
		return nil, m.tooLarge(fmt.Sprintf("%d transitions, and the budget is %d", transitions, budget))
	case states > math.MaxUint16:
		return nil, m.tooLarge(fmt.Sprintf("%d states for one word, and the limit is %d", states, math.MaxUint16))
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

// base decides every window as the model does where no row matches. It asks about each that has
// an ambiguous centre, given the places of w before depth.
func (m *Model) base(d *diagram, w window, depth int) ref {
	switch set := m.classes.Sets[w[centre]]; {
	case depth == 0:
	case w[centre] == fstfile.Boundary:
		return fstfile.Boundary
	case len(set) == 1 || m.light == nil:
		return ref(set[0])
	case depth == len(d.places):
		return ref(m.light.decide(m.classes.Sets, w))
	case !d.reads(m.light[0].span, w, depth):
		return m.base(d, w, depth+1)
	}
	arcs := make([]arc, len(m.classes.Sets))
	for class := range arcs {
		w[d.places[depth]] = wordclass.Class(class)
		arcs[class] = arc{wordclass.Class(class), m.base(d, w, depth+1)}
	}
	return d.make(depth, arcs, arcs[0].to)
}

func (m *Model) overlayRows(d *diagram, root ref) ref {
	for _, l := range m.layers {
		if len(l.rows) > 0 {
			root = d.overlay(l, slices.Collect(maps.Keys(l.rows)), 0, root)
		}
	}
	return root
}

// measure counts the transitions of the diagram's machine, and the states of its widest phase.
// Those of a phase are the refs that can be reached at its depth.
func (m *Model) measure(d *diagram, root ref) (transitions int64, widest int) {
	reached := map[ref]bool{root: true}
	for depth := range d.places {
		transitions, widest = transitions+int64(len(reached))*int64(len(m.classes.Sets)), max(widest, len(reached))
		next := map[ref]bool{}
		for r := range reached {
			n := d.at(r, depth)
			next[n.other] = true
			for _, a := range n.arcs {
				next[a.to] = true
			}
		}
		reached = next
	}
	return transitions, widest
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

// ref is a tag, or firstNode plus the index of a node.
type ref int32

const firstNode ref = fstfile.MaxTags + 1

// node branches on the class at one place of the window.
type node struct {
	// depth indexes diagram.places.
	depth int
	// arcs are sorted by class, and none leads to other.
	arcs  []arc
	other ref
}

type arc struct {
	class wordclass.Class
	to    ref
}

func byClass(a, b arc) int { return int(a.class) - int(b.class) }

// diagram is a reduced decision diagram (Bryant 1986) over a window's classes.
// Equal nodes are one, so a node stands for what remains to be decided, and
// all the windows that back off share their nodes.
type diagram struct {
	places []int
	nodes  []node
	unique map[string]ref
	key    []byte
}

func newDiagram(size span) *diagram {
	return &diagram{places: size.places(), unique: map[string]ref{}}
}

// make returns the one ref that branches so. It may change arcs, and does not keep them.
func (d *diagram) make(depth int, arcs []arc, other ref) ref {
	arcs = slices.DeleteFunc(arcs, func(a arc) bool { return a.to == other })
	if len(arcs) == 0 {
		return other
	}
	d.key = binary.LittleEndian.AppendUint32(append(d.key[:0], byte(depth)), uint32(other))
	for _, a := range arcs {
		d.key = binary.LittleEndian.AppendUint32(binary.LittleEndian.AppendUint16(d.key, uint16(a.class)), uint32(a.to))
	}
	r, ok := d.unique[string(d.key)]
	if !ok {
		r = firstNode + ref(len(d.nodes))
		d.unique[string(d.key)] = r
		d.nodes = append(d.nodes, node{depth, slices.Clone(arcs), other})
	}
	return r
}

// at returns how r branches at depth: not at all, if it starts deeper.
func (d *diagram) at(r ref, depth int) node {
	if r < firstNode || d.nodes[r-firstNode].depth != depth {
		return node{depth: depth, other: r}
	}
	return d.nodes[r-firstNode]
}

func (n node) follow(class wordclass.Class) ref {
	if i, ok := slices.BinarySearchFunc(n.arcs, arc{class: class}, byClass); ok {
		return n.arcs[i].to
	}
	return n.other
}

// reads reports whether windows of span s look at the place at depth. They do
// not look past a boundary, where the machine would find another sentence.
func (d *diagram) reads(s span, w window, depth int) bool {
	switch offset := d.places[depth] - centre; {
	case offset < 0:
		return -offset <= s.left && w[centre+offset+1] != fstfile.Boundary
	case offset > 0:
		return offset <= s.right && w[centre+offset-1] != fstfile.Boundary
	}
	return true
}

// overlay decides some windows as their rows in l do, and any other as low does. The windows
// agree in the places before depth.
func (d *diagram) overlay(l layer, windows []window, depth int, low ref) ref {
	if depth == len(d.places) {
		return ref(l.rows[windows[0]])
	}
	n, place := d.at(low, depth), d.places[depth]
	var arcs []arc
	if !d.reads(l.span, windows[0], depth) {
		for _, a := range n.arcs {
			arcs = append(arcs, arc{a.class, d.overlay(l, windows, depth+1, a.to)})
		}
		return d.make(depth, arcs, d.overlay(l, windows, depth+1, n.other))
	}
	agreeing := map[wordclass.Class][]window{}
	for _, w := range windows {
		agreeing[w[place]] = append(agreeing[w[place]], w)
	}
	for class, windows := range agreeing {
		arcs = append(arcs, arc{class, d.overlay(l, windows, depth+1, n.follow(class))})
	}
	for _, a := range n.arcs {
		if agreeing[a.class] == nil {
			arcs = append(arcs, a)
		}
	}
	slices.SortFunc(arcs, byClass)
	return d.make(depth, arcs, n.other)
}
