package brill

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/compile/model"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/wordform"
)

// boundaryName stands for the tag of the places outside a sentence.
const boundaryName = "<boundary>"

var featureNames = []string{tagFeature: "tag", wordFeature: "word", suffixFeature: "suffix", prefixFeature: "prefix", shapeFeature: "shape"}

// format writes a rule as parseRule reads it.
func (r *rule) format(tags *model.Tagset) string {
	var b strings.Builder
	fmt.Fprintf(&b, "%s -> %s", formatTag(r.from, tags), formatTag(r.to, tags))
	joint := "if"
	for _, c := range r.when {
		fmt.Fprintf(&b, " %s %s%s = %s", joint, featureNames[c.feature], c.span.format(), c.test.format(tags))
		joint = "and"
	}
	if r.note != "" {
		fmt.Fprintf(&b, "  # %s", r.note)
	}
	return b.String()
}

func (s span) format() string {
	switch {
	case s.first != s.last:
		return fmt.Sprintf("[%d..%d]", s.first, s.last)
	case s.first != 0:
		return fmt.Sprintf("[%d]", s.first)
	}
	return ""
}

func (t test) format(tags *model.Tagset) string {
	switch t.feature {
	case tagFeature:
		return formatTag(t.tag, tags)
	case shapeFeature:
		return t.shape.String()
	}
	return strconv.Quote(t.text)
}

func formatTag(tag fstfile.Tag, tags *model.Tagset) string {
	if tag == fstfile.Boundary {
		return boundaryName
	}
	name := tags.Name(tag)
	quoted := strconv.Quote(name)
	if name == boundaryName || name[0] == '#' || strings.Contains(name, " ") || quoted != `"`+name+`"` {
		return quoted
	}
	return name
}

// parser holds what is left of one line.
type parser struct {
	rest string
	tags *model.Tagset
}

// parseRules reads a rule a line, skipping blank lines and comments. With an
// error it returns the index of the line at fault.
func parseRules(lines []string, tags *model.Tagset) (rules []rule, index int, err error) {
	for i, line := range lines {
		p := parser{line, tags}
		if p.done() {
			continue
		}
		r, err := p.rule()
		if err != nil {
			return nil, i, err
		}
		rules = append(rules, r)
	}
	return rules, 0, nil
}

// done skips white space, and reports whether at most a comment is left.
func (p *parser) done() bool {
	p.rest = strings.TrimSpace(p.rest)
	return p.rest == "" || p.rest[0] == '#'
}

// field takes the text up to the next white space, or a quoted string.
func (p *parser) field(wanted string) (text string, quoted bool, err error) {
	if p.done() {
		return "", false, fmt.Errorf("the rule ends where %s should be", wanted)
	}
	if p.rest[0] != '"' {
		end := strings.IndexFunc(p.rest+" ", unicode.IsSpace)
		text, p.rest = p.rest[:end], p.rest[end:]
		return text, false, nil
	}
	literal, err := strconv.QuotedPrefix(p.rest)
	if err != nil {
		return "", false, fmt.Errorf("%s has no closing quote, or a bad escape", p.rest)
	}
	p.rest = p.rest[len(literal):]
	text, err = strconv.Unquote(literal)
	return text, true, err
}

func (p *parser) expect(keyword string) error {
	wanted := strconv.Quote(keyword)
	text, _, err := p.field(wanted)
	if err == nil && text != keyword {
		return fmt.Errorf("found %q where %s should be", text, wanted)
	}
	return err
}

func (p *parser) rule() (r rule, err error) {
	if r.from, err = p.tag(); err != nil {
		return r, err
	}
	if err = p.expect("->"); err != nil {
		return r, err
	}
	if r.to, err = p.tag(); err != nil {
		return r, err
	}
	switch {
	case r.from == fstfile.Boundary || r.to == fstfile.Boundary:
		return r, errors.New(boundaryName + " can stand only in a condition")
	case r.from == r.to:
		return r, errors.New("the rule changes a tag to itself")
	}
	for joint := "if"; !p.done(); joint = "and" {
		if err = p.expect(joint); err != nil {
			return r, err
		}
		c, err := p.condition()
		if err != nil {
			return r, err
		}
		r.when = append(r.when, c)
	}
	if len(r.when) > maxConditions {
		return r, fmt.Errorf("the rule has %d conditions, and the limit is %d", len(r.when), maxConditions)
	}
	r.note = strings.TrimSpace(strings.TrimPrefix(p.rest, "#"))
	return r, nil
}

func (p *parser) tag() (fstfile.Tag, error) {
	name, quoted, err := p.field("a tag")
	if err != nil || name == boundaryName && !quoted {
		return fstfile.Boundary, err
	}
	tag, ok := p.tags.Find(name)
	if !ok || name == "" {
		return 0, fmt.Errorf("the model has no tag %q", name)
	}
	return tag, nil
}

// conditionHead matches a condition up to its value: the feature, then the
// first and last places.
var conditionHead = regexp.MustCompile(`^\s*(\w+)\s*(?:\[\s*([-+]?\d+)\s*(?:\.\.\s*([-+]?\d+)\s*)?\])?\s*=`)

func (p *parser) condition() (c condition, err error) {
	head := conditionHead.FindStringSubmatch(p.rest)
	if head == nil {
		return c, fmt.Errorf("found %q where a condition such as tag[-1] = X should be", strings.TrimSpace(p.rest))
	}
	p.rest = p.rest[len(head[0]):]
	f := slices.Index(featureNames, head[1])
	if f < 0 {
		return c, fmt.Errorf("a rule cannot test %q; it can test %s", head[1], strings.Join(featureNames, ", "))
	}
	c.feature = feature(f)
	if c.span, err = parseSpan(head[2], head[3]); err != nil {
		return c, err
	}
	switch c.feature {
	case tagFeature:
		c.tag, err = p.tag()
	case shapeFeature:
		c.shape, err = p.shape()
	default:
		c.text, err = p.spelling()
	}
	return c, err
}

func parseSpan(first, last string) (s span, err error) {
	if s.first, err = parsePlace(first, 0); err != nil {
		return s, err
	}
	if s.last, err = parsePlace(last, s.first); err == nil && s.last < s.first {
		err = fmt.Errorf("the range %s..%s runs backwards", first, last)
	}
	return s, err
}

func parsePlace(text string, absent int) (int, error) {
	if text == "" {
		return absent, nil
	}
	place, err := strconv.Atoi(text)
	if err != nil || place < -reach || place > reach {
		return 0, fmt.Errorf("place %s is too far: a rule sees %d words each way", text, reach)
	}
	return place, nil
}

func (p *parser) shape() (wordform.Shape, error) {
	name, _, err := p.field("a shape")
	shape := slices.Index(wordform.ShapeNames(), name)
	if err == nil && shape < 0 {
		err = fmt.Errorf("%q is no shape; the shapes are %s", name, strings.Join(wordform.ShapeNames(), ", "))
	}
	return wordform.Shape(shape), err
}

func (p *parser) spelling() (string, error) {
	text, quoted, err := p.field("a quoted spelling")
	switch {
	case err != nil:
		return "", err
	case !quoted:
		return "", fmt.Errorf("put the spelling %s in straight double quotes", text)
	case !utf8.ValidString(text):
		return "", fmt.Errorf("the spelling %q is not UTF-8", text)
	}
	if text = wordform.Fold(wordform.Composed(text)); text == "" {
		return "", errors.New("a spelling is empty")
	}
	return text, nil
}
