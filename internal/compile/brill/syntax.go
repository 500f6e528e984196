package brill

import (
	"cmp"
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

// parser holds what is left of one line, and its first fault.
type parser struct {
	rest string
	tags *model.Tagset
	err  error
}

// parseRules reads a rule a line, skipping blank lines and comments. With an
// error it returns the index of the line at fault.
func parseRules(lines []string, tags *model.Tagset) (rules []rule, index int, err error) {
	for i, line := range lines {
		p := parser{rest: line, tags: tags}
		if !p.done() {
			rules = append(rules, p.rule())
		}
		if p.err != nil {
			return nil, i, p.err
		}
	}
	return rules, 0, nil
}

// done skips white space, and reports whether at most a comment is left.
func (p *parser) done() bool {
	p.rest = strings.TrimSpace(p.rest)
	return p.rest == "" || p.rest[0] == '#'
}

// failf records a fault, and ends the line.
func (p *parser) failf(format string, args ...any) {
	p.rest, p.err = "", cmp.Or(p.err, fmt.Errorf(format, args...))
}

// field takes the text up to the next white space, or a quoted string.
func (p *parser) field(wanted string) (text string, quoted bool) {
	if p.done() {
		p.failf("the rule ends where %s should be", wanted)
		return "", false
	}
	if p.rest[0] != '"' {
		end := strings.IndexFunc(p.rest+" ", unicode.IsSpace)
		text, p.rest = p.rest[:end], p.rest[end:]
		return text, false
	}
	literal, _ := strconv.QuotedPrefix(p.rest) // If there is none, unquoting fails.
	text, err := strconv.Unquote(literal)
	if p.rest = p.rest[len(literal):]; err != nil {
		p.failf("%s has no closing quote, or a bad escape", p.rest)
	}
	return text, true
}

func (p *parser) expect(keyword string) {
	if text, _ := p.field(strconv.Quote(keyword)); text != keyword {
		p.failf("found %q where %q should be", text, keyword)
	}
}

func (p *parser) rule() (r rule) {
	r.from = p.tag()
	p.expect("->")
	switch r.to = p.tag(); {
	case r.from == fstfile.Boundary || r.to == fstfile.Boundary:
		p.failf("%s can stand only in a condition", boundaryName)
	case r.from == r.to:
		p.failf("the rule changes a tag to itself")
	}
	for joint := "if"; !p.done(); joint = "and" {
		p.expect(joint)
		r.when = append(r.when, p.condition())
	}
	if len(r.when) > maxConditions {
		p.failf("the rule has %d conditions, and the limit is %d", len(r.when), maxConditions)
	}
	r.note = strings.TrimSpace(strings.TrimPrefix(p.rest, "#"))
	return r
}

func (p *parser) tag() fstfile.Tag {
	name, quoted := p.field("a tag")
	if name == boundaryName && !quoted {
		return fstfile.Boundary
	}
	tag, ok := p.tags.Find(name)
	if !ok || name == "" {
		p.failf("the model has no tag %q", name)
	}
	return tag
}

// conditionHead matches a condition up to its value: the feature, then the
// first and last places.
var conditionHead = regexp.MustCompile(`^\s*(\w+)\s*(?:\[\s*([-+]?\d+)\s*(?:\.\.\s*([-+]?\d+)\s*)?\])?\s*=`)

func (p *parser) condition() (c condition) {
	head := conditionHead.FindStringSubmatch(p.rest)
	if head == nil {
		p.failf("found %q where a condition such as tag[-1] = X should be", strings.TrimSpace(p.rest))
		return c
	}
	p.rest, c.feature = p.rest[len(head[0]):], feature(slices.Index(featureNames, head[1]))
	if !slices.Contains(featureNames, head[1]) {
		p.failf("a rule cannot test %q; it can test %s", head[1], strings.Join(featureNames, ", "))
	}
	if c.span = (span{p.place(cmp.Or(head[2], "0")), p.place(cmp.Or(head[3], head[2], "0"))}); c.last < c.first {
		p.failf("the range %s..%s runs backwards", head[2], head[3])
	}
	switch c.feature {
	case tagFeature:
		c.tag = p.tag()
	case shapeFeature:
		c.shape = p.shape()
	default:
		c.text = p.spelling()
	}
	return c
}

func (p *parser) place(text string) int {
	place, err := strconv.Atoi(text)
	if err != nil || place < -reach || place > reach {
		p.failf("place %s is too far: a rule sees %d words each way", text, reach)
	}
	return place
}

func (p *parser) shape() wordform.Shape {
	name, _ := p.field("a shape")
	shape := slices.Index(wordform.ShapeNames(), name)
	if shape < 0 {
		p.failf("%q is no shape; the shapes are %s", name, strings.Join(wordform.ShapeNames(), ", "))
	}
	return wordform.Shape(shape)
}

func (p *parser) spelling() string {
	text, quoted := p.field("a quoted spelling")
	fold := wordform.Fold(wordform.Composed(text))
	switch {
	case !quoted:
		p.failf("put the spelling %s in straight double quotes", text)
	case !utf8.ValidString(text):
		p.failf("the spelling %q is not UTF-8", text)
	case fold == "":
		p.failf("a spelling is empty")
	}
	return fold
}
