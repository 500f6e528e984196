package inspect

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/fstag/fstag/internal/build/letters"
	"github.com/fstag/fstag/internal/compile/build"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/cgfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/fstfile/tokenfile"
	"github.com/fstag/fstag/internal/inspect/glossary"
	"github.com/fstag/fstag/internal/run/cg"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/internal/run/tokenizer/segment"
	"github.com/fstag/fstag/runtime"
)

// infoWidth keeps a list of names within a terminal.
const infoWidth = 76

// Info describes a compiled tagger.
type Info struct {
	// Version is that of the file's format, and Bytes its size.
	Version int `json:"version"`
	Bytes   int `json:"bytes"`
	// Method trained it, and Column is where its tags go in CoNLL-U.
	Method string `json:"method"`
	Column string `json:"column"`
	// Provenance names its inputs and settings, a line each.
	Provenance []string `json:"provenance"`
	Licence    string   `json:"licence"`
	Tags       []string `json:"tags"`
	// Meanings explains its tags, XPOS and features in plain words, as far as they are standard.
	Meanings map[string]string `json:"meanings"`
	// Rules names the rules of its grammar.
	Rules []string   `json:"rules"`
	Parts []PartInfo `json:"parts"`
	// CG is nil unless it has a Constraint Grammar.
	CG *CGInfo `json:"cg,omitempty"`
}

// PartInfo measures one automaton.
type PartInfo struct {
	// Name is the kind of part, and its number among several. Role tells stages apart.
	Name string `json:"name"`
	Role string `json:"role,omitempty"`
	Size
	// Unminimized is its size as it was first built, or nil if the file does not say.
	Unminimized *Size `json:"unminimized,omitempty"`
}

// Size measures an automaton. For a stage, it sums over the phases.
type Size = sections.Size

// Describe measures a tagger and lists what it says of itself.
func Describe(tagger *runtime.Tagger) (*Info, error) {
	f := (*engine.Tagger)(tagger).File()
	data, err := sections.Encode(f)
	if err != nil {
		return nil, err
	}
	info := &Info{
		Version: fstfile.VersionOf(data), Bytes: len(data), Method: f.Info.Method, Column: f.Info.Column,
		Provenance: append([]string{}, f.Info.Sources...), Licence: f.Info.Licence, Tags: tagger.Tagset(),
		Meanings: glossary.Of(f), Rules: []string{}, Parts: measureParts(f),
	}
	if f.Rules != nil {
		info.Rules = each(f.Rules.Rules, func(r fstfile.Rule) string { return r.Name })
	}
	info.addGrammar(f.CG)
	for _, before := range f.Info.Unminimized {
		if i := slices.IndexFunc(info.Parts, func(p PartInfo) bool { return p.Name == before.Part }); i >= 0 {
			info.Parts[i].Unminimized = &before
		}
	}
	return info, nil
}

func measureParts(f *sections.File) (parts []PartInfo) {
	add := func(name, role string, size Size) {
		if size.Bytes > 0 {
			parts = append(parts, PartInfo{Name: name, Role: role, Size: size})
		}
	}
	t := &f.Tokenizer
	add(string(Tokenizer), "", sizeOf(len(t.Accepts), len(t.Traits), len(t.Next)))
	if t.Segmenter != nil {
		add(string(Segmenter), "splits "+strings.Join(segmentedScripts(t.Segmenter), ", "), measureScores(&t.Segmenter.Scores))
	}
	if c := t.Clitics; c != nil {
		add(string(Clitics), fmt.Sprintf("takes %d prefixes and %d suffixes off stems", len(c.Prefixes)-1, len(c.Suffixes)-1), measureLetters(c.Stems, c.Weights))
	}
	add("phrases", "joins listed words that hold spaces", measureLetters(t.Phrases))
	if t.Joiner != nil {
		add(string(Joiner), "groups tokens into words", measureScores(t.Joiner))
	}
	measureTagger(&f.Lexicon, &f.Guesser, f.Stages, add)
	if f.Rules != nil {
		for i, g := range f.Rules.Groups {
			a := &g.Automaton
			add(fmt.Sprint(Rules, " ", i+1), few(ruleNames(f, g.Rules), maxEdgeNames), sizeOf(a.States, a.Tokens.Classes, len(a.Next)))
		}
	}
	for i, stage := range f.AllStages()[len(f.Stages):] {
		add(build.ConfidencePart(i), "runs only on request", measureStage(stage))
	}
	if f.Lemmas != nil {
		add("lemmas", "", measureLetters(f.Lemmas.Words, f.Lemmas.Suffixes, f.Lemmas.Known))
	}
	for i, o := range f.Outputs {
		measureTagger(&o.Lexicon, &o.Guesser, o.Stages, func(name, role string, size Size) { add(build.OutputPrefix(i)+name, role, size) })
	}
	return parts
}

// measureTagger measures a lexicon, its guesser and the stages that read them.
func measureTagger(l *fstfile.Lexicon, g *fstfile.Guesser, stages []fstfile.Stage, add func(name, role string, size Size)) {
	add(build.LexiconPart, "", measureLetters(l.Words))
	add(build.SuffixesPart, "", measureLetters(g.Suffixes))
	add(build.PrefixesPart, "", measureLetters(g.Prefixes))
	for i, stage := range g.Stages {
		add(build.GuesserPart(i), stage.Name, measureStage(stage))
	}
	for i, stage := range stages {
		add(build.StagePart(i), stage.Name, measureStage(stage))
	}
}

