// Package diagram builds the decision diagrams that sort tokens into classes.
//
// They are ordered and reduced, as in Bryant (1986), and know that a token has
// just one value of each exclusive fact. So every path stands for some token,
// and the product of two diagrams meets exactly the pairs of classes that a
// token can have.
package diagram

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
)

// maxPairs bounds the work of Combine. It also bounds the classes and the
// questions of its result, which together must fit fstfile.MaxTargets.
const maxPairs = fstfile.MaxTargets

// FirstAttribute and the facts after it are the attributes of a query. They are exclusive, and no file has them.
const FirstAttribute fstfile.Fact = 1 << 8

// target is the index of a node or, if negative, the complement of a class.
type target int32

// Question asks whether a fact holds with a value.
type Question struct {
	Fact  fstfile.Fact
	Value int
}

// Compare gives the order in which diagrams ask.
func (q Question) Compare(r Question) int {
	return cmp.Or(cmp.Compare(q.Fact, r.Fact), cmp.Compare(q.Value, r.Value))
}

// last comes after every real question.
var last = Question{Fact: math.MaxUint16}

type node struct {
	Question
	yes, no target
	// rest is where an answer of no to all further questions on this fact leads.
	rest target
}

// Diagram is an immutable decision diagram. In a test, class 1 passes and 0 fails.
type Diagram struct {
	nodes []node
	root  target
}

// Constant returns the diagram that puts every token in one class.
func Constant(class int) *Diagram { return &Diagram{root: ^target(class)} }

// Branch returns the diagram that asks which of n values an exclusive fact has,
// and goes on with the diagram for that value, which asks only about later facts.
func Branch(fact fstfile.Fact, n int, after func(value int) *Diagram) *Diagram {
	b, same := newBuilder(), func(class int) int { return class }
	root := b.insert(after(0), same)
	for value := n - 1; value > 0; value-- {
		root = b.node(Question{fact, value}, b.insert(after(value), same), root)
	}
	return b.finish(root)
}

// AnyOf returns the test that a fact which is not exclusive holds with one of
// the given values, which are in rising order.
func AnyOf(fact fstfile.Fact, values ...int) *Diagram {
	b := newBuilder()
	root := ^target(0)
	for _, value := range slices.Backward(values) {
		root = b.node(Question{fact, value}, ^target(1), root)
	}
	return b.finish(root)
}

func (d *Diagram) question(t target) Question {
	if t < 0 {
		return last
	}
	return d.nodes[t].Question
}

// answer returns where t leads once q, which is not after t's own question, is answered.
func (d *Diagram) answer(t target, q Question) (yes, no target) {
	switch own := d.question(t); {
	case own == q:
		return d.nodes[t].yes, d.nodes[t].no
	case own.Fact == q.Fact && (q.Fact.Exclusive() || q.Fact >= FirstAttribute):
		return d.nodes[t].rest, t
	}
	return t, t
}

type builder struct {
	Diagram
	known map[node]target
}

func newBuilder() *builder { return &builder{known: map[node]target{}} }

func (b *builder) node(q Question, yes, no target) target {
	n := node{Question: q, yes: yes, no: no}
	if n.rest, _ = b.answer(no, q); n.rest == yes {
		return no
	}
	t, ok := b.known[n]
	if !ok {
		t = target(len(b.nodes))
		b.known[n], b.nodes = t, append(b.nodes, n)
	}
	return t
}

func (b *builder) finish(root target) *Diagram { return &Diagram{b.nodes, root} }

// Combine returns the diagram that gives a token the class that join makes of its
// classes in a and b. It calls join once for each pair that some token has, in a
// fixed order. It fails with fst.ErrBudget if the result might not fit a file.
func Combine(a, b *Diagram, join func(x, y int) int) (*Diagram, error) {
	result, done := newBuilder(), map[[2]target]target{}
	var visit func(x, y target) target
	visit = func(x, y target) target {
		t, ok := done[[2]target{x, y}]
		switch {
		case ok:
			return t
		case len(done) > maxPairs:
			return ^target(0)
		case x < 0 && y < 0:
			t = ^target(join(int(^x), int(^y)))
		default:
			q := a.question(x)
			if r := b.question(y); r.Compare(q) < 0 {
				q = r
			}
			xYes, xNo := a.answer(x, q)
			yYes, yNo := b.answer(y, q)
			t = result.node(q, visit(xYes, yYes), visit(xNo, yNo))
		}
		done[[2]target{x, y}] = t
		return t
	}
	root := visit(a.root, b.root)
	if len(done) > maxPairs {
		return nil, fmt.Errorf("%w: it tells too many kinds of token apart", fst.ErrBudget)
	}
	return result.finish(root), nil
}

