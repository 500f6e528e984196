// Package tagmap renames and drops the tags of lexicons and corpora, as a user's file says.
package tagmap

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/fstag/fstag/internal/format/table"
	"github.com/fstag/fstag/internal/format/textio"
)

// Map gives the tags that replace a tag. A nil Map changes none. It is safe for concurrent use.
type Map struct {
	exact    map[string]rule
	patterns []rule
	// found remembers the answers of the patterns, by tag.
	found sync.Map
}

// rule is one line of the file.
type rule struct {
	line int
	// pattern is nil unless the old tag has a star.
	pattern *regexp.Regexp
	tags    []string
}

// Open reads a file whose lines each have an old tag, and then the new ones. It returns nil
// if path is empty.
func Open(path string, options textio.Options) (*Map, error) {
	if path == "" {
		return nil, nil
	}
	text, err := textio.ReadFile(path, options)
	if err != nil {
		return nil, err
	}
	lines := strings.Split(strings.ReplaceAll(string(text), "\r", ""), "\n")
	dialect := dialectOf(lines)
	m := &Map{exact: map[string]rule{}}
	for i, line := range lines {
		if isComment(line) || i == 0 && table.NamesSeparator(line) {
			continue
		}
		fields := strings.Fields(strings.Join(dialect.AppendFields(nil, line), " "))
		if err := m.add(i+1, fields); err != nil {
			return nil, &textio.LineError{Name: textio.Name(path), Line: i + 1, Err: err}
		}
	}
	if len(m.exact) == 0 {
		return nil, fmt.Errorf("%s: the tag map is empty", textio.Name(path))
	}
	return m, nil
}

// isComment lets # be a tag, as in the Penn Treebank, if a tab follows it.
func isComment(line string) bool {
	return strings.HasPrefix(strings.TrimSpace(line), "#") && !strings.HasPrefix(line, "#\t")
}

// dialectOf parts fields by white space, unless a spreadsheet has parted them all by commas or
// semicolons. Those also stand within tags, such as N;PL.
func dialectOf(lines []string) table.Dialect {
	rows := slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return strings.TrimSpace(line) == "" || isComment(line) })
	d := table.DetectDialect(rows)
	spaced := 0
	for _, row := range rows {
		if !strings.Contains(row, d.Separator) {
			return table.Dialect{Separator: table.Spaces}
		}
		if strings.ContainsAny(strings.ReplaceAll(strings.TrimSpace(row), d.Separator+" ", ""), " \t") {
			spaced++
		}
	}
	if d.Separator != table.Tab && 2*spaced > len(rows) {
		return table.Dialect{Separator: table.Spaces}
	}
	return d
}

func (m *Map) add(line int, fields []string) error {
	if len(fields) == 0 {
		return nil
	}
	old, r := fields[0], rule{line: line, tags: fields[1:]}
	if len(r.tags) > 1 && slices.Contains([]string{"->", "=>", "=", "→"}, r.tags[0]) {
		r.tags = r.tags[1:]
	}
	if comment := slices.IndexFunc(r.tags, func(tag string) bool { return tag[0] == '#' }); comment > 0 {
		r.tags = r.tags[:comment]
	}
	if len(r.tags) == 1 && (r.tags[0] == "-" || r.tags[0] == "_") {
		r.tags = nil
	}
	if earlier, ok := m.exact[old]; ok && !slices.Equal(earlier.tags, r.tags) {
		return fmt.Errorf("line %d maps %q already; to give it several tags, write them on one line", earlier.line, old)
	}
	if strings.Contains(old, "*") {
		r.pattern = regexp.MustCompile("^" + strings.ReplaceAll(regexp.QuoteMeta(old), `\*`, ".*") + "$")
		m.patterns = append(m.patterns, r)
	}
	m.exact[old] = r
	return nil
}

// Apply returns the tags that replace tag, of which there are none if it is dropped. The tag's
// own line decides, or else the first pattern that matches. Callers must not change the result.
func (m *Map) Apply(tag string) []string {
	if m == nil {
		return []string{tag}
	}
	if r, ok := m.exact[tag]; ok {
		return r.tags
	}
	if tags, ok := m.found.Load(tag); ok {
		return tags.([]string)
	}
	tags := []string{strings.Clone(tag)}
	if i := slices.IndexFunc(m.patterns, func(r rule) bool { return r.pattern.MatchString(tag) }); i >= 0 {
		tags = m.patterns[i].tags
	}
	m.found.Store(strings.Clone(tag), tags)
	return tags
}

// gives reports whether tag is one of the new tags.
func (m *Map) gives(tag string) bool {
	for _, r := range m.exact {
		if slices.Contains(r.tags, tag) {
			return true
		}
	}
	return false
}

// ForCorpus returns corpus.Options.Rename, which takes the first of several tags. Beside a
// dictionary, the map is meant for that: the corpus then keeps the tags that the map gives,
// and those that it would drop.
func (m *Map) ForCorpus(besideDictionary bool) func(tag string) string {
	if m == nil {
		return nil
	}
	return func(tag string) string {
		switch tags := m.Apply(tag); {
		case besideDictionary && (len(tags) == 0 || m.gives(tag)):
			return tag
		case len(tags) > 0:
			return tags[0]
		}
		return ""
	}
}
