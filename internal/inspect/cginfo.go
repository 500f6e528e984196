package inspect

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/fstfile/cgfile"
	"github.com/fstag/fstag/internal/run/cg"
)

// CGInfo describes a Constraint Grammar.
type CGInfo struct {
	// Alone says that the file has no tagger.
	Alone bool `json:"alone"`
	// Actions counts the rules of each keyword.
	Actions map[string]int `json:"actions"`
	// Sections counts the numbered sections. The others count what the rules use.
	Sections int `json:"sections"`
	Sets     int `json:"sets"`
	Contexts int `json:"contexts"`
	Tags     int `json:"tags"`
	// Serial says that it spans windows or reads variables, and so runs on one core.
	Serial bool     `json:"serial"`
	Rules  []CGRule `json:"rules"`
}

// CGRule names one rule of a Constraint Grammar.
type CGRule struct {
	Action string `json:"action"`
	Name   string `json:"name,omitempty"`
	File   string `json:"file"`
	Line   int    `json:"line"`
}

// addGrammar adds what there is to say of a file's Constraint Grammar, if it has one.
func (info *Info) addGrammar(g *cgfile.Grammar) {
	if g == nil {
		return
	}
	if g.Alone {
		info.Tags, info.Parts = []string{}, []PartInfo{}
	}
	info.CG = &CGInfo{
		Alone: g.Alone, Actions: map[string]int{}, Serial: cg.New(g).Serial(),
		Sets: len(g.Sets) - 1, Contexts: len(g.Contexts) - 1, Tags: len(g.Tags) - 1,
		Rules: each(g.Rules, func(r cgfile.Rule) CGRule { return CGRule{r.Action.String(), r.Name, g.Files[r.File], int(r.Line)} }),
	}
	for _, r := range g.Rules {
		if info.CG.Actions[r.Action.String()]++; r.Section != cgfile.AfterSections {
			info.CG.Sections = int(r.Section)
		}
	}
	for i, a := range g.Automata {
		size := Size{int64(a.Ends.Len()), int64(a.Columns), int64(len(a.Next) + len(a.Ends) + len(a.Merge))}
		info.Parts = append(info.Parts, PartInfo{Name: fmt.Sprint("patterns ", i+1), Role: "the grammar's regular expressions", Size: size})
	}
}

// lines sums the grammar up for people.
func (g *CGInfo) lines() (lines []string) {
	if g == nil {
		return nil
	}
	rules := fmt.Sprint("rules: ", len(g.Rules))
	for _, action := range slices.Sorted(maps.Keys(g.Actions)) {
		rules += fmt.Sprintf(", %d %s", g.Actions[action], action)
	}
	lines = []string{rules, fmt.Sprintf("sections: %d, sets: %d, contexts: %d, tags: %d", g.Sections, g.Sets, g.Contexts, g.Tags)}
	if g.Serial {
		lines = append(lines, "runs on one core, since it spans windows or reads variables")
	}
	const maxNames = 40
	names := slices.Compact(slices.DeleteFunc(each(g.Rules, func(r CGRule) string { return r.Name }), func(name string) bool { return name == "" }))
	if len(names) > 0 {
		lines = append(lines, fill(strings.Fields("named rules: "+few(names, maxNames)), infoWidth)...)
	}
	return lines
}
