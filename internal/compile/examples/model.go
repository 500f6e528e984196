// Package examples is the example-based, or memory-based, tagger: a word gets the tag of the most
// similar cases in the corpus. The cases are stored as an IGTree (Daelemans, van den Bosch and
// Weijters 1997), one for known words and one for unknown ones. The compiled machine gives
// exactly the trees' tags.
package examples

import (
	"github.com/fstag/fstag/internal/compile/lexicon"
	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// feature is one thing that a case says of a word.
type feature uint8

// The features. Those of one kind are numbered outwards.
const (
	// class is the word's ambiguity class, or the word itself if it is frequent.
	class feature = iota
	tagBefore
	tagTwoBefore
	classAfter
	classTwoAfter
	// ending1 is the last letter in lower case, ending2 the last two, and so on.
	ending1
	ending2
	ending3
	beginning
	shape
	features
)

var featureNames = [features]string{"class", "tag-1", "tag-2", "class+1", "class+2", "ending1", "ending2", "ending3", "beginning", "shape"}

// maxSide is the most tags before a word, or classes after it, that a case has.
const maxSide = 2

// values holds a case's features as text. "" is the sentence's edge, or an ending that is
// longer than the word.
type values [features]string

// spell fills in what an unknown word has in place of a class.
func (v *values) spell(word string) {
	letters := []rune(wordform.Fold(word))
	v.spellEnding(wordform.ShapeOf([]byte(word)), letters)
	v[beginning] = string(letters[:min(1, len(letters))])
}

func (v *values) spellEnding(s wordform.Shape, letters []rune) {
	v[shape] = s.String()
	for n := 1; n <= min(int(ending3-ending1)+1, len(letters)); n++ {
		v[ending1+feature(n-1)] = string(letters[len(letters)-n:])
	}
}

// Model is a pair of trees. It implements model.Method.
type Model struct {
	classes        *wordclass.Classes
	known, unknown tree
}

// context returns the features of word i that its neighbours give. tags need only reach to before it.
func (m *Model) context(classes []wordclass.Class, tags []fstfile.Tag, i int) (v values) {
	for d := range maxSide {
		if i-1-d >= 0 {
			v[tagBefore+feature(d)] = m.classes.Tags.Name(tags[i-1-d])
		}
		if i+1+d < len(classes) {
			v[classAfter+feature(d)] = m.classes.Names[classes[i+1+d]]
		}
	}
	return v
}

// Tagset implements model.Method.
func (m *Model) Tagset() *model.Tagset { return m.classes.Tags }

// Tag implements model.Method. It goes from left to right.
func (m *Model) Tag(words []string) []fstfile.Tag {
	classes, tags := make([]wordclass.Class, len(words)), make([]fstfile.Tag, len(words))
	for i, word := range words {
		classes[i] = m.classes.Find(word)
	}
	for i, word := range words {
		v, t := m.context(classes, tags, i), &m.known
		if v[class] = m.classes.Names[classes[i]]; !m.classes.Knows(word) {
			v.spell(word)
			t = &m.unknown
		}
		tags[i] = t.search(&v, m.classes.Sets[classes[i]])
	}
	return tags
}

// Bind implements model.Method. A class that the lexicon makes takes over the cases of the class
// that it comes from.
func (m *Model) Bind(lex *lexicon.Lexicon) (model.Method, error) {
	classes, parents, err := m.classes.Bind(lex)
	if err != nil {
		return nil, err
	}
	heirs := map[string][]string{}
	for heir, parent := range parents {
		heirs[classes.Names[parent]] = append(heirs[classes.Names[parent]], classes.Names[heir])
	}
	bound := &Model{classes, m.known, m.unknown}
	bound.known.root = m.known.root.bequeath(m.known.order, heirs)
	return bound, nil
}

// bequeath returns a copy of a node in which each class's branch also serves its heirs.
func (n *node) bequeath(order []ranked, heirs map[string][]string) *node {
	if len(n.branches) == 0 {
		return n
	}
	copied := &node{n.tag, map[string]*node{}}
	for value, next := range n.branches {
		if order[0].feature != class {
			copied.branches[value] = next.bequeath(order[1:], heirs)
			continue
		}
		for _, name := range append([]string{value}, heirs[value]...) {
			copied.branches[name] = next
		}
	}
	return copied
}
