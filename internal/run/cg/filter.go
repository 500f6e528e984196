package cg

import (
	"slices"

	"github.com/fstag/fstag/internal/fstfile/cgfile"
)

// reach is how far from a rule's target the filter looks.
const reach = 3

// masks has a bit for each of 64 rules. Entry reach+n has those that a cohort allows
// when it stands n places after the target. It fills one cache line.
type masks [2*reach + 2]uint64

// forced is the entry of the rules that are tried at a cohort whatever stands around it:
// every SELECT, if it has a protected reading.
const forced = 2*reach + 1

const masksBytes = 8 * len(masks{})

// layers is how many sets the filter can require of one cohort for one rule. It can
// forbid any number.
const layers = 3

// filter holds conditions that must hold if a rule is to change anything. Each concerns
// the profile of one cohort, at a fixed offset from the target. The filter may let through
// a rule that then fails, but never stops one that would not.
//
// A profile's masks are made in layers. Each starts with the rules that require nothing in
// it, and each set that the cohort matches adds the rules which require that set. A last
// layer gathers the rules that its sets forbid. So the work grows with the sets that
// match, which are few.
type filter struct {
	// start has the layers as they are before any set is added.
	start []masks
	// effects says what each set adds, in each view. used has the sets that add anything.
	effects [views][][]effect
	used    [views]bitset
	// needChoice has the rules that do nothing to a cohort of one reading.
	needChoice []uint64
	// selects has the SELECT rules.
	selects []uint64
}

// effect sets bits in one entry of the layers.
type effect struct {
	masks, entry uint32
	rules        uint64
}

// condition requires or forbids that a set be in a view of the cohort at an offset.
type condition struct {
	offset    int
	view      view
	set       setID
	forbidden bool
}

func newFilter(p *Program) filter {
	size := words(len(p.rules))
	f := filter{start: make([]masks, (layers+1)*size), needChoice: make([]uint64, size), selects: make([]uint64, size)}
	for i := range f.start[:layers*size] {
		for entry := range f.start[i] {
			f.start[i][entry] = ^uint64(0)
		}
	}
	for v := range views {
		f.effects[v], f.used[v] = make([][]effect, len(p.sets)), make(bitset, words(len(p.sets)))
	}
	var conditions []condition
	for i := range p.rules {
		r := &p.rules[i]
		conditions = p.appendConditions(conditions[:0], r)
		f.addRule(i, conditions)
		if r.Action == cgfile.Select {
			f.selects[i/64] |= 1 << (i % 64)
		}
		if r.needsChoice() {
			f.needChoice[i/64] |= 1 << (i % 64)
		}
	}
	return f
}

// needsChoice reports whether the rule passes over a cohort that has only one reading.
func (r *rule) needsChoice() bool {
	return r.Action == cgfile.Select || r.Action <= cgfile.Iff && !r.Unsafe
}

func (f *filter) addRule(number int, conditions []condition) {
	var required [len(masks{})]int
	for _, c := range conditions {
		entry, layer := c.offset+reach, layers
		if !c.forbidden {
			if layer = required[entry]; layer == layers {
				continue
			}
			required[entry]++
		}
		e := effect{uint32(layer*len(f.needChoice) + number/64), uint32(entry), 1 << (number % 64)}
		f.start[e.masks][entry] &^= e.rules
		f.used[c.view].add(c.set)
		// Rules come in order, so an effect on the same word is among the last.
		list := f.effects[c.view][c.set]
		recent := list[max(0, len(list)-len(masks{})):]
		if i := slices.IndexFunc(recent, func(o effect) bool { return o.masks == e.masks && o.entry == e.entry }); i >= 0 {
			recent[i].rules |= e.rules
		} else {
			f.effects[c.view][c.set] = append(list, e)
		}
	}
}

