// Package rulelabel puts the classes of tokens that a rule automaton reads into words.
package rulelabel

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
)

// maxLabel is the number of characters at which a label is cut.
const maxLabel = 200

// The descriptions of no token and of every token.
const (
	never  = "none"
	always = "any"
)

// Describe describes the tokens that fall in the given classes of a, for an edge of
// a picture. It writes the word and the tag chosen as a rule would, and then in brackets
// what else the word could be: `<"a"> & {JJ, NN} (DT possible)`. Cases are separated by " | ".
func Describe(f *sections.File, a *fstfile.Acceptor, classes []fst.Symbol) string {
	l := labeller{f.Rules, f.Tags, &a.Tokens, classes, map[int]string{}}
	return l.describe(a.Tokens.Root)
}

type labeller struct {
	rules   *fstfile.Rules
	tags    []string
	diagram *fstfile.Diagram
	classes []fst.Symbol
	known   map[int]string
}

func (l *labeller) describe(target int) string {
	if target < l.diagram.Classes {
		if slices.Contains(l.classes, fst.Symbol(target)) {
			return always
		}
		return never
	}
	text, ok := l.known[target]
	if ok {
		return text
	}
	switch q := l.diagram.Question(target); q.Fact {
	case fstfile.WordFact:
		text = l.describeSpellings(target, "<%s>", &l.rules.Words, "other word")
	case fstfile.LemmaFact:
		text = l.describeSpellings(target, "lemma %s", &l.rules.Lemmas, "other lemma")
	case fstfile.TagFact:
		text = l.describeTags(target)
	default:
		text = l.describeCondition(q)
	}
	if runes := []rune(text); len(runes) > maxLabel {
		text = string(runes[:maxLabel]) + "…"
	}
	l.known[target] = text
	return text
}

// branches describes what follows each of the n values of an exclusive fact.
func (l *labeller) branches(target, n int) []string {
	after, fact := make([]string, n), l.diagram.Question(target).Fact
	for ; target >= l.diagram.Classes && l.diagram.Question(target).Fact == fact; target = l.diagram.Question(target).No {
		q := l.diagram.Question(target)
		after[q.Value] = l.describe(q.Yes)
	}
	for value := range after {
		if after[value] == "" {
			after[value] = l.describe(target)
		}
	}
	return after
}

// describeSpellings takes the format in which a rule writes the test.
func (l *labeller) describeSpellings(target int, format string, spellings *fstfile.Spellings, other string) string {
	after := l.branches(target, spellings.Classes)
	var cases casesByRest
	for class, rest := range after {
		if rest != after[0] && !slices.Contains(after[:class], rest) {
			for _, name := range cover(spellings, func(class int) bool { return after[class] == rest }) {
				cases.add(name, rest)
			}
		}
	}
	if len(cases) == 0 {
		return after[0]
	}
	for i := range cases {
		cases[i].names = []string{fmt.Sprintf(format, set(cases[i].names))}
	}
	// A case that is left out would seem to be among the others.
	if after[0] != never {
		for i := range cases {
			if cases[i].rest == never {
				other = "not " + cases[i].names[0]
			}
		}
	}
	cases.add(other, after[0])
	return cases.join(first)
}

func first(names []string) string { return names[0] }

// set writes names as one test. A name may be a list itself.
func set(names []string) string {
	text := strings.Join(names, ", ")
	if strings.Contains(text, ", ") {
		return "{" + text + "}"
	}
	return text
}

// cover names some classes of spellings: by the widest patterns that lie within
// them, and what remains as parts of the narrowest.
func cover(spellings *fstfile.Spellings, wanted func(class int) bool) []string {
	patterns := slices.Clone(spellings.Patterns)
	slices.SortStableFunc(patterns, func(a, b fstfile.Spelling) int { return b.Classes.Len() - a.Classes.Len() })
	var names []string
	named := map[int]bool{}
	name := func(p fstfile.Spelling, prefix string, whole bool) {
		var fresh []int
		for i := range p.Classes.Len() {
			switch class := int(p.Classes.At(i)); {
			case !wanted(class) && whole:
				return
			case wanted(class) && !named[class]:
				fresh = append(fresh, class)
			}
		}
		for _, class := range fresh {
			named[class] = true
		}
		if fresh != nil {
			names = append(names, prefix+p.Label)
		}
	}
	for _, p := range patterns {
		name(p, "", true)
	}
	for _, p := range slices.Backward(patterns) {
		name(p, "some of ", false)
	}
	return names
}

