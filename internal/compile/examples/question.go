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
	// answers are a leaf's, as tree.search returns them. Any other question tests feature.
	answers   []fstfile.Tag
	feature   feature
	branches  map[string]*question
	otherwise *question
	// asks has a bit for each feature that it or a later question tests.
	asks uint16
}

// questions makes each distinct question once.
type questions struct {
	made map[string]*question
	// derived remembers what a question becomes, given a feature's value or a class's tags.
	derived map[derivation]*question
}

type derivation struct {
	from    *question
	feature feature
	value   string
}

func newQuestions() *questions {
	return &questions{made: map[string]*question{}, derived: map[derivation]*question{}}
}

// intern returns the one question that is equal to q.
func (qs *questions) intern(q question) *question {
	var key []byte
	for _, tag := range q.answers {
		key = binary.AppendUvarint(append(key, byte(features)), uint64(tag))
	}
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

// of returns the question that a node asks. above are the answers of the nodes above it.
func (qs *questions) of(n *node, order []ranked, above []fstfile.Tag) *question {
	answers := append([]fstfile.Tag{n.tag}, slices.DeleteFunc(slices.Clone(above), func(tag fstfile.Tag) bool { return tag == n.tag })...)
	leaf := qs.intern(question{answers: answers})
	if len(n.branches) == 0 {
		return leaf
	}
	q := question{feature: order[0].feature, branches: map[string]*question{}, otherwise: leaf}
	for value, next := range n.branches {
		q.branches[value] = qs.of(next, order[1:], answers)
	}
	return qs.intern(q)
}

// given returns what is left of q once a feature has a value.
func (qs *questions) given(q *question, f feature, value string) *question {
	return qs.rewrite(derivation{q, f, value}, func(q *question) *question {
		switch {
		case q.asks&(1<<f) == 0:
			return q
		case q.feature == f:
			return cmp.Or(q.branches[value], q.otherwise)
		}
		return nil
	})
}

// within returns q with one answer at each leaf, which is among the possible tags of the named class.
func (qs *questions) within(q *question, name string, possible []fstfile.Tag) *question {
	return qs.rewrite(derivation{q, features, name}, func(q *question) *question {
		if q.otherwise != nil && len(possible) > 1 {
			return nil
		}
		return qs.intern(question{answers: []fstfile.Tag{firstPossible(q.answers, possible)}})
	})
}

// rewrite replaces each of the highest questions that settle has a replacement for.
func (qs *questions) rewrite(d derivation, settle func(*question) *question) *question {
	if left := settle(d.from); left != nil {
		return left
	}
	if qs.derived[d] == nil {
		q := question{feature: d.from.feature, branches: map[string]*question{}}
		for value, next := range d.from.branches {
			q.branches[value] = qs.rewrite(derivation{next, d.feature, d.value}, settle)
		}
		q.otherwise = qs.rewrite(derivation{d.from.otherwise, d.feature, d.value}, settle)
		qs.derived[d] = qs.intern(q)
	}
	return qs.derived[d]
}
