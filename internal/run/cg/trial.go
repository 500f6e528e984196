package cg

import "slices"

// trial is what a rule remembers while it is tried on one reading.
type trial struct {
	// interpreted has the traits of the sets that a reading's class cannot decide. With
	// plain, it can decide none.
	interpreted traits
	plain       bool

	bindings []binding
	// wildcards has the lemma, the word form and the <secondary> tag that a wildcard within $$
	// has met first. As in CG-3, no failure undoes that.
	wildcards [3]string
	// groups has what patterns have captured, in order.
	groups []string
	// target is the reading in hand. T looks only at it, and t only at the others.
	target *reading
	// leftmost and rightmost bound the places where contexts within templates have started.
	leftmost, rightmost place
	inTemplate          bool
	// mark is where x starts from, and attached is where A last matched.
	mark, attached place
	// chosen has the readings there that the context with A matched.
	chosen map[*reading]bool
}

// binding says that, within $$, a set may match only one member of one list. For a set
// with &&, it names one of the operands that may match, and member is -1.
type binding struct {
	set, list setID
	member    int
}

// maxGroups is how many captures a varstring can name: $1 to $9.
const maxGroups = 9

func (t *trial) start(interpreted traits, plain bool) {
	t.interpreted, t.plain, t.wildcards = interpreted, plain, [3]string{}
	t.restore(memory{})
}

// byClass reports whether a reading's class decides a set with the given traits.
func (t *trial) byClass(of traits) bool { return of&t.interpreted == 0 && !t.plain }

// memory marks how much a trial has remembered, so that a failed match can be undone.
type memory struct{ bindings, groups int }

func (t *trial) save() memory { return memory{len(t.bindings), len(t.groups)} }

func (t *trial) restore(m memory) {
	t.bindings, t.groups = t.bindings[:m.bindings], t.groups[:m.groups]
}

// resume goes back to what the trial remembered when it found a hit.
func (t *trial) resume(h hit) {
	t.bindings, t.groups = append(t.bindings[:0], h.bindings...), append(t.groups[:0], h.groups...)
}

func (t *trial) add(b binding) { t.bindings = append(t.bindings, b) }

// bound returns the latest binding of a set.
func (t *trial) bound(set setID) (binding, bool) {
	for _, b := range slices.Backward(t.bindings) {
		if b.set == set {
			return b, b.member >= 0
		}
	}
	return binding{}, false
}

// bind reports whether b agrees with what its set is bound to. An unbound set takes it.
func (t *trial) bind(b binding) bool {
	if old, ok := t.bound(b.set); ok {
		return old == b
	}
	t.add(b)
	return true
}

// share gives all the operands of an expression the binding of the first that has one, so
// that no other of them can match.
func (t *trial) share(operands []setID) {
	for _, operand := range operands {
		first, ok := t.bound(operand)
		if !ok {
			continue
		}
		for _, first.set = range operands {
			if old, ok := t.bound(first.set); !ok || old != first {
				t.add(first)
			}
		}
		return
	}
}
