package rules

import (
	"cmp"
	"maps"
	"regexp"
	regexpsyntax "regexp/syntax"
	"slices"
	"strconv"
	"strings"

	"github.com/fstag/fstag/internal/fstfile/wordform"
	"github.com/fstag/fstag/internal/rules/internal/syntax"
	"github.com/fstag/fstag/internal/suggest"
)

// tagset holds the tags and features that rules may name.
type tagset struct {
	names   []string
	numbers map[string]int
	// features holds the single tags of a stream's readings. It is empty for text.
	features  map[string]bool
	all, none *formula
}

func newTagset(options Options) *tagset {
	t := &tagset{names: options.Tags, numbers: map[string]int{}, features: map[string]bool{}}
	for tag, name := range t.names {
		t.numbers[name] = tag
	}
	for _, name := range options.Features {
		t.features[name] = true
	}
	t.none = &formula{op: tagIn, tags: make([]bool, len(t.names))}
	t.all = not(t.none)
	return t
}

// where returns the test for the tags whose names match, or nil if there are none.
func (t *tagset) where(matches func(name string) bool) *formula {
	tags := each(t.names, func(name string) bool { return name != "" && matches(name) })
	if !slices.Contains(tags, true) {
		return nil
	}
	return &formula{op: tagIn, tags: tags}
}

// partsOf splits a structured tag into its features. Case=Acc,Nom counts as
// Case=Acc and Case=Nom too.
func partsOf(tag string) []string {
	parts := strings.FieldsFunc(tag, func(r rune) bool { return r == '|' || r == '+' || r == '.' })
	for _, part := range parts {
		if name, values, _ := strings.Cut(part, "="); strings.Contains(values, ",") {
			for value := range strings.SplitSeq(values, ",") {
				parts = append(parts, name+"="+value)
			}
		}
	}
	return parts
}

// tagTest resolves a test of one reading.
func (c *checker) tagTest(e *syntax.Expr) *formula {
	switch e.Op {
	case syntax.Name, syntax.Quoted:
		if f := c.named(e); f != nil {
			return f
		}
		return c.unknownTag(e)
	case syntax.Glob:
		expr := strings.NewReplacer(`\*`, ".*", `\?`, ".").Replace(regexp.QuoteMeta(e.Text))
		glob, err := regexp.Compile("(?s)^" + expr + "$")
		if err != nil {
			return c.fail(e.Pos, "the glob is too long")
		}
		return c.someTags(e, glob.MatchString)
	case syntax.Position:
		return c.someTags(e, func(name string) bool {
			letters := []rune(name)
			return e.Min <= len(letters) && strings.ContainsRune(e.Text, letters[e.Min-1])
		})
	case syntax.Feature:
		return c.feature(e)
	case syntax.Lemma:
		if len(c.tagset.features) == 0 {
			return c.fail(e.Pos, "only a tagger for Apertium or CG streams can test lemmas; test a list of word forms instead")
		}
		return c.vary(variant{c.wordTest(e.Args[0]), true})
	}
	return c.connective(e, c.tagTest)
}

// named returns the test for the set, tag or single tag that e names, or nil.
func (c *checker) named(e *syntax.Expr) *formula {
	if d := c.lookUp(e, syntax.TagSet); d != nil {
		return join(oneOf, d.members...)
	}
	if c.tagset.numbers[e.Text] != 0 {
		return c.tagset.where(func(name string) bool { return name == e.Text })
	}
	if c.tagset.features[e.Text] {
		return &formula{op: hasFeature, feature: e.Text}
	}
	return nil
}

func (c *checker) unknownTag(e *syntax.Expr) *formula {
	if d := c.definitions[e.Text]; d != nil && e.Op == syntax.Name {
		return c.fail(e.Pos, "%s is %s, where a tag or a set of tags belongs", e.Text, kindNames[d.Kind])
	}
	hint := suggest.Nearest(e.Text, c.tagNames())
	switch {
	case slices.ContainsFunc(c.tagset.names, func(tag string) bool { return slices.Contains(partsOf(tag), e.Text) }):
		hint = "; for the tags with that feature, write [" + e.Text + "]"
	case hint == "" && e.Op == syntax.Quoted:
		hint = "; to test the word, put it in <>"
	}
	return c.fail(e.Pos, "unknown tag or name %q%s", e.Text, hint)
}

// tagNames lists all that may stand for a tag.
func (c *checker) tagNames() []string {
	return slices.Concat(c.tagset.names[1:], slices.Sorted(maps.Keys(c.definitions)), slices.Sorted(maps.Keys(c.tagset.features)))
}

func (c *checker) someTags(e *syntax.Expr, matches func(name string) bool) *formula {
	if f := c.tagset.where(matches); f != nil {
		return f
	}
	return c.fail(e.Pos, "no tag matches this; the tags look like %q", c.tagset.names[len(c.tagset.names)/2])
}

func (c *checker) feature(e *syntax.Expr) *formula {
	if known := c.tagset.features; len(known) > 0 {
		// A stream may bring a tag that training never saw.
		if !known[e.Text] {
			c.warnings = append(c.warnings,
				e.Pos.Errorf("no known reading has the tag %q%s", e.Text, suggest.Nearest(e.Text, slices.Sorted(maps.Keys(known)))))
		}
		return &formula{op: hasFeature, feature: e.Text}
	}
	if f := c.tagset.where(func(name string) bool { return slices.Contains(partsOf(name), e.Text) }); f != nil {
		return f
	}
	return c.fail(e.Pos, "no tag has the feature %q%s", e.Text, suggest.Nearest(e.Text, slices.Concat(each(c.tagset.names, partsOf)...)))
}

