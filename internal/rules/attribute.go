package rules

import (
	"cmp"
	"maps"
	"regexp"
	regexpsyntax "regexp/syntax"
	"slices"
	"strings"
	"unicode"

	"github.com/fstag/fstag/internal/fstfile/wordform"
	"github.com/fstag/fstag/internal/rules/internal/syntax"
	"github.com/fstag/fstag/internal/suggest"
)

// The attributes of a word that are not features. A feature's name starts with a capital.
const (
	WordAttribute  = "word"
	LemmaAttribute = "lemma"
	TagAttribute   = "tag"
	UPOSAttribute  = "upos"
	XPOSAttribute  = "xpos"
	// SpaceAttribute is "No" if the next word follows with no space, as in CoNLL-U.
	SpaceAttribute = "SpaceAfter"
)

var attributeNames = []string{WordAttribute, LemmaAttribute, TagAttribute, UPOSAttribute, XPOSAttribute, "pos"}

// maxAttributes is more than any treebank has features.
const maxAttributes = 200

// Attribute is the word, its lemma, one of its tags or a feature, as far as a query tells its values apart.
type Attribute struct {
	Name string
	// at is where the query first names it.
	at      syntax.Pos
	values  []*queryValue
	speller speller
}

// queryValue is a regular expression that a query compares an attribute with.
type queryValue struct {
	syntax.Expr
	test *formula
}

// IsText reports whether the attribute is the word or its lemma.
func (a *Attribute) IsText() bool { return a.Name == WordAttribute || a.Name == LemmaAttribute }

// Class returns the class of a value. A word or a lemma must be in its normalized form.
func (a *Attribute) Class(value []byte) int { return int(a.speller.packed.Letters.Find(value)) }

// attribute returns the one that a comparison names, and adds it to the query if it is the first to.
func (c *queryChecker) attribute(e *syntax.Expr) *Attribute {
	name := e.Text
	if name == "pos" {
		name = TagAttribute
	} else if !slices.Contains(attributeNames, name) && !unicode.IsUpper([]rune(name)[0]) {
		all := "; there are " + strings.Join(attributeNames, ", ") + ", and features such as Case"
		c.fail(e.Pos, "unknown attribute %q%s", name, cmp.Or(suggest.Nearest(name, attributeNames), all))
	}
	if i := slices.IndexFunc(c.Attributes, func(a *Attribute) bool { return a.Name == name }); i >= 0 {
		return c.Attributes[i]
	}
	if len(c.Attributes) == maxAttributes {
		c.fail(e.Pos, "a query can name at most %d attributes", maxAttributes)
	}
	c.Attributes = append(c.Attributes, &Attribute{Name: name, at: e.Pos})
	return c.Attributes[len(c.Attributes)-1]
}

// test resolves the test of a word.
func (c *queryChecker) test(e *syntax.Expr) *formula {
	if e.Op != syntax.Comparison {
		return c.connective(e, c.test)
	}
	a, v := c.attribute(e), &queryValue{Expr: *e.Args[0]}
	switch {
	case v.Op == syntax.Quoted && a.IsText():
		v.Text = regexp.QuoteMeta(wordform.Normal(v.Text))
	case v.Op == syntax.Quoted:
		v.Text = regexp.QuoteMeta(v.Text)
	case a.IsText():
		v.Text = wordform.Composed(v.Text)
	}
	parsed, err := regexpsyntax.Parse(v.Text, regexpsyntax.Perl)
	if err != nil {
		return c.fail(v.Pos, "%v; for the text itself, add %%l", err)
	}
	// The parsed form prints with its groups and quotes closed, so it is safe to join to others.
	expr := v.group(parsed.String())
	if !slices.Contains(attributeNames, a.Name) {
		expr = "(?:.*,)?" + expr + "(?:,.*)?" // Case=Acc,Nom has both values.
	}
	v.test, a.values = &formula{op: wordIn, spelling: &spelling{v.Pos, v.Text, []string{expr}}}, append(a.values, v)
	a.speller.add(v.test.spelling)
	return v.test
}

// group encloses a regular expression, with the value's regard to case.
func (v *queryValue) group(expr string) string {
	if v.Caseless {
		return "(?i:" + expr + ")"
	}
	return "(?:" + expr + ")"
}

// Check returns a *Diagnostic if the query names a tag or a feature that its owner, such as "the
// model", lacks. known has each attribute that the owner has, with all its values but for words and lemmas.
func (q *Query) Check(owner string, known map[string]map[string]bool) error {
	for _, a := range q.Attributes {
		if known[a.Name] == nil {
			return a.at.Errorf("%s has no %s%s", owner, a.Name, suggest.Nearest(a.Name, slices.Sorted(maps.Keys(known))))
		}
		if a.IsText() {
			continue
		}
		values := slices.Sorted(maps.Keys(known[a.Name]))
		for _, v := range a.values {
			switch choice, found := v.unmatched(values); {
			case found && slices.Contains(values, choice):
				return v.Pos.Errorf(`a value is a regular expression; for the tag %s, write %s`, choice, regexp.QuoteMeta(choice))
			case found:
				return v.Pos.Errorf(`%s has no %s "%s"%s`, owner, a.Name, choice, suggest.Nearest(choice, each(values, regexp.QuoteMeta)))
			}
		}
	}
	return nil
}

// unmatched returns a part of the expression that matches none of the values or, as PRP$ does, spells
// one that it does not match. Its parts are its alternatives, if it is a plain list of them.
func (v *queryValue) unmatched(values []string) (choice string, found bool) {
	choices := []string{v.Text}
	if !strings.ContainsAny(v.Text, "([") && !strings.Contains(v.Text, `\|`) {
		choices = strings.Split(v.Text, "|")
	}
	for _, choice := range choices {
		whole, err := regexp.Compile("^" + v.group(choice) + "$")
		if err != nil || choice == "" {
			continue
		}
		if !slices.ContainsFunc(values, whole.MatchString) || slices.Contains(values, choice) && !whole.MatchString(choice) {
			return choice, true
		}
	}
	return "", false
}
