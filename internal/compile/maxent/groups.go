package maxent

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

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
	// barred lists, by family, the tags that its words cannot take.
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

// groupLevels is the number of kinds of group: for a word, for tags with an inflection, for
// a pair of tags, and for one tag.
const groupLevels = 4

// groupNames lists the groups that v could be in, from the narrowest, and then its family. A name is
// empty where it has none. The guesser knows an unknown word's group from its shape and ending.
func groupNames(v *wordType) (names [groupLevels + 1]string) {
	family := familyName(v.shape, len(v.known) > 0)
	names[groupLevels] = family
	if len(v.known) == 0 {
		if len(v.like) > 1 && casing(v.shape) == "aa" && !isMark(v.shape) {
			names[2] = fmt.Sprint(family, " tags ", v.like[0].Tag, v.like[1].Tag)
		}
		return names
	}
	names[0], names[3] = family+" word "+v.fold, fmt.Sprint(family, " tags ", v.known[0].Tag)
	if len(v.known) > 1 && grade(v.known[1].Value, v.known.Sum()) < 6 {
		names[2] = fmt.Sprint(family, " tags ", min(v.known[0].Tag, v.known[1].Tag), max(v.known[0].Tag, v.known[1].Tag))
	}
	if v.inflection != "" && casing(v.shape) == "aa" {
		names[1] = cmp.Or(names[2], names[3]) + " -" + v.inflection
	}
	return names
}

// leastMisses is the fewest errors of the commonest tag that earn a group. It takes as many again
// for each wordsPerMisses labelled words, since all groups share the same number of states.
const leastMisses, wordsPerMisses = 20, 300_000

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
		if len(t.known) > 0 && t.known[0].Tag != t.tag || len(t.known) == 0 && len(t.like) > 0 && t.like[0].Tag != t.tag {
			misses[t.wordType]++
		}
	}
	for level := range groupLevels {
		counts, families := map[string]int{}, map[string]group{}
		for v, n := range misses {
			if names := groupNames(v); names[level] != "" && g.family[g.of(v)] == g.of(v) {
				counts[names[level]] += n
				families[names[level]] = g.of(v)
			}
		}
		maps.DeleteFunc(counts, func(_ string, n int) bool { return n < leastMisses*(1+s.labelledWords/wordsPerMisses) })
		for _, name := range wordclass.Commonest(counts, k) {
			g.add(name, families[name])
		}
	}
	for _, v := range s.types {
		v.group = g.of(v)
	}
	marks, words := markTags(s.whole, s.tags.Len())
	g.barred = map[group][]fstfile.Tag{}
	for shape := range wordform.Shapes {
		family := g.byName[familyName(shape, false)]
		if g.barred[family] = marks; isMark(shape) {
			g.barred[family] = words
		}
	}
	return g
}

// markTags returns the tags that the corpus gives to little but punctuation and symbols, and the
// others, unless either is none. An unknown word never takes one of the first, nor an unknown mark
// one of the second. Nothing else tells a mark from a word of an unseen script, or from a rare word.
func markTags(e *evidence, tags int) (marks, words []fstfile.Tag) {
	const leastPercent = 75
	all, asMark := make([]int, tags), make([]int, tags)
	for form, counts := range e.forms {
		for _, c := range counts {
			if all[c.Tag] += int(c.Value); isMark(wordform.ShapeOf([]byte(form))) {
				asMark[c.Tag] += int(c.Value)
			}
		}
	}
	for tag, n := range all {
		if n > 0 && 100*asMark[tag] >= leastPercent*n {
			marks = append(marks, fstfile.Tag(tag))
		} else if n > 0 {
			words = append(words, fstfile.Tag(tag))
		}
	}
	if marks == nil || words == nil {
		return nil, nil
	}
	return marks, words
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
