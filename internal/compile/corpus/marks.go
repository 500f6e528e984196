package corpus

import (
	"strings"

	"github.com/fstag/fstag/internal/format/table"
)

// tagMarks knows the marks that fstrun adds to a tag: the other possible tags, each after a
// bar, a star if the word was guessed, and the confidence after a colon. Some tagsets have bars and stars of their own.
type tagMarks struct {
	// whole holds what the file's tags have before any bar.
	whole map[string]bool
	// alternatives is set if what follows a bar is more often a whole tag than not.
	alternatives bool
}

// newTagMarks looks at a sample of a file's tags.
func newTagMarks(tags []string) *tagMarks {
	m := &tagMarks{whole: map[string]bool{}}
	for _, tag := range tags {
		m.whole[firstTag(tag)] = true
	}
	balance := 0
	for _, tag := range tags {
		for _, part := range strings.Split(strings.TrimSuffix(withoutConfidence(tag), "*"), "|")[1:] {
			if m.isTag(part) {
				balance++
			} else if !strings.Contains(part, "=") {
				balance--
			}
		}
	}
	m.alternatives = balance >= 0
	return m
}

// firstTag returns what comes before any of the marks.
func firstTag(marked string) string {
	first, _, _ := strings.Cut(strings.TrimSuffix(withoutConfidence(marked), "*"), "|")
	return first
}

// withoutConfidence takes an ending such as :0.985 off a tag.
func withoutConfidence(tag string) string {
	if at := len(tag) - len(":0.985"); at > 0 && (tag[at:] == ":1.000" || tag[at:at+3] == ":0." && strings.Trim(tag[at+3:], "0123456789") == "") {
		return tag[:at]
	}
	return tag
}

func (m *tagMarks) isTag(text string) bool { return m.whole[text] || table.IsWellKnownTag(text) }

// unmarked returns the chosen tag alone.
func (p *parser) unmarked(form, tag string) string {
	if plain := withoutConfidence(tag); plain != tag {
		tag = plain
		p.notef("taking a number after a tag and a colon for its confidence, and no part of the tag")
	}
	// The Brown corpus puts a star on negated verbs.
	if len(tag) > 1 && tag[len(tag)-1] == '*' && !isNegated(form) {
		tag = tag[:len(tag)-1]
		p.notef("taking a * after a tag for the mark of a guessed word, and no part of the tag")
	}
	for at := 1; at < len(tag)-1 && p.marks.alternatives; at++ {
		if tag[at] != '|' {
			continue
		}
		// A feature, as in NOUN|Case=Nom, is part of the tag.
		if next, _, _ := strings.Cut(tag[at+1:], "|"); !strings.Contains(next, "=") {
			p.notef("taking the first of the tags that a word has between bars")
			return tag[:at]
		}
	}
	return tag
}

func isNegated(form string) bool {
	form = strings.ToLower(form)
	return strings.HasSuffix(form, "n't") || form == "cannot" || form == "not"
}
