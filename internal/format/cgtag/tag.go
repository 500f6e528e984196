// Package cgtag reads the tags of a Constraint Grammar: their kinds, their regular
// expressions and their numbers. The compiler uses it, and so does a run, because a
// varstring spells its tag only then.
package cgtag

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/fstfile/cgfile"
)

// Tags with a fixed meaning.
const (
	// Begin is the tag of the cohort that opens each window.
	Begin = ">>>"
	// End is added to the readings of a window's last cohort.
	End = "<<<"
)

var escape, placeholder = regexp.MustCompile(`(?s)\\(.?)`), regexp.MustCompile(`\{[^}]*\}`)

// Unsupported is the error for a feature of CG-3 that is left out. It is the feature's name.
type Unsupported string

func (u Unsupported) Error() string { return string(u) + " is not supported" }

// Spelling is a tag taken apart.
type Spelling struct {
	// Text has no escapes, prefix or suffix. A /pattern/ has lost its slashes.
	Text string
	// Regex, Caseless and Varstring are the suffixes r, i and v.
	Regex, Caseless, Varstring bool
	// FailFast, Meta and Variable are the prefixes ^, META: and VAR:.
	FailFast, Meta, Variable bool
}

// Parse reads a tag as a grammar spells it. The caller fills in a varstring's Sets.
func Parse(text string) (cgfile.Tag, error) {
	s, err := Split(text)
	if err != nil {
		return cgfile.Tag{}, err
	}
	return s.Tag()
}

// Split takes a tag apart.
func Split(text string) (s Spelling, err error) {
	rest := strings.TrimLeft(text, "^")
	s.FailFast = rest != text
	rest, s.Meta = strings.CutPrefix(rest, "META:")
	rest, s.Variable = strings.CutPrefix(rest, "VAR:")
	if strings.HasPrefix(rest, "SET:") {
		return s, Unsupported("a tag with SET:")
	}
	if s.Text, s.Varstring = strings.CutPrefix(rest, "VSTR:"); s.Varstring {
		return s, nil
	}
	s.Text = escape.ReplaceAllString(rest, "$1")
	if len(s.Text) < 2 || !strings.ContainsAny(s.Text[:1], `"</`) {
		return s, nil
	}
	body := strings.TrimRight(s.Text, "rivl")
	suffix := s.Text[len(body):]
	slashed := len(body) > 2 && body[0] == '/' && body[len(body)-1] == '/'
	if suffix == "" || !slashed && !IsTextual(body) {
		return s, nil
	}
	// No suffix may be repeated.
	if slices.ContainsFunc([]rune(suffix), func(r rune) bool { return strings.Count(suffix, string(r)) > 1 }) {
		return s, nil
	}
	if strings.Contains(suffix, "l") {
		return s, Unsupported("the suffix l, which matches a whole line,")
	}
	s.Text = body
	s.Regex, s.Caseless, s.Varstring = strings.Contains(suffix, "r"), strings.Contains(suffix, "i"), strings.Contains(suffix, "v")
	if slashed && !s.Varstring {
		s.Text = body[1 : len(body)-1]
	}
	return s, nil
}

// Tag returns the tag that s spells.
func (s Spelling) Tag() (t cgfile.Tag, err error) {
	t.Text = s.Text
	switch {
	case s.Text == "":
		err = errors.New("a tag is empty")
	case s.FailFast:
		t.Kind = cgfile.Never
	case s.Varstring:
		t.Kind, t.Text = cgfile.Varstring, s.Text+s.suffix()
		// What it spells must be supported too. Any other fault may go once it is filled in.
		if _, fault := Parse(t.Text); errors.As(fault, new(Unsupported)) {
			err = fault
		}
	case s.Variable && (s.Regex || s.Caseless || IsTextual(s.Text) || !isPlainVariable(s.Text)):
		err = Unsupported("a pattern or a number after VAR:")
	case s.Variable:
		t.Kind = cgfile.Variable
	case s.Meta && !s.Regex:
		err = Unsupported("META: without a regular expression")
	case s.Meta:
		t.Kind = cgfile.Meta
		t.Pattern, err = s.pattern()
	case s.Regex && wildcardKind(s.Text) == cgfile.Pattern:
		t.Kind = cgfile.Pattern
		t.Pattern, err = s.pattern()
	case s.Caseless:
		// CG-3 takes even ".*"ri for plain text.
		t.Kind = cgfile.Caseless
	case s.Regex:
		t.Kind = wildcardKind(s.Text)
	default:
		t.Kind, err = plainKind(s.Text)
	}
	return t, err
}

