package inspect

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/compile/build"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
)

// maxOverviewStages are listed, unless the options ask for all.
const maxOverviewStages = 5

// partRoles says what each kind of part does, where Describe does not.
var partRoles = map[string]string{
	"tokenizer":  "splits text into words and sentences",
	"lexicon":    "gives each listed word its possible tags and its classes",
	"guesser":    "does the same for any other word, from its shape and spelling",
	"confidence": "says how likely each tag is to be right",
	"columns":    "choose each word's XPOS and features, among those that its tag has",
	"lemmas":     "finds a lemma from a word and its tag",
}

// drawOverview draws a box for each kind of part, in the order in which text goes through them.
func drawOverview(w io.Writer, f *sections.File, o DrawOptions) error {
	g := newGraph("The parts of the file.", "rankdir=TB ranksep=0.3", o.All)
	var last nodeID
	then := func(from nodeID, style string, lines ...string) {
		if last = g.node(wrap(strings.Join(lines, "\n"), 3*labelWidth, maxLabel), style); from != 0 {
			g.edge(from, last, "", "")
		}
	}
	if f.NeedsReadings() {
		then(0, resultStyle, "an analyser's readings")
	} else {
		then(0, resultStyle, "raw text")
	}
	if f.CG != nil {
		then(last, stateStyle, "CONSTRAINT GRAMMAR", fmt.Sprintf("removes and changes readings by %d rules", len(f.CG.Rules)), "--rule LINE draws one")
		if f.CG.Alone {
			return g.write(w)
		}
	}
	// What follows the stages and the rules runs only on request, and starts from the tags.
	var tags nodeID
	parts := partsByKind(f)
	for i, p := range parts {
		lines := []string{strings.ToUpper(p.Name), cmp.Or(partRoles[p.Name], p.Role)}
		switch Part(p.Name) {
		case Tagger:
			lines = append(lines[:1], stageLines(f, o.All)...)
		case Rules:
			lines[1] = fmt.Sprintf("check the tags against %d rules, and repair a sentence that breaks one", len(f.Rules.Rules))
		}
		lines = append(lines, fmt.Sprintf("%d states, %.0f KB", p.States, math.Ceil(float64(p.Bytes)/1e3)))
		if slices.Contains(Parts(), Part(p.Name)) {
			lines = append(lines, "--part "+p.Name+" draws it")
		}
		then(cmp.Or(tags, last), stateStyle, lines...)
		if Part(p.Name) == Rules || Part(p.Name) == Tagger && (i+1 == len(parts) || Part(parts[i+1].Name) != Rules) {
			then(last, resultStyle, "tags")
			tags = last
		}
	}
	return g.write(w)
}

// partsByKind sums the parts that differ only in their numbers. The guesser's clues count as part of it.
func partsByKind(f *sections.File) (kinds []PartInfo) {
	for _, p := range measureParts(f) {
		if p.Name = strings.TrimRight(p.Name, " 0123456789"); p.Name == build.SuffixesPart || p.Name == build.PrefixesPart {
			p.Name = "guesser"
		} else if strings.HasPrefix(p.Name, string(Columns)) {
			p.Name = string(Columns)
		}
		if n := len(kinds); n > 0 && kinds[n-1].Name == p.Name {
			kinds[n-1].Size = kinds[n-1].plus(p.Size)
		} else {
			kinds = append(kinds, p)
		}
	}
	return kinds
}

// stageLines says what each stage reads.
func stageLines(f *sections.File, all bool) []string {
	lines := []string{"chooses each word's tag, by the method " + f.Info.Method}
	for i, stage := range f.Stages {
		if i == maxOverviewStages && !all {
			return append(lines, fmt.Sprintf("and %d more stages; --all draws them", len(f.Stages)-i))
		}
		reads := slices.Compact(each(stage.Phases, func(p fstfile.Phase) string { return place(p.Offset + stage.Delay) }))
		if remembers(&stage) {
			reads = append(reads, "its memory")
		}
		lines = append(lines, fmt.Sprintf("Stage %d, %s, reads: %s", i+1, stage.Name, strings.Join(reads, ", ")))
	}
	return lines
}
