package inspect

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/compile/build"
	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/fstfile/wordform"
	"github.com/fstag/fstag/internal/rules"
	"github.com/fstag/fstag/runtime"
)

// edgesPerState are drawn where the options give the number of states.
const edgesPerState = 3

// DrawOptions are the settings of Draw. The zero value draws the commonest paths through
// the stage that writes the tags.
type DrawOptions struct {
	Selection
	// Sentence, if it is not empty, replaces the automaton by the text's lattice of
	// possible tags, and how each word's neighbours decide among them. With a Stage, it is
	// the text's path through that.
	Sentence string
	// Word singles out one word of the Sentence, counted from 1.
	Word int
	// Text is running text on which to count how often each edge is taken. If it is empty,
	// the counts are estimated from what the file knows of its corpus.
	Text string
	// State is the number of the state around which to draw.
	State int
	// Depth bounds the distance from there, and MaxStates the states drawn. With 0, the
	// depth is free and the states are as few as can be read.
	Depth, MaxStates int
	// All lifts the bound on states.
	All bool
}

// Check reports settings that are wrong for any tagger.
func (o DrawOptions) Check() error {
	if err := o.Selection.Check(); err != nil {
		return err
	}
	switch part := o.part(); {
	case o.State < 0 || o.Depth < 0 || o.MaxStates < 0:
		return errors.New("`State`, `Depth` and `MaxStates` cannot be negative")
	case o.Word < 0 || o.Word > 0 && o.Sentence == "":
		return errors.New("`Word` counts from 1 among the words of `Sentence`")
	case part == Overview && (o.State+o.Depth+o.MaxStates > 0 || o.Text != ""):
		return errors.New("`Part` overview does not go with `State`, `Depth`, `MaxStates` or `Text`")
	case o.All && o.MaxStates > 0:
		return errors.New("`All` does not go with `MaxStates`")
	case o.Prefix != "" && part != Lexicon:
		return errors.New("`Prefix` applies only to `Part` lexicon")
	case o.State > 0 && part == Lexicon:
		return errors.New("the lexicon takes `Prefix`, not `State`")
	case o.Sentence != "" && part != Tagger && part != Rules:
		return errors.New("`Sentence` applies only to the tagger and the rules")
	case o.Sentence != "" && o.State+o.Depth+o.MaxStates > 0:
		return errors.New("`Sentence` does not go with `State`, `Depth` or `MaxStates`")
	}
	return nil
}

// Draw writes a picture in the DOT language of Graphviz. Its caption says what it leaves out.
func Draw(w io.Writer, tagger *runtime.Tagger, o DrawOptions) error {
	if err := o.Check(); err != nil {
		return err
	}
	text, err := newSample(tagger, o.Text)
	f := text.tagger.File()
	switch o.Prefix = wordform.Normal(o.Prefix); {
	case err != nil:
		return fmt.Errorf("`Text`: %w", err)
	case o.Sentence != "":
		return drawSentences(w, tagger, text, o)
	case o.part() == Overview:
		return drawOverview(w, f, o)
	case len(findCGRules(f.CG, o.Rule)) > 0:
		return drawCGRules(w, cgText{f.CG}, findCGRules(f.CG, o.Rule))
	case o.part() == Lexicon && !o.All && o.Depth == 0 && o.checkAutomaton(f) == nil:
		return drawWords(w, text, o)
	}
	return drawAutomaton(w, text, o)
}

func drawAutomaton(w io.Writer, text *sample, o DrawOptions) error {
	if o.part() == Tagger {
		o.Stage = cmp.Or(o.Stage, mainStage(text.tagger.File()))
	}
	p, err := o.open(text)
	if err != nil {
		return err
	}
	first := fst.State(o.State)
	advice := "--state N and --depth N draw the neighbourhood of state #N, --max-states N more, and --all the whole."
	if o.part() == Lexicon {
		advice = "--prefix TEXT draws other words, --max-states N more, and --all the whole."
		if first = lexiconOf(text.tagger.File()).walk(0, o.Prefix); first == fst.Dead {
			return noWordError(o.Prefix)
		}
	} else if o.State >= p.states {
		return fmt.Errorf("the automaton has no state %d", o.State)
	}
	if p.whole = o.All || o.MaxStates > 0; p.whole {
		p.maxStates, p.maxEdges = o.MaxStates, edgesPerState*o.MaxStates
	}
	return p.draw(w, first, o.Depth, advice)
}

// DrawQuery writes the automaton of a query in the DOT language.
func DrawQuery(w io.Writer, q *rules.Query) error {
	p := &picture{
		machine: q.Automaton, states: q.Automaton.States(), title: "A match ends in a state with two rings.", maxStates: 100, whole: true,
		stateName: func(s fst.State, _ []fst.Symbol) string { return fmt.Sprint(s) }, inputsName: q.Describe,
	}
	return p.draw(w, 0, 0, "")
}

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
			kinds[n-1].Size = total(kinds[n-1].Size, p.Size)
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