// isPlainVariable reports whether name=value, or a name alone, is compared letter for letter.
func isPlainVariable(text string) bool {
	name, value, _ := strings.Cut(text, "=")
	s, err := Split(value)
	return name != "*" && err == nil && !s.Regex && !s.Caseless && !s.Varstring
}

func (s Spelling) suffix() (suffix string) {
	if s.Caseless {
		suffix += "i"
	}
	if s.Regex {
		suffix += "r"
	}
	return suffix
}

// pattern anchors a quoted expression as raw text, with no group around it. So "a|b"r
// starts with a, or ends with b.
func (s Spelling) pattern() (string, error) {
	expr := s.Text
	if IsTextual(expr) {
		expr = "^" + expr + "$"
	}
	pattern, err := translate(expr, s.Caseless)
	if err != nil {
		return "", fmt.Errorf("in the regular expression %s: %w", s.Text, err)
	}
	return pattern, nil
}

func wildcardKind(text string) cgfile.TagKind {
	switch text {
	case `".*"`:
		return cgfile.AnyLemma
	case `"<.*>"`:
		return cgfile.AnyForm
	case `<.*>`:
		return cgfile.AnySecondary
	}
	return cgfile.Pattern
}

func plainKind(text string) (cgfile.TagKind, error) {
	switch text {
	case "*":
		return cgfile.Any, nil
	case "_TARGET_", "_MARK_", "_ATTACHTO_", "_SAME_BASIC_", "_LEFT_", "_RIGHT_", "_ENCL_":
		return 0, Unsupported(text)
	}
	if _, ok := ParseNumber(text); ok {
		return cgfile.Numeric, nil
	}
	return cgfile.Literal, nil
}

// Spell returns a tag as a grammar would spell it, but for escapes.
func Spell(t *cgfile.Tag) string {
	text := t.Text
	if !IsTextual(text) {
		text = "/" + text + "/"
	}
	if strings.HasPrefix(t.Pattern, caseless) {
		text += "i"
	}
	switch t.Kind {
	case cgfile.Caseless:
		return text + "i"
	case cgfile.Pattern, cgfile.AnyLemma, cgfile.AnyForm, cgfile.AnySecondary:
		return text + "r"
	case cgfile.Meta:
		return "META:" + text + "r"
	case cgfile.Variable:
		return "VAR:" + t.Text
	case cgfile.Varstring:
		return "VSTR:" + t.Text
	case cgfile.Never:
		return "^" + t.Text
	}
	return t.Text
}

// IsTextual reports whether a tag stands in quotes or in angle brackets. Only such a tag
// can match a quoted regular expression.
func IsTextual(tag string) bool {
	n := len(tag)
	return n > 1 && (tag[0] == '"' && tag[n-1] == '"' || tag[0] == '<' && tag[n-1] == '>')
}

// IsForm reports whether a tag is a "<word form>".
func IsForm(tag string) bool {
	return len(tag) >= len(`"<>"`) && strings.HasPrefix(tag, `"<`) && strings.HasSuffix(tag, `>"`)
}

// IsLemma reports whether a tag is a "lemma".
func IsLemma(tag string) bool { return IsTextual(tag) && tag[0] == '"' && !IsForm(tag) }

// Placeholders returns the {names} of sets in a varstring, with their braces.
func Placeholders(text string) []string { return placeholder.FindAllString(text, -1) }