// members returns a test for each member of a set, written out or named.
func (c *checker) members(e *syntax.Expr) []*formula {
	if d := c.lookUp(e, syntax.TagSet); d != nil {
		return d.members
	}
	if e.Op == syntax.Braces {
		return each(e.Args, c.tagTest)
	}
	return []*formula{c.tagTest(e)}
}

// namedSet resolves the members of a set's definition. So that one grammar can
// serve several lexicons, they may include tags that this one lacks.
func (c *checker) namedSet(e *syntax.Expr) []*formula {
	lacking := func(m *syntax.Expr) bool {
		return (m.Op == syntax.Name || m.Op == syntax.Quoted) && c.definitions[m.Text] == nil && c.named(m) == nil
	}
	if e.Op != syntax.Braces || !slices.ContainsFunc(e.Args, func(m *syntax.Expr) bool { return !lacking(m) }) {
		return c.members(e)
	}
	return each(e.Args, func(m *syntax.Expr) *formula {
		if !lacking(m) {
			return c.tagTest(m)
		}
		unlisted := slices.DeleteFunc(c.tagNames(), func(name string) bool {
			return slices.ContainsFunc(e.Args, func(other *syntax.Expr) bool { return other.Text == name })
		})
		c.warnings = append(c.warnings, m.Pos.Errorf("%q is not in the tagset, so it matches nothing%s", m.Text, suggest.Nearest(m.Text, unlisted)))
		return c.tagset.none
	})
}

// spelling is a set of strings: the words and regular expressions of one list.
type spelling struct {
	pos   syntax.Pos
	label string
	// choices holds regular expressions, in order and without repeats.
	choices []string
}

// variant asks for a test of a word to be applied without regard to case, or to the lemma.
type variant struct {
	test    *formula
	toLemma bool
}

// vary keeps its results, so that a list which is used many times is not copied as often.
func (c *checker) vary(v variant) *formula {
	if known := c.variants[v]; known != nil {
		return known
	}
	f := *v.test
	f.args = each(f.args, func(arg *formula) *formula { return c.vary(variant{arg, v.toLemma}) })
	if f.op == wordIn && v.toLemma {
		f.op = lemmaIn
	} else if s := f.spelling; s != nil {
		f.spelling = &spelling{s.pos, s.label, each(s.choices, func(choice string) string { return "(?i:" + choice + ")" })}
	}
	c.variants[v], c.variants[variant{&f, v.toLemma}] = &f, &f
	return &f
}

func (c *checker) wordTest(e *syntax.Expr) *formula {
	w := c.casedWordTest(e)
	if e.Caseless {
		return c.vary(variant{test: w})
	}
	return w
}

func (c *checker) casedWordTest(e *syntax.Expr) *formula {
	switch e.Op {
	case syntax.Any, syntax.Not, syntax.And:
		return c.connective(e, c.wordTest)
	case syntax.Quoted:
		// A model knows a word in its plain spelling, unless it lists the word as it is written.
		choices := slices.Compact([]string{regexp.QuoteMeta(wordform.Normal(e.Text)), regexp.QuoteMeta(wordform.Composed(e.Text))})
		return &formula{op: wordIn, spelling: &spelling{e.Pos, strconv.Quote(e.Text), choices}}
	case syntax.Regexp:
		// The parsed form prints with its groups and quotes closed, so it is safe to join to others.
		parsed, err := regexpsyntax.Parse(wordform.Composed(e.Text), regexpsyntax.Perl)
		if err != nil {
			return c.fail(e.Pos, "%v", err)
		}
		return &formula{op: wordIn, spelling: &spelling{e.Pos, "/" + e.Text + "/", []string{parsed.String()}}}
	case syntax.Name:
		return c.listNamed(e)
	}
	return unite(e.Pos, each(e.Args, c.wordTest))
}

// unite makes one spelling of the args that are spellings, so that the words of
// a list stay in one class.
func unite(pos syntax.Pos, args []*formula) *formula {
	var labels, choices []string
	union := &formula{op: oneOf}
	for _, w := range args {
		if w.spelling == nil {
			union.args = append(union.args, w)
			continue
		}
		labels, choices = append(labels, w.spelling.label), append(choices, w.spelling.choices...)
	}
	if len(choices) > 0 {
		slices.Sort(choices)
		union.args = append(union.args,
			&formula{op: wordIn, spelling: &spelling{pos, strings.Join(labels, ", "), slices.Compact(choices)}})
	}
	if len(union.args) == 1 {
		return union.args[0]
	}
	return union
}

func (c *checker) listNamed(e *syntax.Expr) *formula {
	if d := c.lookUp(e, syntax.WordList); d != nil {
		return d.words
	}
	if d := c.definitions[e.Text]; d != nil {
		return c.fail(e.Pos, "%s is %s, where a word or a list of words belongs", e.Text, kindNames[d.Kind])
	}
	hint := cmp.Or(suggest.Nearest(e.Text, slices.Sorted(maps.Keys(c.definitions))), "; a word goes in straight double quotes")
	return c.fail(e.Pos, "unknown list %q%s", e.Text, hint)
}

// namedList resolves a list's definition, which pictures then show by its name.
func (c *checker) namedList(d *definition) *formula {
	w := c.wordTest(d.Body)
	if w.spelling == nil {
		return w
	}
	s := *w.spelling
	s.label = d.Name
	return &formula{op: wordIn, spelling: &s}
}
