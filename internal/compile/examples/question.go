package examples

import (
	"cmp"
	"encoding/binary"
	"maps"
	"slices"

	"github.com/fstag/fstag/internal/fstfile"
)

// question is what is left of a tree once some features are known. A machine can learn them in
// another order than the tree tests them, and its state is then such a question. Equal questions
// are one value, so they compare by address.
type question struct {
	id uint32
	// answer is a leaf's. Any other question tests feature.
	answer    fstfile.Tag
	feature   feature
	branches  map[string]*question
	otherwise *question
	// asks has a bit for each feature that it or a later question tests.
	asks uint16
}

// questions makes each distinct question once.
type questions struct {
	made map[string]*question
	// derived remembers what a question becomes, given a feature's value.
	derived map[derivation]*question
}

type derivation struct {
	from    *question
	feature feature
	value   string
}

// intern returns the one question that is equal to q.
func (qs *questions) intern(q question) *question {
	key := binary.AppendUvarint(nil, uint64(q.answer))
	if q.otherwise != nil {
		if maps.DeleteFunc(q.branches, func(_ string, next *question) bool { return next == q.otherwise }); len(q.branches) == 0 {
			return q.otherwise
		}
		key, q.asks = binary.AppendUvarint(append(key, byte(q.feature)), uint64(q.otherwise.id)), 1<<q.feature|q.otherwise.asks
		for _, value := range slices.Sorted(maps.Keys(q.branches)) {
			key = append(binary.AppendUvarint(key, uint64(len(value))), value...)
			key, q.asks = binary.AppendUvarint(key, uint64(q.branches[value].id)), q.asks|q.branches[value].asks
		}
	}
	if qs.made[string(key)] == nil {
		q.id = uint32(len(qs.made))
		qs.made[string(key)] = &q
	}
	return qs.made[string(key)]
}

// of is tree.search from a node on, for a word of which v has only the class, the shape and the
// endings. answer is that of the nodes above. It returns what is left to ask.
func (qs *questions) of(n *node, order []ranked, v *values, possible []fstfile.Tag, answer fstfile.Tag) *question {
	if n != nil && slices.Contains(possible, n.tag) {
		answer = n.tag
	}
	if n == nil || len(n.branches) == 0 || len(possible) == 1 {
		return qs.intern(question{answer: answer})
	}
	f := order[0].feature
	if f == class || f == shape || ending1 <= f && f <= ending3 {
		return qs.of(n.branches[v[f]], order[1:], v, possible, answer)
	}
	q := question{feature: f, branches: map[string]*question{}, otherwise: qs.intern(question{answer: answer})}
	for value, next := range n.branches {
		q.branches[value] = qs.of(next, order[1:], v, possible, answer)
	}
	return qs.intern(q)
}

// given returns what is left of q once a feature has a value.
func (qs *questions) given(q *question, f feature, value string) *question {
	switch {
	case q.asks&(1<<f) == 0:
		return q
	case q.feature == f:
		return cmp.Or(q.branches[value], q.otherwise)
	}
	d := derivation{q, f, value}
	if qs.derived[d] == nil {
		left := question{feature: q.feature, branches: map[string]*question{}, otherwise: qs.given(q.otherwise, f, value)}
		for branch, next := range q.branches {
			left.branches[branch] = qs.given(next, f, value)
		}
		qs.derived[d] = qs.intern(left)
	}
	return qs.derived[d]
}
