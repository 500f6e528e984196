package examples

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/compile/jsonfile"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// file is the JSON form of a Model, as docs/reference/model-format.md describes it.
type file struct {
	Known   treeFile `json:"known-cases"`
	Unknown treeFile `json:"unknown-cases"`
	wordclass.ClassesFile
}

type treeFile struct {
	Features []featureFile `json:"features"`
	Tree     nodeFile      `json:"tree"`
}

type featureFile struct {
	Name   string  `json:"name"`
	Weight float64 `json:"weight"`
}

type nodeFile struct {
	Tag      string              `json:"tag"`
	Branches map[string]nodeFile `json:"if,omitempty"`
}

// MarshalJSON implements model.Method.
func (m *Model) MarshalJSON() ([]byte, error) {
	return json.Marshal(file{m.writeTree(m.known), m.writeTree(m.unknown), m.classes.File()})
}

func (m *Model) writeTree(t tree) (f treeFile) {
	for _, r := range t.order {
		f.Features = append(f.Features, featureFile{featureNames[r.feature], r.weight})
	}
	f.Tree = m.writeNode(t.root)
	return f
}

func (m *Model) writeNode(n *node) nodeFile {
	f := nodeFile{m.classes.Tags.Name(n.tag), map[string]nodeFile{}}
	for value, next := range n.branches {
		f.Branches[value] = m.writeNode(next)
	}
	return f
}

// Decode reads and checks the JSON form of a Model.
func Decode(data []byte, tags *model.Tagset) (*Model, error) {
	var f file
	err := jsonfile.Unmarshal(data, &f)
	if err != nil {
		return nil, err
	}
	m := &Model{}
	if m.classes, err = f.Read(tags); err != nil {
		return nil, err
	}
	if m.known, err = m.readTree(f.Known, class, classTwoAfter); err != nil {
		return nil, fmt.Errorf("known-cases: %w", err)
	}
	if m.unknown, err = m.readTree(f.Unknown, tagBefore, shape); err != nil {
		return nil, fmt.Errorf("unknown-cases: %w", err)
	}
	return m, nil
}

// readTree reads a tree that may test the features from first to last.
func (m *Model) readTree(f treeFile, first, last feature) (t tree, err error) {
	for _, named := range f.Features {
		i := slices.Index(featureNames[first:last+1], named.Name)
		if i < 0 || t.tests(first+feature(i)) {
			return t, fmt.Errorf("features: %q is repeated, or is not one of %v", named.Name, featureNames[first:last+1])
		}
		t.order = append(t.order, ranked{first + feature(i), named.Weight})
	}
	if t.root, err = m.readNode(f.Tree, t.order); err != nil {
		return t, fmt.Errorf("tree: %w", err)
	}
	return t, nil
}

func (t *tree) tests(f feature) bool {
	return slices.ContainsFunc(t.order, func(r ranked) bool { return r.feature == f })
}

func (m *Model) readNode(f nodeFile, order []ranked) (*node, error) {
	tags, err := wordclass.ReadTags(m.classes.Tags, []string{f.Tag})
	if err != nil {
		return nil, err
	}
	if len(order) == 0 && len(f.Branches) > 0 {
		return nil, errors.New("there are branches, and no feature is left to test")
	}
	n := &node{tags[0], map[string]*node{}}
	for _, value := range slices.Sorted(maps.Keys(f.Branches)) {
		if !m.isValue(order[0].feature, value) {
			return nil, fmt.Errorf("%q is no value of the feature %s", value, featureNames[order[0].feature])
		}
		if n.branches[value], err = m.readNode(f.Branches[value], order[1:]); err != nil {
			return nil, fmt.Errorf("if[%q]: %w", value, err)
		}
	}
	return n, nil
}

func (m *Model) isValue(f feature, value string) bool {
	switch f {
	case tagBefore, tagTwoBefore:
		_, ok := m.classes.Tags.Find(value)
		return ok
	case ending1, ending2, ending3:
		return utf8.RuneCountInString(value) == int(f-ending1)+1
	case beginning:
		return utf8.RuneCountInString(value) == 1
	case shape:
		return slices.Contains(wordform.ShapeNames(), value)
	}
	// Classes that were read from a file are in the order of their names, but for one that was added.
	_, ok := slices.BinarySearch(m.classes.Names, value)
	return ok || slices.Contains(m.classes.Names, value)
}
