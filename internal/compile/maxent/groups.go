package maxent

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"github.com/fstag/fstag/internal/compile/wordclass"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// groups sorts the words being tagged by how they react to context. Each group
// has its own weights for context classes, and belongs to a family, whose
// weights it shares.
type groups struct {
	byName map[string]group
	names  []string
	family []group
	// barred lists, by group, the tags that its words cannot take.
	barred map[group][]fstfile.Tag
}

// add makes a group in a family, or a family if that is 0.
func (g *groups) add(name string, family group) {
	g.byName[name] = group(len(g.names))
	g.names, g.family = append(g.names, name), append(g.family, cmp.Or(family, g.byName[name]))
}

// familyName names the broad kind of a word: its casing, and whether it is known. An unknown
// word with no letter or digit is in a family apart.
func familyName(shape wordform.Shape, known bool) string {
	switch {
	case known:
		return "known " + casing(shape)
	case isMark(shape):
		return "unknown mark"
	}
	return "unknown " + casing(shape)
}

func isMark(shape wordform.Shape) bool {
	return shape == wordform.Punctuation || shape == wordform.Symbols
}

// groupNames lists the groups that v could be in, from the narrowest to its family.
func groupNames(v *wordType) []string {
	family := familyName(v.shape, len(v.known) > 0)
	if len(v.known) == 0 {
		return []string{family}
	}
	tags := strconv.Itoa(int(v.known[0].tag))
	names := []string{family + " word " + v.fold}
	if len(v.known) > 1 && grade(v.known[1].count, v.known.total()) < 6 {
		names = append(names, family+" tags "+strconv.Itoa(int(min(v.known[0].tag, v.known[1].tag)))+" "+strconv.Itoa(int(max(v.known[0].tag, v.known[1].tag))))
	}
	return append(names, family+" tags "+tags, family)
}

// leastMisses is the fewest errors of the commonest tag that earn a group.
const leastMisses = 20

// newGroups gives a group to the words, and then the sets of tags, for which
// the commonest tag is most often wrong. Group 0 is left for the states that are sure of one tag.
func newGroups(s *sample, k int) *groups {
	g := &groups{byName: map[string]group{}, names: []string{"all"}, family: []group{0}}
	for shape := range wordform.Shapes {
		for _, known := range []bool{true, false} {
			if name := familyName(shape, known); g.byName[name] == 0 {
				g.add(name, 0)
			}
		}
	}
	misses := map[*wordType]int{}
	for _, t := range s.text {
		if len(t.known) > 0 && t.known[0].tag != t.tag {
			misses[t.wordType]++
		}
	}
	for level := range 3 {
		counts, families := map[string]int{}, map[string]group{}
		for v, n := range misses {
			if names := groupNames(v); level < len(names)-1 && g.family[g.of(v)] == g.of(v) {
				counts[names[level]] += n
				families[names[level]] = g.of(v)
			}
		}
		maps.DeleteFunc(counts, func(_ string, n int) bool { return n < leastMisses })
		for _, name := range wordclass.Commonest(counts, k) {
			g.add(name, families[name])
		}
	}
	for _, v := range s.types {
		v.group = g.of(v)
	}
	marks := markTags(s.whole, s.tags.Len())
	g.barred = map[group][]fstfile.Tag{}
	for shape := range wordform.Shapes {
		if !isMark(shape) {
			g.barred[g.byName[familyName(shape, false)]] = marks
		}
	}
	return g
}

// markTags returns the tags that the corpus gives to little but punctuation and symbols, unless
// that is all of them. An unknown word never takes one. If it could, a word of an unseen script
// would, since like a mark it has no ending or beginning that the corpus knows.
func markTags(e *evidence, tags int) (marks []fstfile.Tag) {
	const leastPercent = 75
	all, asMark := make([]int, tags), make([]int, tags)
	for form, counts := range e.forms {
		for _, c := range counts {
			if all[c.tag] += int(c.count); isMark(wordform.ShapeOf([]byte(form))) {
				asMark[c.tag] += int(c.count)
			}
		}
	}
	words := false
	for tag, n := range all {
		if n > 0 && 100*asMark[tag] >= leastPercent*n {
			marks = append(marks, fstfile.Tag(tag))
		} else {
			words = words || n > 0
		}
	}
	if !words {
		return nil
	}
	return marks
}

func (g *groups) of(v *wordType) group {
	for _, name := range groupNames(v) {
		if found, ok := g.byName[name]; ok {
			return found
		}
	}
	return 0
}

func sortedKeys[V any](m map[string]V) []string { return slices.Sorted(maps.Keys(m)) }
