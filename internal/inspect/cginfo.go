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
	Serial bool `json:"serial"`
	// Rules counts the rules, and Names lists those that have names.
	Rules int      `json:"rules"`
	Names []string `json:"names"`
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
		Rules: len(g.Rules), Names: []string{},
	}
	for _, r := range g.Rules {
		if r.Name != "" {
			info.CG.Names = append(info.CG.Names, r.Name)
		}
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
	rules := fmt.Sprint("rules: ", g.Rules)
	for _, action := range slices.Sorted(maps.Keys(g.Actions)) {
		rules += fmt.Sprintf(", %d %s", g.Actions[action], action)
	}
	lines = []string{rules, fmt.Sprintf("sections: %d, sets: %d, contexts: %d, tags: %d", g.Sections, g.Sets, g.Contexts, g.Tags)}
	if g.Serial {
		lines = append(lines, "runs on one core, since it spans windows or reads variables")
	}
	const maxNames = 40
	if len(g.Names) > 0 {
		lines = append(lines, fill(strings.Fields("named rules: "+few(g.Names, maxNames)), infoWidth)...)
	}
	return lines
}
