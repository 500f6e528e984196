package cg

import (
	"errors"

	"github.com/fstag/fstag/internal/format/analyser"
)

// Options says how a machine reads, runs and writes.
type Options struct {
	Format analyser.Format
	Style  Style
	// CacheBytes is about how much memory the machine's cache may take.
	CacheBytes int
	// Plain turns off every fast path. It changes no output.
	Plain bool
	// Steps, if not 0, replaces the limit on the work for one window.
	Steps int
}

// Style has the flags of cg-proc, which concern only Apertium streams.
type Style struct {
	// SurfaceCase gives lemmas the case of the surface form: -w.
	SurfaceCase bool
	// First writes only a cohort's first reading: -1.
	First bool
	// NoSurface leaves out the surface form: -n.
	NoSurface bool
	// Generate writes lemmas alone, with no ^, $ or tags: -g.
	Generate bool
}

// Machine runs a program on the blocks of one stream. It is for one goroutine. After an
// error, it is of no more use.
type Machine struct {
	program *Program
	options Options
	cache   cache
	// opening stands before the first cohort of every window.
	opening   *unit
	lastClass classID

	stream
	// cohorts has the windows that are held, one after another. current is the one that
	// rules are working on, and target the cohort in hand.
	cohorts []cohort
	windows []window
	current window
	target  place
	commands

	passes
	candidates
	trial trial
	// pending has the links that go on where a template or an alternative ends.
	pending []contextID
	// latest is the place that a context has looked at last.
	latest place
	// tracer is nil unless the run is being explained.
	tracer *tracer

	// err is the fault that ends the run. The others count towards the limits.
	err          error
	depth, steps int
	growth       int

	scratch
}

// scratch is memory that is used within one call.
type scratch struct {
	parsed                           analyser.Cohort
	key, folded, joinedTags, printed []byte
	found                            []tagID
	ids                              []classID
	hasTag                           []bool
	noSets, scratchSets, pendingSets bitset
	scratchMasks                     []masks
	indexes                          []int
	hits                             []hit
	ordered                          []*reading
}

// Limits that stop a grammar which loops, or whose work grows without bound. They are far
// beyond what any known grammar needs.
const (
	// maxPasses is also where CG-3 gives up on a section.
	maxPasses = 1000
	// maxDepth bounds the nesting of templates, links and sets.
	maxDepth = 2000
	// maxSteps bounds the cohorts and tags that are looked at for one window.
	maxSteps = 1 << 29
	// maxGrowth bounds the bytes that rules add to one window.
	maxGrowth = 4 << 20
)

var (
	errTooDeep = errors.New("its templates or sets are nested more than 2000 deep, so the grammar seems to loop")
	errTooSlow = errors.New("its contexts take too many steps on one window")
	errGrowth  = errors.New("rules have added over 4 MiB to one window, so the grammar seems to loop")
)

// NewMachine returns a machine at the start of a stream.
func (p *Program) NewMachine(o Options) *Machine {
	if o.Steps == 0 {
		o.Steps = maxSteps
	}
	m := &Machine{program: p, options: o, cache: newCache(), steps: o.Steps}
	m.variables = map[string]string{}
	size := words(len(p.sets))
	m.noSets, m.scratchSets, m.pendingSets = make(bitset, size), make(bitset, size), make(bitset, size)
	m.hasTag, m.scratchMasks = make([]bool, len(p.grammar.Tags)), make([]masks, len(p.filter.start))
	m.present, m.lines.numbers = make(bitset, size), map[masks]int32{}
	for v := range views {
		m.outside.sets[v] = m.noSets
	}
	m.settled = make([]uint64, words(len(p.rules)))
	m.opening = m.newOpening()
	return m
}

// fail notes the run's first fault. Every later step fails, so that all loops end at once.
func (m *Machine) fail(err error) {
	if m.steps = -1; m.err == nil {
		m.err = err
	}
}

// step counts a little work, and reports whether the run may go on.
func (m *Machine) step() bool {
	if m.steps--; m.steps < 0 {
		m.fail(errTooSlow)
		return false
	}
	return true
}

// grow counts bytes that a rule adds to the window, or takes from it.
func (m *Machine) grow(bytes int) {
	if m.growth += bytes; m.growth > maxGrowth {
		m.fail(errGrowth)
	}
}
