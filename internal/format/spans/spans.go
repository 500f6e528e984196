// Package spans reads the labels of the IOB2 and BIOES schemes, which mark spans of words such as names.
package spans

import (
	"slices"
	"strings"
)

// Outside labels a word that is in no span.
const Outside = "O"

// Split returns a label's place in its span, which is B, I, E or S, and the span's type, which may
// be empty. The place is 0 for any other tag.
func Split(label string) (place byte, kind string) {
	head, kind, _ := strings.Cut(label, "-")
	if len(head) != 1 || !strings.ContainsAny(head, "BIES") {
		return 0, ""
	}
	return head[0], kind
}

// IsTagset reports whether some tags are all labels of spans. It ignores an empty one.
func IsTagset(tags []string) bool {
	labels := slices.DeleteFunc(slices.Clone(tags), func(tag string) bool { return tag == "" || tag == Outside })
	return len(labels) > 0 && !slices.ContainsFunc(labels, func(tag string) bool {
		place, _ := Split(tag)
		return place == 0
	})
}

// Span is the words from Start up to End.
type Span struct {
	Type       string
	Start, End int
}

// Find returns the spans in a sentence's labels. As in conlleval and seqeval, an I or an E that
// continues no span starts one.
func Find(labels []string) (found []Span) {
	open := false
	for i, label := range labels {
		place, kind := Split(label)
		if open && (place == 'I' || place == 'E') && kind == found[len(found)-1].Type {
			found[len(found)-1].End++
		} else if place != 0 {
			found = append(found, Span{kind, i, i + 1})
		}
		open = place == 'B' || place == 'I'
	}
	return found
}
