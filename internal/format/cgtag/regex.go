package cgtag

import (
	"errors"
	"fmt"
	"regexp/syntax"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

const (
	// caseless starts a pattern that ignores case.
	caseless = "(?i)"
	// lineEnds are what ICU's dot does not match, and what its $ may stand before.
	lineEnds = `\n-\r\x{85}\x{2028}\x{2029}`
)

// translate turns a regular expression of ICU, which grammars use, into one of Go.
func translate(expr string, ignoreCase bool) (string, error) {
	t := translator{rest: expr}
	if ignoreCase {
		t.out.WriteString(caseless)
	}
	for t.rest != "" {
		if err := t.item(); err != nil {
			return "", err
		}
	}
	_, err := syntax.Parse(t.out.String(), syntax.Perl)
	if fault, ok := errors.AsType[*syntax.Error](err); ok {
		return "", errors.New(fault.Code.String())
	}
	return t.out.String(), err
}

type translator struct {
	rest string
	out  strings.Builder
	// dotAll says that (?s) has been seen.
	dotAll bool
	// repeated is the class that a quantifier would now repeat, or nil if that is anything else.
	repeated runeSet
	// depth counts the brackets that are open.
	depth int
}

func (t *translator) take(prefix string) (ok bool) {
	t.rest, ok = strings.CutPrefix(t.rest, prefix)
	return ok
}

func (t *translator) next() rune {
	r, size := utf8.DecodeRuneInString(t.rest)
	t.rest = t.rest[size:]
	return r
}

// item translates one character, operator, class or escape.
func (t *translator) item() error {
	repeated := t.repeated
	t.repeated = nil
	switch r := t.next(); r {
	case '[':
		class, err := t.class()
		t.writeClass(class)
		return err
	case '\\':
		return t.escapeOutsideClass()
	case '(':
		return t.group()
	case '.':
		if t.dotAll {
			t.out.WriteString(`(?s:.)`)
		} else {
			t.out.WriteString(`[^` + lineEnds + `]`)
		}
	case '$':
		t.out.WriteString(`(?:(?:\r\n|[` + lineEnds + `])?$)`)
	case '{', '*', '+', '?':
		if t.out.WriteRune(r); r == '{' {
			t.out.WriteString(t.rest[:strings.IndexByte(t.rest, '}')+1])
			t.rest = t.rest[strings.IndexByte(t.rest, '}')+1:]
		}
		if t.take("+") && !t.cannotContinue(repeated) {
			return Unsupported("a possessive quantifier")
		}
	default:
		t.out.WriteRune(r)
	}
	return nil
}

func (t *translator) writeClass(class runeSet) {
	t.out.WriteString(class.String())
	t.repeated = class
}

// cannotContinue reports whether what comes next must be a sign that a class lacks. A
// possessive quantifier of the class then acts as an ordinary one.
func (t *translator) cannotContinue(class runeSet) bool {
	rest := strings.TrimLeft(t.rest, ")")
	if class == nil || len(rest) < 2 || !strings.ContainsAny(rest[:1], `">-,: `) || strings.ContainsAny(rest[1:2], "*?{") {
		return false
	}
	return !slices.ContainsFunc(class, func(r runeRange) bool { return r.low <= rune(rest[0]) && rune(rest[0]) <= r.high })
}

// group translates what follows an opening parenthesis.
func (t *translator) group() error {
	switch {
	case t.take("?=") || t.take("?!") || t.take("?<=") || t.take("?<!"):
		return Unsupported("look-around")
	case t.take("?>"):
		return Unsupported("an atomic group")
	case t.take("?#"):
		_, t.rest, _ = strings.Cut(t.rest, ")")
	case t.take("?s)"):
		t.dotAll = true
	case strings.HasPrefix(t.rest, "?") && !strings.HasPrefix(t.rest, "?<"):
		flags := t.rest[1:max(strings.IndexAny(t.rest, ":)"), 1)]
		if strings.Trim(flags, "-i") != "" {
			return Unsupported("the flag (?" + flags + ")")
		}
		fallthrough
	default:
		t.out.WriteByte('(')
	}
	return nil
}

func (t *translator) escapeOutsideClass() error {
	switch {
	case t.take("A"):
		t.out.WriteString(`\A`)
	case t.take("z"):
		t.out.WriteString(`\z`)
	case t.take("Z"):
		t.rest = "$" + t.rest
	case t.take("Q"):
		var quoted string
		quoted, t.rest, _ = strings.Cut(t.rest, `\E`)
		t.out.WriteString(`\Q` + quoted + `\E`)
	default:
		class, err := t.escape()
		t.writeClass(class)
		return err
	}
	return nil
}

// escape reads what follows a backslash, if that stands for one character or a class.
func (t *translator) escape() (runeSet, error) {
	if t.rest == "" {
		return nil, errors.New("it ends with a backslash")
	}
	r := t.next()
	if i := strings.IndexRune("aefnrt", r); i >= 0 {
		return only(rune("\a\x1b\f\n\r\t"[i])), nil
	}
	switch r {
	case 'd', 's', 'w', 'h', 'v':
		return property(shorthand(r))
	case 'D', 'S', 'W', 'H', 'V':
		class, err := property(shorthand(r - 'A' + 'a'))
		return class.complement(), err
	case 'p', 'P':
		class, err := property(t.argument(1))
		if r == 'P' {
			class = class.complement()
		}
		return class, err
	case 'x':
		return codePoint(t.argument(2))
	case 'u':
		return codePoint(t.argument(4))
	case 'U':
		return codePoint(t.argument(8))
	case 'k', '1', '2', '3', '4', '5', '6', '7', '8', '9':
		return nil, Unsupported("a back-reference")
	case '0', 'b', 'B', 'c', 'G', 'N', 'Q', 'R', 'X':
		return nil, Unsupported(`\` + string(r))
	}
	return only(r), nil
}

// argument reads text in braces, or else so many bytes.
func (t *translator) argument(length int) (text string) {
	if t.take("{") {
		text, t.rest, _ = strings.Cut(t.rest, "}")
		return text
	}
	length = min(length, len(t.rest))
	text, t.rest = t.rest[:length], t.rest[length:]
	return text
}

func codePoint(digits string) (runeSet, error) {
	n, err := strconv.ParseUint(digits, 16, 31)
	if err != nil || n > utf8.MaxRune {
		return nil, fmt.Errorf("%q is no character's number", digits)
	}
	return only(rune(n)), nil
}

// maxClassDepth is far more than anyone nests brackets.
const maxClassDepth = 50

// class reads what follows an opening bracket: [:name:], or items and nested classes,
// which && and -- may join.
func (t *translator) class() (set runeSet, err error) {
	if name, rest, ok := strings.Cut(t.rest, ":]"); ok && strings.HasPrefix(name, ":") && !strings.ContainsAny(name, "[]") {
		t.rest = rest
		name, negated := strings.CutPrefix(name[1:], "^")
		if set, err = property(name); negated {
			set = set.complement()
		}
		return set, err
	}
	if t.depth++; t.depth > maxClassDepth {
		return nil, errors.New("its brackets are nested too deeply")
	}
	negated := t.take("^")
	set, err = t.classItems(true)
	for err == nil && !t.take("]") {
		intersect := t.next() == '&'
		t.rest = t.rest[1:]
		var other runeSet
		if other, err = t.classItems(false); intersect {
			other = other.complement()
		}
		set = set.complement().union(other).complement()
	}
	if t.depth--; negated {
		set = set.complement()
	}
	return set, err
}

// classItems reads up to the closing bracket, or an operator.
func (t *translator) classItems(first bool) (set runeSet, err error) {
	for ; ; first = false {
		switch {
		case t.rest == "":
			return nil, errors.New("missing closing ]")
		case !first && (t.rest[0] == ']' || strings.HasPrefix(t.rest, "&&") || strings.HasPrefix(t.rest, "--")):
			return set, nil
		}
		item, err := t.classItem()
		if err != nil {
			return nil, err
		}
		if low, ok := item.single(); ok && len(t.rest) > 1 && t.rest[0] == '-' && !strings.ContainsAny(t.rest[1:2], "-[]") {
			t.rest = t.rest[1:]
			if item, err = t.classItem(); err != nil {
				return nil, err
			}
			high, ok := item.single()
			if !ok || high < low {
				return nil, errors.New("invalid character class range")
			}
			item = runeSet{{low, high}}
		}
		set = set.union(item)
	}
}

func (t *translator) classItem() (runeSet, error) {
	switch r := t.next(); r {
	case '[':
		return t.class()
	case '\\':
		return t.escape()
	default:
		return only(r), nil
	}
}
