package detect

import "strings"

// TagMarks knows the marks that fstrun adds to a tag: the other possible tags, each after a
// bar, a star if the word was guessed, and the confidence after a colon. Some tagsets have bars and stars of their own.
type TagMarks struct {
	// whole holds what the file's tags have before any bar.
	whole map[string]bool
	// alternatives is set if what follows a bar is more often a whole tag than not.
	alternatives bool
}

// NewTagMarks looks at a sample of a file's tags.
func NewTagMarks(tags []string) *TagMarks {
	m := &TagMarks{whole: map[string]bool{}}
	for _, tag := range tags {
		m.whole[FirstTag(tag)] = true
	}
	balance := 0
	for _, tag := range tags {
		for _, part := range strings.Split(strings.TrimSuffix(withoutConfidence(tag), "*"), "|")[1:] {
			if m.IsTag(part) {
				balance++
			} else if !strings.Contains(part, "=") {
				balance--
			}
		}
	}
	m.alternatives = balance >= 0
	return m
}

// FirstTag returns what comes before any of the marks.
func FirstTag(marked string) string {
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

// IsTag reports whether a text is one of the file's tags, or a well-known one.
func (m *TagMarks) IsTag(text string) bool { return m.whole[text] || isWellKnownTag(text) }

// Remove returns a word's chosen tag alone, and tells note of each mark that it takes off.
func (m *TagMarks) Remove(form, tag string, note func(guess string)) string {
	if plain := withoutConfidence(tag); plain != tag {
		tag = plain
		note("taking a number after a tag and a colon for its confidence, and no part of the tag")
	}
	// The Brown corpus puts a star on negated verbs.
	if len(tag) > 1 && tag[len(tag)-1] == '*' && !isNegated(form) {
		tag = tag[:len(tag)-1]
		note("taking a * after a tag for the mark of a guessed word, and no part of the tag")
	}
	for at := 1; at < len(tag)-1 && m.alternatives; at++ {
		if tag[at] != '|' {
			continue
		}
		// A feature, as in NOUN|Case=Nom, is part of the tag.
		if next, _, _ := strings.Cut(tag[at+1:], "|"); !strings.Contains(next, "=") {
			note("taking the first of the tags that a word has between bars")
			return tag[:at]
		}
	}
	return tag
}

func isNegated(form string) bool {
	form = strings.ToLower(form)
	return strings.HasSuffix(form, "n't") || form == "cannot" || form == "not"
}
