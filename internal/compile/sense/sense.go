// Package sense notices a corpus or a lexicon that was read without a fault, and yet is
// unlikely to hold what its owner meant.
package sense

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

const (
	// maxWords is more than there can be tags, so no more distinct words need counting.
	maxWords = 1 << 17
	// Fewer tags than manyTags may well outnumber the words of a small example.
	manyTags = 10
	// maxShown bounds the examples in a warning.
	maxShown = 5
)

// Check looks at words and their tags, in the order of their file. The zero value is ready.
type Check struct {
	tags  map[string]int
	words map[string]bool
	// lettered counts the words with a letter, and echoed those whose tag nearly matches them.
	total, lettered, echoed int
	// counting counts the words that are a number, one greater than last.
	counting, last int
}

// Add takes a word and its tag, which is empty if it has none.
func (c *Check) Add(word, tag string) {
	if c.tags == nil {
		c.tags, c.words = map[string]int{}, map[string]bool{}
	}
	if c.total++; len(c.words) < maxWords {
		c.words[word] = true
	}
	n := -1
	if word != "" && '0' <= word[0] && word[0] <= '9' {
		n, _ = strconv.Atoi(word) // What is no number gives 0, which follows none.
	}
	if n > 0 && (n == c.last+1 || n == 1) {
		c.counting++
	}
	if c.last = n; tag == "" {
		return
	}
	if c.tags[tag]++; strings.ContainsFunc(word, unicode.IsLetter) {
		if c.lettered++; nearlyMatch(word, tag) {
			c.echoed++
		}
	}
}

// nearlyMatch reports whether a tag is the word itself, or begins as it does, as a lemma would.
func nearlyMatch(word, tag string) bool {
	const letters = 4
	n := min(len(word), len(tag), letters)
	return (n == letters || len(word) == len(tag) || n == letters-1 && len(tag) == n && !strings.ContainsFunc(tag, unicode.IsUpper)) &&
		strings.EqualFold(word[:n], tag[:n])
}

// Warnings says what is suspect, a line each. remedy says how to name the columns.
func (c *Check) Warnings(remedy string) (warnings []string) {
	switch {
	case c.counting >= 3 && 10*c.counting > 8*c.total:
		warnings = append(warnings, "the words count 1, 2, 3, as if they were the rows' numbers; "+remedy)
	case c.echoed >= 3 && 2*c.echoed > c.lettered:
		warnings = append(warnings, fmt.Sprintf("%d of %d tags nearly match their words, as lemmas would; %s", c.echoed, c.lettered, remedy))
	case len(c.tags) >= manyTags && len(c.tags) > len(c.words):
		warnings = append(warnings, fmt.Sprintf("its %d tags outnumber its %d distinct words; %s", len(c.tags), len(c.words), remedy))
	default:
		if twins := c.twins(); len(twins) > 0 {
			warnings = append(warnings, "some tags differ only in case, punctuation or Unicode form: "+strings.Join(twins, "; ")+"; correct them, or merge them with `TagMap`")
		}
	}
	return warnings
}

// twins describes the groups of tags that may be spellings of one.
func (c *Check) twins() (groups []string) {
	tags := slices.SortedFunc(maps.Keys(c.tags), func(a, b string) int { return cmp.Or(cmp.Compare(c.tags[b], c.tags[a]), cmp.Compare(a, b)) })
	// In a positional tagset, whose tags are all as long, case tells values apart.
	positional := len(tags) > manyTags && len(tags[0]) > 4 && !slices.ContainsFunc(tags, func(tag string) bool { return len(tag) != len(tags[0]) })
	byKey := map[string][]string{}
	var keys []string
	for _, tag := range tags {
		key := strings.Map(func(r rune) rune {
			if unicode.In(r, unicode.Cf, unicode.Z) {
				return -1
			}
			return r
		}, norm.NFKC.String(tag))
		if !positional && strings.ContainsFunc(key, unicode.IsLetter) {
			key = strings.ToUpper(strings.Trim(key, `.,;:"'`))
		}
		if byKey[key] = append(byKey[key], fmt.Sprintf("%+q (%d)", tag, c.tags[tag])); len(byKey[key]) == 2 {
			keys = append(keys, key)
		}
	}
	for _, key := range keys[:min(len(keys), maxShown)] {
		groups = append(groups, strings.Join(byKey[key], ", "))
	}
	if len(keys) > maxShown {
		groups = append(groups, fmt.Sprintf("and %d more groups", len(keys)-maxShown))
	}
	return groups
}
