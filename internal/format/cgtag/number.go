package cgtag

import (
	"math"
	"strconv"
	"strings"
)

// Number is a numeric tag, such as <W:5>, <W>=3> or <W=MAX>.
type Number struct {
	Key string
	// Below, Equal and Above say which numbers it stands for, against its Value.
	Below, Equal, Above bool
	// Value is infinite for MIN and MAX, which stand for the extremes of a cohort.
	Value float64
}

// ParseNumber reads a numeric tag.
func ParseNumber(tag string) (n Number, ok bool) {
	if len(tag) < len("<a=1>") || tag[0] != '<' || tag[len(tag)-1] != '>' {
		return n, false
	}
	body := tag[1 : len(tag)-1]
	at := strings.IndexAny(body, "<>=:!")
	if at < 1 {
		return n, false
	}
	value := strings.TrimLeft(body[at:], "<>=:!")
	switch n.Key = body[:at]; strings.ReplaceAll(body[at:len(body)-len(value)], ":", "=") {
	case "=":
		n.Equal = true
	case "<":
		n.Below = true
	case ">":
		n.Above = true
	case "<=", "=<":
		n.Below, n.Equal = true, true
	case ">=", "=>":
		n.Above, n.Equal = true, true
	case "!=", "<>", "!", "><", "=!":
		n.Below, n.Above = true, true
	default:
		return n, false
	}
	switch value {
	case "MIN":
		n.Value = math.Inf(-1)
	case "MAX":
		n.Value = math.Inf(1)
	default:
		var err error
		if n.Value, err = strconv.ParseFloat(value, 64); err != nil || strings.Trim(value, "-.0123456789") != "" {
			return n, false
		}
	}
	return n, true
}

// IsExtreme reports whether the value is MIN or MAX.
func (n Number) IsExtreme() bool { return math.IsInf(n.Value, 0) }

// Overlaps reports whether two tags have the same key, and some number satisfies both.
func (n Number) Overlaps(m Number) bool {
	if n.Value > m.Value {
		n, m = m, n
	}
	switch {
	case n.Key != m.Key:
		return false
	case n.Below && m.Below || n.Above && m.Above:
		return true
	case n.Value == m.Value:
		return n.Equal && m.Equal
	}
	return n.Above && (m.Equal || m.Below) || n.Equal && m.Below
}
