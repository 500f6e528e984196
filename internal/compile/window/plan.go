package window

import (
	"encoding/binary"
	"fmt"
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

// ref is a tag, undecided, or firstNode plus the index of a node.
type ref int32

const (
	undecided ref = -1
	firstNode ref = fstfile.MaxTags + 1
)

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

// diagram is a reduced decision diagram (Bryant 1986) over a window's classes.
// Equal nodes are one, so a node stands for what remains to be decided, and
// all the windows that back off share their nodes.
type diagram struct {
	places   []int
	nodes    []node
	unique   map[string]ref
	overlays map[[2]ref]ref
	key      []byte
}

func newDiagram(size span) *diagram {
	return &diagram{places: size.places(), unique: map[string]ref{}, overlays: map[[2]ref]ref{}}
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

func (d *diagram) depth(r ref) int {
	if r < firstNode {
		return len(d.places)
	}
	return d.nodes[r-firstNode].depth
}

// at returns how r branches at depth: not at all, if it starts deeper.
func (d *diagram) at(r ref, depth int) node {
	if d.depth(r) != depth {
		return node{depth: depth, other: r}
	}
	return d.nodes[r-firstNode]
}

func (n node) follow(class wordclass.Class) ref {
	if i, ok := slices.BinarySearchFunc(n.arcs, class, func(a arc, c wordclass.Class) int { return int(a.class) - int(c) }); ok {
		return n.arcs[i].to
	}
	return n.other
}

// overlay decides as high does, and as low does where high is undecided.
func (d *diagram) overlay(high, low ref) ref {
	switch {
	case high == undecided:
		return low
	case high < firstNode:
		return high
	}
	if r, ok := d.overlays[[2]ref{high, low}]; ok {
		return r
	}
	depth := min(d.depth(high), d.depth(low))
	h, l := d.at(high, depth), d.at(low, depth)
	arcs := slices.Concat(h.arcs, l.arcs)
	slices.SortFunc(arcs, func(a, b arc) int { return int(a.class) - int(b.class) })
	arcs = slices.CompactFunc(arcs, func(a, b arc) bool { return a.class == b.class })
	for i, a := range arcs {
		arcs[i].to = d.overlay(h.follow(a.class), l.follow(a.class))
	}
	r := d.make(depth, arcs, d.overlay(h.other, l.other))
	d.overlays[[2]ref{high, low}] = r
	return r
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

// layer decides the windows that have a row in l.
func (d *diagram) layer(l layer) ref {
	var build func(windows []window, depth int) ref
	build = func(windows []window, depth int) ref {
		switch {
		case len(windows) == 0:
			return undecided
		case depth == len(d.places):
			return ref(l.rows[windows[0]])
		case !d.reads(l.span, windows[0], depth):
			return build(windows, depth+1)
		}
		place := d.places[depth]
		slices.SortFunc(windows, func(a, b window) int { return int(a[place]) - int(b[place]) })
		var arcs []arc
		for len(windows) > 0 {
			class, n := windows[0][place], 1
			for n < len(windows) && windows[n][place] == class {
				n++
			}
			arcs, windows = append(arcs, arc{class, build(windows[:n], depth+1)}), windows[n:]
		}
		return d.make(depth, arcs, undecided)
	}
	return build(sortedWindows(l.rows), 0)
}

// every asks decide about each window of span s with an ambiguous centre.
func (d *diagram) every(s span, sets [][]fstfile.Tag, decide func(window) fstfile.Tag) ref {
	var build func(w window, depth int) ref
	build = func(w window, depth int) ref {
		switch {
		case depth > 0 && w[centre] == fstfile.Boundary:
			return fstfile.Boundary
		case depth > 0 && len(sets[w[centre]]) == 1:
			return ref(sets[w[centre]][0])
		case depth == len(d.places):
			return ref(decide(w))
		case !d.reads(s, w, depth):
			return build(w, depth+1)
		}
		arcs := make([]arc, len(sets))
		for class := range arcs {
			w[d.places[depth]] = wordclass.Class(class)
			arcs[class] = arc{wordclass.Class(class), build(w, depth+1)}
		}
		return d.make(depth, arcs, arcs[0].to)
	}
	return build(window{}, 0)
}

// widths counts the refs that can be reached at each depth: the states of each phase.
func (d *diagram) widths(root ref) []int {
	var widths []int
	reached := map[ref]bool{root: true}
	for depth := range d.places {
		widths = append(widths, len(reached))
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
	return widths
}
