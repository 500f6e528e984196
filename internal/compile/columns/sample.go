package columns

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// sample is the training text, as numbers.
type sample struct {
	tags *model.Tagset
	// labels lists the bundles by tag, and those of tag t run from first[t] to first[t+1].
	labels []label
	first  []symbol
	// parts lists those of each bundle, and attributes gives the number of each part's name.
	parts      [][]part
	attributes []int32
	// tokens has a zero before each sentence, and after the last.
	tokens []token
	uses   fst.Numbering[use, int32]
	// shapes holds the plainest shape of each lower-case form.
	shapes map[string]wordform.Shape
}

// label is a bundle of one tag.
type label struct {
	tag fstfile.Tag
	Bundle
}

// use is a lower-case form with a tag.
type use struct {
	form string
	tag  fstfile.Tag
}

// token is a word of the text. Its bundle is 0 if the text does not give it.
type token struct {
	use    int32
	bundle symbol
	weight float32
}

// part numbers something that bundles share, such as a case.
type part int32

// listLabels numbers the labels, and splits them into parts. A tag that only a lexicon has gets an empty bundle.
func (s *sample) listLabels(labels map[label]symbol) {
	all := slices.SortedFunc(maps.Keys(labels), func(a, b label) int {
		return cmp.Or(cmp.Compare(a.Feats, b.Feats), cmp.Compare(a.XPOS, b.XPOS))
	})
	s.labels, s.first = []label{{}}, []symbol{0, 1}
	for tag := fstfile.Tag(1); int(tag) < s.tags.Len(); tag++ {
		own := slices.DeleteFunc(slices.Clone(all), func(l label) bool { return l.tag != tag })
		if len(own) == 0 {
			own = []label{{tag: tag}}
		}
		s.labels = append(s.labels, own...)
		s.first = append(s.first, symbol(len(s.labels)))
	}
	var parts, names fst.Numbering[string, int32]
	s.parts = make([][]part, len(s.labels))
	for i, l := range s.labels {
		labels[l] = symbol(i)
		for _, p := range l.split() {
			s.parts[i] = append(s.parts[i], part(parts.Number(p)))
		}
	}
	for _, p := range parts.Keys {
		name, _, _ := strings.Cut(p, "=")
		s.attributes = append(s.attributes, names.Number(name))
	}
}

// split returns the parts of a label, each as name=value. The features in which words agree
// are also taken together.
func (l label) split() []string {
	parts := []string{fmt.Sprint("features=", l.tag, l.Feats), "xpos=" + l.XPOS}
	values := map[string]string{}
	for feature := range strings.SplitSeq(l.Feats, "|") {
		name, value, _ := strings.Cut(feature, "=")
		parts, values[name] = append(parts, feature), value
	}
	for _, names := range [][]string{{"Case", "Number"}, {"Gender", "Number"}, {"Person", "Number"}, {"Case", "Gender", "Number"}} {
		joint := make([]string, len(names))
		for i, name := range names {
			joint[i] = values[name]
		}
		if !slices.Contains(joint, "") {
			parts = append(parts, fmt.Sprint(names, "=", joint))
		}
	}
	return parts
}

func (s *sample) tagOf(b belief) fstfile.Tag { return s.labels[b[0].bundle].tag }
