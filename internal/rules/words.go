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