// Pair is a class of each of two diagrams.
type Pair struct{ A, B int }

// Product returns the diagram that has a class for each pair of classes that a
// token can have in a and b, and those pairs.
func Product(a, b *Diagram) (*Diagram, []Pair, error) {
	var pairs []Pair
	d, err := Combine(a, b, func(x, y int) int {
		pairs = append(pairs, Pair{x, y})
		return len(pairs) - 1
	})
	return d, pairs, err
}

// Rename returns d with each class replaced by what rename makes of it.
func (d *Diagram) Rename(rename func(class int) int) *Diagram {
	b := newBuilder()
	return b.finish(b.insert(d, rename))
}

// insert adds a copy of d with its classes renamed, and returns its root.
func (b *builder) insert(d *Diagram, rename func(class int) int) target {
	copies := make([]target, len(d.nodes))
	follow := func(t target) target {
		if t < 0 {
			return ^target(rename(int(^t)))
		}
		return copies[t]
	}
	for i, n := range d.nodes {
		copies[i] = b.node(n.Question, follow(n.yes), follow(n.no))
	}
	return follow(d.root)
}

// Questions lists, in order, those that d asks.
func (d *Diagram) Questions() []Question {
	questions := make([]Question, len(d.nodes))
	for i, n := range d.nodes {
		questions[i] = n.Question
	}
	slices.SortFunc(questions, Question.Compare)
	return slices.Compact(questions)
}

// Token lists the questions to which the answer is yes.
type Token []Question

// Classify returns the class of a token.
func (d *Diagram) Classify(token Token) int {
	t := d.root
	for t >= 0 {
		n := &d.nodes[t]
		if t = n.no; slices.Contains(token, n.Question) {
			t = n.yes
		}
	}
	return int(^t)
}

// ClassOf is Classify for a diagram that asks only about attributes, given the value of each.
func (d *Diagram) ClassOf(values []int) int {
	t := d.root
	for t >= 0 {
		n := &d.nodes[t]
		if t = n.no; values[n.Fact-FirstAttribute] == n.Value {
			t = n.yes
		}
	}
	return int(^t)
}

// Examples returns a token of each class that has one.
func (d *Diagram) Examples() map[int]Token { return d.ExamplesWith(last) }

// ExamplesWith is Examples among the tokens for which an exclusive fact has a value.
func (d *Diagram) ExamplesWith(given Question) map[int]Token {
	examples, seen := map[int]Token{}, map[target]bool{}
	var visit func(t target, token Token)
	visit = func(t target, token Token) {
		if seen[t] {
			return
		}
		if seen[t] = true; t < 0 {
			examples[int(^t)] = slices.Clone(token)
			return
		}
		n := &d.nodes[t]
		if n.Question != given {
			visit(n.no, token)
		}
		if n.Fact != given.Fact || n.Value == given.Value {
			visit(n.yes, append(token, n.Question))
		}
	}
	visit(d.root, nil)
	return examples
}

// Pack returns d, which has the given number of classes, as a file holds it.
func (d *Diagram) Pack(classes int) fstfile.Diagram {
	place := func(t target) uint16 {
		if t < 0 {
			return uint16(^t)
		}
		return uint16(classes + int(t))
	}
	var cells []uint16
	for _, n := range d.nodes {
		cells = append(cells, uint16(n.Fact), uint16(n.Value), place(n.yes), place(n.no))
	}
	return fstfile.Diagram{Classes: classes, Root: int(place(d.root)), Questions: fstfile.PackCells(cells)}
}