// masksOf returns the masks of a profile, in scratch memory that is as long as start.
func (f *filter) masksOf(p *profile, scratch []masks) []masks {
	copy(scratch, f.start)
	for v := range views {
		sets := p.sets[v]
		// A context that needs one reading is content with the static tags, at any level.
		if p.static != nil && v != inAll && v != inAllPooled {
			sets = slices.Clone(sets)
			sets.or(p.static)
		}
		for s := range sets.within(f.used[v]) {
			for _, e := range f.effects[v][s] {
				scratch[e.masks][e.entry%uint32(len(masks{}))] |= e.rules
			}
		}
	}
	size := len(f.needChoice)
	for i := range size {
		result, second, third, forbidden := &scratch[i], &scratch[size+i], &scratch[2*size+i], &scratch[layers*size+i]
		for entry := range result {
			result[entry] &= second[entry] & third[entry] &^ forbidden[entry]
		}
		if result[forced] = 0; p.guarded {
			result[forced] = f.selects[i]
		}
		if p.single {
			result[reach] &^= f.needChoice[i]
		}
	}
	return scratch[:size]
}

// appendConditions appends the conditions of a rule.
func (p *Program) appendConditions(list []condition, r *rule) []condition {
	some, exact := viewOf(r.Level, false)
	list = append(list, condition{view: some, set: r.Target})
	if r.form != 0 {
		list = append(list, condition{view: inAny, set: r.form})
	}
	// A rule that would hit every reading does nothing.
	if exact && r.needsChoice() && r.Action != cgfile.Iff && !r.eachReading && !r.attaches && p.traits[r.Target]&dynamic == 0 {
		list = append(list, condition{view: some + 1, set: r.Target, forbidden: true})
	}
	if r.Action == cgfile.Iff {
		return list
	}
	for _, id := range r.Contexts {
		list = p.appendChain(list, id)
	}
	return list
}

// maxLinks is how far the filter follows a chain. More would add little, and make loading slow.
const maxLinks = 32

// appendChain appends the conditions of linked contexts, for as long as their places are fixed.
func (p *Program) appendChain(list []condition, id contextID) []condition {
	const (
		moving    = cgfile.Scan | cgfile.ScanAll | cgfile.Absolute | cgfile.SpanLeft | cgfile.SpanRight | cgfile.FromMark
		picky     = cgfile.TargetOnly | cgfile.OthersOnly
		inverting = cgfile.Not | cgfile.Negate
	)
	var seen cgfile.Position
	for offset, links := 0, 0; id != 0 && links < maxLinks; links++ {
		c := &p.grammar.Contexts[id]
		inversion := c.Position & inverting
		if c.Set == 0 || c.Position&moving != 0 || inversion == inverting || inversion == cgfile.Negate && c.Link != 0 {
			break
		}
		offset, seen, id = offset+int(c.Offset), seen|c.Position, c.Link
		v, exact := viewOf(c.Level, c.Position&(cgfile.Careful|picky) == cgfile.Careful)
		switch {
		case offset < -reach || offset > reach:
		case inversion == 0:
			list = append(list, condition{offset, v, c.Set, false})
		case exact && p.traits[c.Set]&dynamic == 0 && c.Position&picky == 0 && seen&cgfile.StopAtOrigin == 0:
			list = append(list, condition{offset, v, c.Set, true})
		}
	}
	return list
}

// requiredSets returns sets that a rule's contexts must match, at places that are not fixed.
func (p *Program) requiredSets(r *rule) (sets []setID) {
	if r.Action == cgfile.Iff || p.protects {
		return nil
	}
	for _, id := range r.Contexts {
		scanned := false
		for links := 0; id != 0 && links < maxLinks; links++ {
			c := &p.grammar.Contexts[id]
			if c.Set == 0 || c.Position&(cgfile.Negate|spanning|cgfile.FromMark) != 0 {
				break
			}
			scanned, id = scanned || c.Position&scanning != 0, c.Link
			if scanned && c.Level == 0 && c.Position&cgfile.Not == 0 && len(sets) < maxLinks && !slices.Contains(sets, c.Set) {
				sets = append(sets, c.Set)
			}
		}
	}
	return sets
}
