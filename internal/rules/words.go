package rules

import (
	"maps"
	"regexp"
	regexpsyntax "regexp/syntax"
	"slices"
	"strconv"
	"strings"

	"github.com/fstag/fstag/internal/fstfile/wordform"
	"github.com/fstag/fstag/internal/rules/internal/syntax"
)

// spelling is a set of strings: the words and regular expressions of one list.
type spelling struct {
	pos   syntax.Pos
	label string
	// choices holds regular expressions, in order and without repeats.
	choices []string
}

// wordTest is a test of a string, which may be a word or a lemma.
type wordTest struct {
	// op is wordIn for a spelling, or else negation, allOf or oneOf.
	op       formulaOp
	spelling *spelling
	args     []*wordTest

	// These keep a list that is used many times from being copied as often.
	formulas map[formulaOp]*formula
	folded   *wordTest
}

// formula applies the test to the word or to the lemma, as subject says.
func (w *wordTest) formula(subject formulaOp) *formula {
	if w.formulas[subject] == nil {
		f := &formula{op: w.op, spelling: w.spelling, args: each(w.args, func(arg *wordTest) *formula { return arg.formula(subject) })}
		if w.op == wordIn {
			f.op = subject
		}
		if w.formulas == nil {
			w.formulas = map[formulaOp]*formula{}
		}
		w.formulas[subject] = f
	}
	return w.formulas[subject]
}

// caseless returns the test without regard to case.
func (w *wordTest) caseless() *wordTest {
	if w.folded == nil {
		w.folded = &wordTest{op: w.op, args: each(w.args, (*wordTest).caseless)}
		w.folded.folded = w.folded
		if w.spelling != nil {
			s := *w.spelling
			s.choices = each(s.choices, func(choice string) string { return "(?i:" + choice + ")" })
			w.folded.spelling = &s
		}
	}
	return w.folded
}

func (c *checker) wordTest(e *syntax.Expr) *wordTest {
	w := c.casedWordTest(e)
	if e.Caseless {
		return w.caseless()
	}
	return w
}

func (c *checker) casedWordTest(e *syntax.Expr) *wordTest {
	switch e.Op {
	case syntax.Any:
		return &wordTest{op: allOf}
	case syntax.Not:
		return &wordTest{op: negation, args: each(e.Args, c.wordTest)}
	case syntax.And:
		return &wordTest{op: allOf, args: each(e.Args, c.wordTest)}
	case syntax.Quoted:
		// A model knows a word in its plain spelling, unless it lists the word as it is written.
		choices := slices.Compact([]string{regexp.QuoteMeta(wordform.Normal(e.Text)), regexp.QuoteMeta(wordform.Composed(e.Text))})
		return &wordTest{op: wordIn, spelling: &spelling{e.Pos, strconv.Quote(e.Text), choices}}
	case syntax.Regexp:
		// The parsed form prints with its groups and quotes closed, so it is safe to join to others.
		parsed, err := regexpsyntax.Parse(wordform.Composed(e.Text), regexpsyntax.Perl)
		if err != nil {
			c.fail(e.Pos, "%v", err)
			return &wordTest{op: oneOf}
		}
		return &wordTest{op: wordIn, spelling: &spelling{e.Pos, "/" + e.Text + "/", []string{parsed.String()}}}
	case syntax.Name:
		return c.listNamed(e)
	}
	return unite(e.Pos, each(e.Args, c.wordTest))
}

// unite makes one spelling of the args that are spellings, so that the words of
// a list stay in one class.
func unite(pos syntax.Pos, args []*wordTest) *wordTest {
	var labels, choices []string
	union := &wordTest{op: oneOf}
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
			&wordTest{op: wordIn, spelling: &spelling{pos, strings.Join(labels, ", "), slices.Compact(choices)}})
	}
	if len(union.args) == 1 {
		return union.args[0]
	}
	return union
}

func (c *checker) listNamed(e *syntax.Expr) *wordTest {
	if d := c.lookUp(e, syntax.WordList); d != nil {
		return d.words
	}
	if d := c.definitions[e.Text]; d != nil {
		c.fail(e.Pos, "%s is %s, where a word or a list of words belongs", e.Text, kindNames[d.Kind])
	} else if hint := suggest(e.Text, slices.Sorted(maps.Keys(c.definitions))); hint != "" {
		c.fail(e.Pos, "unknown list %q%s", e.Text, hint)
	} else {
		c.fail(e.Pos, "unknown list %q; a word goes in straight double quotes", e.Text)
	}
	return &wordTest{op: oneOf}
}

// namedList resolves a list's definition, which pictures then show by its name.
func (c *checker) namedList(d *definition) *wordTest {
	w := c.wordTest(d.Body)
	if w.spelling == nil {
		return w
	}
	s := *w.spelling
	s.label = d.Name
	return &wordTest{op: wordIn, spelling: &s}
}