func (l *labeller) describeTags(target int) string {
	after := l.branches(target, l.rules.CountTagClasses())
	var cases casesByRest
	for tag := 1; tag < len(l.tags); tag++ {
		cases.add(l.tags[tag], after[l.rules.TagClasses.At(tag)])
	}
	if len(cases) == 1 {
		return cases[0].rest
	}
	return cases.join(l.listTags)
}

// listTags lists tags, or those that are missing if that is much shorter.
func (l *labeller) listTags(names []string) string {
	if missing := len(l.tags) - 1 - len(names); missing > 0 && 2*missing < len(names) {
		listed := make(map[string]bool, len(names))
		for _, name := range names {
			listed[name] = true
		}
		return "not " + set(slices.DeleteFunc(slices.Clone(l.tags[1:]), func(tag string) bool { return listed[tag] }))
	}
	return set(names)
}

// describeCondition describes a question of yes or no, with those after it that
// lead to the same place on yes.
func (l *labeller) describeCondition(q fstfile.Question) string {
	yes, no := l.describe(q.Yes), l.describe(q.No)
	if yes == no {
		return yes
	}
	var holds, fails string
	switch q.Fact {
	case fstfile.FeatureFact:
		holds = "[" + l.rules.Features[q.Value] + "]"
		fails = "not " + holds
	case fstfile.OtherTagFact:
		classes := []int{q.Value}
		for q.No >= l.diagram.Classes && l.diagram.Question(q.No).Fact == q.Fact && l.describe(l.diagram.Question(q.No).Yes) == yes {
			q = l.diagram.Question(q.No)
			classes, no = append(classes, q.Value), l.describe(q.No)
		}
		holds, fails = l.describeOtherTags(classes)
	default:
		test := labeller{l.rules, l.tags, &l.rules.Readings[q.Value], []fst.Symbol{1}, map[int]string{}}
		name := test.describe(test.diagram.Root)
		holds, fails = "("+name+" possible)", "("+name+" impossible)"
	}
	return casesByRest{{[]string{holds}, yes}, {[]string{fails}, no}}.join(first)
}

func (l *labeller) describeOtherTags(classes []int) (holds, fails string) {
	var names []string
	for tag := 1; tag < len(l.tags); tag++ {
		if slices.Contains(classes, int(l.rules.TagClasses.At(tag))) {
			names = append(names, l.tags[tag])
		}
	}
	switch len(names) {
	case 0:
		return "(untagged possible)", "(untagged impossible)"
	case len(l.tags) - 1:
		return "(ambiguous)", "(unambiguous)"
	}
	list := l.listTags(names)
	return "(" + list + " possible)", "(" + list + " impossible)"
}

// casesByRest gathers names by the description that follows them.
type casesByRest []struct {
	names []string
	rest  string
}

func (c *casesByRest) add(name, rest string) {
	for i := range *c {
		if (*c)[i].rest == rest {
			(*c)[i].names = append((*c)[i].names, name)
			return
		}
	}
	*c = append(*c, casesByRest{{[]string{name}, rest}}...)
}

func (c casesByRest) join(list func([]string) string) string {
	var parts []string
	for _, one := range c {
		switch {
		case one.rest == never:
		case one.rest == always:
			parts = append(parts, list(one.names))
		case strings.Contains(one.rest, " | "):
			parts = append(parts, list(one.names)+" & ("+one.rest+")")
		case strings.HasPrefix(one.rest, "("):
			parts = append(parts, list(one.names)+" "+one.rest)
		default:
			parts = append(parts, list(one.names)+" & "+one.rest)
		}
	}
	if len(parts) == 0 {
		return never
	}
	return strings.Join(parts, " | ")
}
