package inspect

import (
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/fstag/fstag/internal/fst"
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
	// State is the number of the state around which to draw. The lexicon takes a Prefix
	// of words instead.
	State  int
	Prefix string
	// Depth bounds the distance from there, and MaxStates the states drawn. With 0, the
	// depth is free and the states are as few as can be read.
	Depth, MaxStates int
	// All lifts the bound on states.
	All bool
}

// Check reports settings that are wrong for any tagger.
func (o DrawOptions) Check() error {
	s := o.selection()
	if err := s.Check(); err != nil {
		return err
	}
	switch part := s.part(); {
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

func (o DrawOptions) selection() Selection {
	if o.Prefix != "" && o.Rule == "" {
		o.Part = cmp.Or(o.Part, Lexicon)
	}
	return o.Selection
}

// Draw writes a picture in the DOT language of Graphviz. Its caption says what it leaves out.
func Draw(w io.Writer, tagger *runtime.Tagger, o DrawOptions) error {
	if err := o.Check(); err != nil {
		return err
	}
	text, err := newSample(tagger, o.Text)
	f := text.tagger.File()
	switch o.Selection, o.Prefix = o.selection(), wordform.Normal(o.Prefix); {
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
