package readings

import (
	"bytes"
	"slices"

	"github.com/fstag/fstag/internal/format/analyser"
	"github.com/fstag/fstag/internal/fstfile/cgfile"
)

// glob is a pattern split at its stars, each of which takes one byte or more.
type glob [][]byte

func newGlob(pattern string) glob { return bytes.Split([]byte(pattern), []byte("*")) }

// covers reports whether the pattern matches the whole of text.
func (g glob) covers(text []byte) bool {
	if len(g) == 1 {
		return bytes.Equal(g[0], text)
	}
	text, ok := bytes.CutPrefix(text, g[0])
	if !ok {
		return false
	}
	if text, ok = bytes.CutSuffix(text, g[len(g)-1]); !ok {
		return false
	}
	text, ok = g[1 : len(g)-1].follows(text)
	return ok && len(text) > 0
}

// occursIn reports whether the pattern matches some stretch of text.
func (g glob) occursIn(text []byte) bool {
	_, text, ok := bytes.Cut(text, g[0])
	if ok {
		_, ok = g[1:].follows(text)
	}
	return ok
}

// follows finds each piece in turn, after a gap, and returns the text left.
func (g glob) follows(text []byte) (rest []byte, ok bool) {
	for _, piece := range g {
		if len(text) == 0 {
			return nil, false
		}
		if _, text, ok = bytes.Cut(text[1:], piece); !ok {
			return nil, false
		}
	}
	return text, true
}

type item struct{ lemma, tags glob }

func (it item) matches(p analyser.Part) bool {
	return it.tags.covers(p.Tags) && (it.lemma == nil || it.lemma.covers(p.Head()) || it.lemma.covers(p.Lemma))
}

type label struct {
	name  string
	parts [][]item
}

func (l *label) matches(parts []analyser.Part) bool {
	return slices.EqualFunc(l.parts, parts, func(items []item, p analyser.Part) bool {
		return slices.ContainsFunc(items, func(it item) bool { return it.matches(p) })
	})
}

// Labels matches readings against a tagset definition.
type Labels struct {
	all []label
	// byFirst lists the labels that have an item with a given first tag, and
	// anyFirst those with an item that starts with a wildcard. Both are in order.
	byFirst  map[string][]int
	anyFirst []int
}

// NewLabels prepares the given labels, none of which is without parts.
func NewLabels(labels []cgfile.Label) *Labels {
	ls := &Labels{byFirst: map[string][]int{}}
	for i, l := range labels {
		parts := make([][]item, len(l.Parts))
		for p, items := range l.Parts {
			for _, it := range items {
				parts[p] = append(parts[p], newItem(it))
			}
		}
		ls.all = append(ls.all, label{l.Tag, parts})
		for _, it := range l.Parts[0] {
			if first, _ := analyser.NextTag([]byte(it.Tags)); bytes.IndexByte(first, '*') >= 0 {
				ls.anyFirst = slices.Compact(append(ls.anyFirst, i))
			} else if list := ls.byFirst[string(first)]; len(list) == 0 || list[len(list)-1] != i {
				ls.byFirst[string(first)] = append(list, i)
			}
		}
	}
	return ls
}

func newItem(it cgfile.Item) item {
	if it.Lemma == "" {
		return item{tags: newGlob(it.Tags)}
	}
	return item{newGlob(it.Lemma), newGlob(it.Tags)}
}

// find returns the name of the first label that matches parts, or "".
func (ls *Labels) find(parts []analyser.Part) string {
	first, _ := analyser.NextTag(parts[0].Tags)
	best := len(ls.all)
	for _, list := range [...][]int{ls.byFirst[string(first)], ls.anyFirst} {
		for _, i := range list {
			if i < best && ls.all[i].matches(parts) {
				best = i
				break
			}
		}
	}
	if best == len(ls.all) {
		return ""
	}
	return ls.all[best].name
}

// Append appends the name of r's label. Joined words that no label covers get
// their own labels joined by +. If a word has none, it appends nothing.
func (ls *Labels) Append(dst []byte, r analyser.Reading) []byte {
	if len(ls.all) == 0 {
		return dst
	}
	if name := ls.find(r.Parts); name != "" || len(r.Parts) == 1 {
		return append(dst, name...)
	}
	start := len(dst)
	for i := range r.Parts {
		name := ls.find(r.Parts[i : i+1])
		if name == "" {
			return dst[:start]
		}
		dst = append(append(dst, name...), '+')
	}
	return dst[:len(dst)-1]
}
