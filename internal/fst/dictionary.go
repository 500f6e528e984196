package fst

import (
	"fmt"
	"iter"
	"slices"
)

// Dictionary is the minimal acceptor of a finite set of byte strings, each with a
// label. It stores only the arcs that it has.
type Dictionary struct {
	// Nodes stand in the order in which they were finished, so the start is last.
	labels []Label
	first  []int32 // the arcs of node i are arcs[first[i]:first[i+1]]
	arcs   []byteArc
}

type byteArc struct {
	in byte
	to int32
}

// States counts the states.
func (d *Dictionary) States() int { return len(d.labels) }

// Label implements Machine.
func (d *Dictionary) Label(s State) Label { return d.labels[d.flip(int32(s))] }

// Arcs implements Machine.
func (d *Dictionary) Arcs(s State) iter.Seq[Arc] {
	return func(yield func(Arc) bool) {
		for _, arc := range d.arcsOf(d.flip(int32(s))) {
			if !yield(Arc{Symbol(arc.in), Epsilon, State(d.flip(arc.to))}) {
				return
			}
		}
	}
}

// flip turns a state into its node, and a node into its state.
func (d *Dictionary) flip(i int32) int32 { return int32(len(d.labels)) - 1 - i }

func (d *Dictionary) arcsOf(node int32) []byteArc { return d.arcs[d.first[node]:d.first[node+1]] }

// NewDictionary builds the dictionary of the given keys, which must come in
// strictly rising order of their bytes. Keys labelled Reject are left out.
//
// It follows the incremental construction of Daciuk, Mihov, Watson and Watson:
// only the path of the latest key is ever unminimized. So time is linear in the
// keys' length, and memory in the result's size.
func NewDictionary(sorted iter.Seq2[string, Label]) (*Dictionary, error) {
	b := dictionaryBuilder{
		dict:     &Dictionary{first: []int32{0}},
		register: map[uint64]int32{},
		path:     make([]openNode, 1),
	}
	started := false
	for key, label := range sorted {
		if label == Reject {
			continue
		}
		if started && key <= b.key {
			return nil, fmt.Errorf("the keys are out of order: %q follows %q", key, b.key)
		}
		b.add(key, label)
		started = true
	}
	b.closeDownTo(0)
	b.finish(&b.path[0])
	return b.dict, nil
}

type dictionaryBuilder struct {
	dict     *Dictionary
	register map[uint64]int32 // finished nodes by hash, probed linearly
	key      string
	path     []openNode // path[i] is where key[:i] leads; the rest is spare
}

type openNode struct {
	label Label
	arcs  []byteArc
}

func (b *dictionaryBuilder) add(key string, label Label) {
	shared := 0
	for shared < min(len(key), len(b.key)) && key[shared] == b.key[shared] {
		shared++
	}
	b.closeDownTo(shared)
	for len(b.path) <= len(key) {
		b.path = append(b.path, openNode{})
	}
	b.key, b.path[len(key)].label = key, label
}

// closeDownTo finishes the nodes that lie deeper than depth.
func (b *dictionaryBuilder) closeDownTo(depth int) {
	for i := len(b.key); i > depth; i-- {
		parent := &b.path[i-1]
		parent.arcs = append(parent.arcs, byteArc{b.key[i-1], b.finish(&b.path[i])})
		b.path[i] = openNode{arcs: b.path[i].arcs[:0]}
	}
}

// finish returns the finished node that equals n, which it adds if there is none.
func (b *dictionaryBuilder) finish(n *openNode) int32 {
	d := b.dict
	hash := mix(0, n.label)
	for _, arc := range n.arcs {
		hash = mix(mix(hash, int32(arc.in)), arc.to)
	}
	for ; ; hash++ {
		node, ok := b.register[hash]
		if !ok {
			break
		}
		if d.labels[node] == n.label && slices.Equal(d.arcsOf(node), n.arcs) {
			return node
		}
	}
	node := int32(len(d.labels))
	b.register[hash] = node
	d.labels = append(d.labels, n.label)
	d.arcs = append(d.arcs, n.arcs...)
	d.first = append(d.first, int32(len(d.arcs)))
	return node
}
