package tsx

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// pairs returns, for each label, those that the definition keeps from following it.
func (d *Definition) pairs() map[string][]string {
	banned := map[string][]string{}
	for _, pair := range d.forbidden {
		banned[pair[0]] = append(banned[pair[0]], pair[1])
	}
	for _, labels := range d.enforced {
		for label := range d.items {
			// A stream may stop anywhere, so nothing is enforced at its end.
			if label != streamEndLabel && !slices.Contains(labels[1:], label) {
				banned[labels[0]] = append(banned[labels[0]], label)
			}
		}
	}
	return banned
}

// Rules writes the forbid and enforce sections in the rule language, one rule
// for each label that bans a follower. tags are the model's, less the unknown
// word's: labels, labels joined by +, and those of readings with no label.
func (d *Definition) Rules(tags []string) []string {
	starting, ending := map[string][]string{}, map[string][]string{}
	for _, tag := range tags {
		first, last := d.outerLabels(tag)
		starting[first] = append(starting[first], strconv.Quote(tag))
		ending[last] = append(ending[last], strconv.Quote(tag))
	}
	var rules []string
	banned := d.pairs()
	for _, label := range slices.Sorted(maps.Keys(banned)) {
		var followers []string
		for _, next := range banned[label] {
			followers = append(followers, starting[next]...)
		}
		left := either(ending[label], label == sentenceLabel || label == streamEndLabel, "start")
		right := either(followers, slices.Contains(banned[label], streamEndLabel) && label != sentenceLabel, "end")
		if left != "" && right != "" {
			rules = append(rules, fmt.Sprintf("%q: not(%s %s)", "after "+label, left, right))
		}
	}
	return rules
}

// outerLabels returns the labels of a tag's first and last words.
func (d *Definition) outerLabels(tag string) (first, last string) {
	if _, ok := d.items[tag]; ok {
		return tag, tag
	}
	words := strings.Split(tag, "+")
	for _, word := range words {
		if _, ok := d.items[word]; !ok {
			return undefinedLabel, undefinedLabel
		}
	}
	return words[0], words[len(words)-1]
}

// either writes a pattern for any of the quoted tags, or also for a sentence's edge.
func either(tags []string, atEdge bool, edge string) string {
	var choices []string
	if len(tags) > 0 {
		choices = append(choices, "{"+strings.Join(slices.Compact(slices.Sorted(slices.Values(tags))), ", ")+"}")
	}
	if atEdge {
		choices = append(choices, edge)
	}
	if len(choices) == 2 {
		return "(" + strings.Join(choices, " | ") + ")"
	}
	return strings.Join(choices, "")
}