func sizeOf(states, symbols, bytes int) Size {
	return Size{States: int64(states), Symbols: int64(symbols), Bytes: int64(bytes)}
}

func total(sizes ...Size) (sum Size) {
	for _, s := range sizes {
		sum.States, sum.Symbols, sum.Bytes = sum.States+s.States, sum.Symbols+s.Symbols, sum.Bytes+s.Bytes
	}
	return sum
}

func measureLetters(automata ...fstfile.Letters) Size {
	return total(each(automata, letters.Measure)...)
}

func measureStage(stage fstfile.Stage) Size {
	phases := each(stage.Phases, func(p fstfile.Phase) Size { return sizeOf(p.States, p.Columns, len(p.Next)+len(p.Merge)) })
	return total(append(phases, sizeOf(0, 0, len(stage.Out)))...)
}

// WriteText writes the description for people.
func (info *Info) WriteText(w io.Writer) error {
	var b strings.Builder
	fmt.Fprintf(&b, "method: %s\ncolumn: %s\nformat version: %d\nbytes: %d\n", info.Method, info.Column, info.Version, info.Bytes)
	section := func(heading string, lines []string) {
		if len(lines) > 0 {
			fmt.Fprintf(&b, "\n%s:\n", heading)
		}
		for _, line := range lines {
			fmt.Fprintln(&b, strings.TrimRight("  "+line, " "))
		}
	}
	section("provenance", info.Provenance)
	section(fmt.Sprintf("tags (%d)", len(info.Tags)), fill(info.Tags, infoWidth))
	section(fmt.Sprintf("rules (%d)", len(info.Rules)), fill(info.Rules, infoWidth))
	section("constraint grammar", info.CG.lines())
	section("parts, before -> after minimization", info.partsTable())
	// Tags come first, then XPOS, then features.
	codes := slices.Sorted(maps.Keys(info.Meanings))
	rank := func(code string) int { return 2*strings.Count(code, "=") - min(slices.Index(info.Tags, code), 0) }
	slices.SortStableFunc(codes, func(a, b string) int { return rank(a) - rank(b) })
	section("meanings", each(codes, func(code string) string { return fmt.Sprintf("%-16s %s", code, info.Meanings[code]) }))
	if info.Licence != "" {
		section("licence", strings.Split(info.Licence, "\n"))
	}
	_, err := io.WriteString(w, b.String())
	return err
}

func segmentedScripts(s *tokenfile.Segmenter) (names []string) {
	var finder segment.ScriptFinder
	for _, r := range s.Ranges {
		if name := finder.ScriptOf(r.First); r.Kind != tokenfile.CombiningUnit && name != "Common" && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

func measureScores(s *tokenfile.WordScores) Size {
	bytes := len(s.Units) + len(s.Arcs) + len(s.Rows) + len(s.ByKinds) + len(s.ByClasses)
	return sizeOf(unpackArcs(s.Arcs).States(), len(unitNames(s))-1, bytes)
}

// CGInfo describes a Constraint Grammar.
type CGInfo struct {
	// Alone says that the file has no tagger.
	Alone bool `json:"alone"`
	// Serial says that it spans windows or reads variables, and so runs on one core.
	Serial bool `json:"serial"`
	// Rules counts the rules, and Actions those of each keyword. Names lists those that have names.
	Rules   int            `json:"rules"`
	Actions map[string]int `json:"actions"`
	Names   []string       `json:"names"`
}

// addGrammar adds what there is to say of a file's Constraint Grammar, if it has one.
func (info *Info) addGrammar(g *cgfile.Grammar) {
	if g == nil {
		return
	}
	if g.Alone {
		info.Tags, info.Parts = []string{}, []PartInfo{}
	}
	info.CG = &CGInfo{g.Alone, cg.New(g).Serial(), len(g.Rules), map[string]int{}, []string{}}
	for _, r := range g.Rules {
		if info.CG.Actions[r.Action.String()]++; r.Name != "" {
			info.CG.Names = append(info.CG.Names, r.Name)
		}
	}
	for i, a := range g.Automata {
		size := sizeOf(a.Ends.Len(), a.Columns, len(a.Next)+len(a.Ends)+len(a.Merge))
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
	if lines = []string{rules}; g.Serial {
		lines = append(lines, "runs on one core, since it spans windows or reads variables")
	}
	const maxNames = 40
	if len(g.Names) > 0 {
		lines = append(lines, fill(strings.Fields("named rules: "+few(g.Names, maxNames)), infoWidth)...)
	}
	return lines
}

func (info *Info) partsTable() []string {
	var b strings.Builder
	table := tabwriter.NewWriter(&b, 0, 0, 3, ' ', 0)
	for i, p := range info.Parts {
		row := fmt.Sprintf("%s\t%d\t%d\t%d\t%s", p.Name, p.States, p.Symbols, p.Bytes, p.Role)
		if u := p.Unminimized; u != nil {
			row = fmt.Sprintf("%s\t%d -> %d\t%d -> %d\t%d -> %d\t%s", p.Name, u.States, p.States, u.Symbols, p.Symbols, u.Bytes, p.Bytes, p.Role)
		}
		if i == 0 {
			row = "part\tstates\tsymbols\tbytes\trole\n" + row
		}
		_, _ = fmt.Fprintln(table, row) // Writing to memory cannot fail.
	}
	_ = table.Flush()
	return strings.FieldsFunc(b.String(), func(r rune) bool { return r == '\n' })
}
