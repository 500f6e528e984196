package cgtag

import (
	"cmp"
	"fmt"
	"regexp/syntax"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/rangetable"
)

// runeSet is a class of characters, as ranges in order that do not touch.
type runeSet []runeRange

type runeRange struct{ low, high rune }

func only(r rune) runeSet { return runeSet{{r, r}} }

func (s runeSet) single() (rune, bool) {
	if len(s) != 1 {
		return 0, false
	}
	return s[0].low, s[0].low == s[0].high
}

func (s runeSet) union(other runeSet) (merged runeSet) {
	all := slices.Concat(s, other)
	slices.SortFunc(all, func(a, b runeRange) int { return cmp.Compare(a.low, b.low) })
	for _, r := range all {
		if last := len(merged) - 1; last >= 0 && r.low <= merged[last].high+1 {
			merged[last].high = max(merged[last].high, r.high)
		} else {
			merged = append(merged, r)
		}
	}
	return merged
}

func (s runeSet) complement() (gaps runeSet) {
	next := rune(0)
	for _, r := range s {
		if r.low > next {
			gaps = append(gaps, runeRange{next, r.low - 1})
		}
		next = r.high + 1
	}
	if next <= unicode.MaxRune {
		gaps = append(gaps, runeRange{next, unicode.MaxRune})
	}
	return gaps
}

// String spells the class in Go's syntax. One that holds the first character and the last is
// written as a negation, so that ignoring case leaves out both cases of what it leaves out.
func (s runeSet) String() string {
	class := syntax.Regexp{Op: syntax.OpCharClass}
	for _, r := range s {
		class.Rune = append(class.Rune, r.low, r.high)
	}
	return class.String()
}

// shorthand names the property of an escape such as \d.
func shorthand(letter rune) string {
	return [...]string{"digit", "space", "word", "blank", "vertical"}[strings.IndexRune("dswhv", letter)]
}

// property returns the characters of a Unicode property, general category or script.
func property(name string) (runeSet, error) {
	_, value, assigned := strings.Cut(name, "=")
	if !assigned {
		value = name
	}
	var class string
	extra := new(unicode.RangeTable)
	switch strings.ToLower(strings.NewReplacer("_", "", " ", "", "-", "").Replace(value)) {
	case "upper", "uppercase":
		class, extra = `\p{Lu}`, unicode.Other_Uppercase
	case "lower", "lowercase":
		class, extra = `\p{Ll}`, unicode.Other_Lowercase
	case "alpha", "alphabetic":
		class, extra = `\pL\p{Nl}`, unicode.Other_Alphabetic
	case "alnum":
		class, extra = `\pL\p{Nl}\p{Nd}`, unicode.Other_Alphabetic
	case "word":
		class, extra = `\pL\p{Nl}\p{Nd}\pM\p{Pc}\x{200c}\x{200d}`, unicode.Other_Alphabetic
	case "digit":
		class = `\p{Nd}`
	case "xdigit":
		class = `\p{Nd}a-fA-F`
	case "punct":
		class = `\pP`
	case "cntrl":
		class = `\p{Cc}`
	case "space", "whitespace", "wspace":
		class = `\t\pZ` + lineEnds
	case "blank":
		class = `\t\p{Zs}`
	case "vertical":
		class = lineEnds
	default:
		class = `\p{` + strings.TrimPrefix(value, "Is") + `}`
	}
	parsed, err := syntax.Parse("["+class+"]", syntax.Perl)
	if err != nil || strings.ContainsAny(value, "]}") {
		return nil, Unsupported(fmt.Sprintf("the property %q", name))
	}
	var others runeSet
	rangetable.Visit(extra, func(r rune) { others = append(others, runeRange{r, r}) })
	return classOf(parsed).union(others), nil
}

// classOf returns the characters of a parsed class, which the parser may have simplified.
func classOf(re *syntax.Regexp) (set runeSet) {
	switch re.Op {
	case syntax.OpLiteral:
		return only(re.Rune[0])
	case syntax.OpAnyChar:
		return set.complement()
	}
	for i := 0; i+1 < len(re.Rune); i += 2 {
		set = append(set, runeRange{re.Rune[i], re.Rune[i+1]})
	}
	return set
}
