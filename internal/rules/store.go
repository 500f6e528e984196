package rules

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/fstfile/sections"
)

// sizePrefix starts the name under which a file records the size of a group.
const sizePrefix = "rules "

// Unsourced names the source that Stored makes up for a file that has rules, but not their source.
// It lacks any definitions that they had.
const Unsourced = "the tagger's rules"

// Store puts g and its sources in a file, in place of any rules that it has.
func (g *Grammar) Store(f *sections.File) {
	others := slices.DeleteFunc(slices.Clone(f.Info.Unminimized), func(s sections.Size) bool { return strings.HasPrefix(s.Part, sizePrefix) })
	f.Rules, f.Info.Unminimized, f.Info.Grammar = g.part, slices.Concat(others, g.sizes), nil
	for _, s := range g.sources {
		f.Info.Grammar = append(f.Info.Grammar, sections.RuleFile{Name: s.Name, Text: s.Text})
		for _, name := range slices.Sorted(maps.Keys(s.Included)) {
			f.Info.Grammar = append(f.Info.Grammar, sections.RuleFile{Name: name, Text: s.Included[name], Included: true})
		}
	}
}

// Stored returns the sources of a file's rules. They need no other file.
func Stored(f *sections.File) (sources []Source) {
	for _, file := range f.Info.Grammar {
		if file.Included && sources != nil {
			sources[len(sources)-1].Included[file.Name] = file.Text
		} else {
			sources = append(sources, Source{file.Name, file.Text, map[string]string{}})
		}
	}
	if sources != nil || f.Rules == nil {
		return sources
	}
	var text strings.Builder
	for _, r := range f.Rules.Rules {
		fmt.Fprintf(&text, "%q: %s\n", r.Name, r.Text)
	}
	return []Source{{Unsourced, text.String(), map[string]string{}}}
}
