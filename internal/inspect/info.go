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
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/inspect/glossary"
	"github.com/fstag/fstag/internal/run/engine"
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
type Size struct {
	States  int64 `json:"states"`
	Symbols int64 `json:"symbols"`
	Bytes   int64 `json:"bytes"`
}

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
			info.Parts[i].Unminimized = &Size{before.States, before.Symbols, before.Bytes}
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
	add(string(Tokenizer), "", Size{int64(len(t.Accepts)), int64(len(t.Traits)), int64(len(t.Next))})
	measureWordFinders(t, add)
	measureTagger(&f.Lexicon, &f.Guesser, f.Stages, add)
	if f.Rules != nil {
		for i, g := range f.Rules.Groups {
			a := &g.Automaton
			add(fmt.Sprint(Rules, " ", i+1), few(ruleNames(f, g.Rules), maxEdgeNames), Size{int64(a.States), int64(a.Tokens.Classes), int64(len(a.Next))})
		}
	}
	for i, stage := range f.AllStages()[len(f.Stages):] {
		add(build.ConfidencePart(i), "runs only on request", measureStage(stage))
	}
	if f.Lemmas != nil {
		add("lemmas", "", measureLetters(f.Lemmas.Words, f.Lemmas.Suffixes, f.Lemmas.Known))
	}
	measureOutputs(f, add)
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

func (s Size) plus(other Size) Size {
	return Size{s.States + other.States, s.Symbols + other.Symbols, s.Bytes + other.Bytes}
}

func measureLetters(automata ...fstfile.Letters) (sum Size) {
	for _, l := range automata {
		size := letters.Measure(l)
		sum = sum.plus(Size{size.States, size.Symbols, size.Bytes})
	}
	return sum
}

func measureStage(stage fstfile.Stage) Size {
	size := Size{Bytes: int64(len(stage.Out))}
	for _, p := range stage.Phases {
		size = Size{size.States + int64(p.States), size.Symbols + int64(p.Columns), size.Bytes + int64(len(p.Next)+len(p.Merge))}
	}
	return size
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

func (info *Info) partsTable() []string {
	if len(info.Parts) == 0 {
		return nil
	}
	rows := []string{"part\tstates\tsymbols\tbytes\trole"}
	for _, p := range info.Parts {
		row := fmt.Sprintf("%s\t%d\t%d\t%d\t%s", p.Name, p.States, p.Symbols, p.Bytes, p.Role)
		if u := p.Unminimized; u != nil {
			row = fmt.Sprintf("%s\t%d -> %d\t%d -> %d\t%d -> %d\t%s", p.Name, u.States, p.States, u.Symbols, p.Symbols, u.Bytes, p.Bytes, p.Role)
		}
		rows = append(rows, row)
	}
	var b strings.Builder
	table := tabwriter.NewWriter(&b, 0, 0, 3, ' ', 0)
	// Writing to memory cannot fail.
	_, _ = io.WriteString(table, strings.Join(rows, "\n"))
	_ = table.Flush()
	return strings.Split(b.String(), "\n")
}
