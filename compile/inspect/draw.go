package inspect

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os/exec"

	"github.com/fstag/fstag/fst"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/runtime"
)

// The size of a picture unless the options say otherwise. Graphviz lays out this much in
// under a second, and it can be read on one screen.
const (
	defaultStates = 24
	edgesPerState = 3
	// In a stage or a tokenizer, labels are long and a state leads to many others.
	defaultDenseStates = 14
)

// DrawOptions are the settings of Draw. The zero value draws the commonest paths through
// the stage that writes the tags.
type DrawOptions struct {
	Selection
	// Sentence, if it is not empty, replaces the automaton by the text's lattice of
	// possible tags, and its path through the stages.
	Sentence string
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
	case o.All && o.MaxStates > 0:
		return errors.New("`All` does not go with `MaxStates`")
	case o.Prefix != "" && part != Lexicon:
		return errors.New("`Prefix` applies only to `Part` lexicon")
	case o.State > 0 && part == Lexicon:
		return errors.New("the lexicon takes `Prefix`, not `State`")
	case o.Sentence != "" && (part == Lexicon || part == Tokenizer):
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
	if o.Selection = o.selection(); o.Sentence != "" {
		return drawSentences(w, tagger, o)
	}
	t := (*engine.Tagger)(tagger)
	if rules := findCGRules(t.File().CG, o.Rule); len(rules) > 0 {
		return drawCGRules(w, t.File().CG, rules)
	}
	a, err := o.open(t)
	if err != nil {
		return err
	}
	p := a.picture
	p.From, p.Depth = fst.State(o.State), o.Depth
	p.Advice = "--state N and --depth N draw a neighbourhood, --max-states N more, and --all the whole."
	if o.part() == Lexicon {
		p.Advice = "--prefix TEXT draws other words, --max-states N more, and --all the whole."
	} else if int(p.From) != o.State || !a.has(p.From) {
		return fmt.Errorf("the automaton has no state %d", o.State)
	}
	if o.Prefix != "" {
		if err := startAtPrefix(t.File(), &p, o.Prefix); err != nil {
			return err
		}
	}
	if !o.All {
		p.MaxStates = cmp.Or(o.MaxStates, defaultStates)
		if o.part() == Tagger || o.part() == Tokenizer {
			p.MaxStates = cmp.Or(o.MaxStates, defaultDenseStates)
		}
		p.MaxEdges = edgesPerState * p.MaxStates
	}
	return fst.WriteDOT(w, a.machine, p)
}

// Render has Graphviz's dot lay out a picture, and writes it in one of dot's formats, such
// as svg or png.
func Render(w io.Writer, picture io.Reader, format string) error {
	dot, err := exec.LookPath("dot")
	if err != nil {
		return fmt.Errorf("drawing %s needs Graphviz's dot, which is not on the PATH; install it (apt install graphviz, "+
			"brew install graphviz, or from graphviz.org), or write a .dot file", format)
	}
	var messages bytes.Buffer
	cmd := exec.Command(dot, "-T"+format)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = picture, w, &messages
	if err := cmd.Run(); err != nil {
		return fmt.Errorf("dot: %w: %s", err, bytes.TrimSpace(messages.Bytes()))
	}
	return nil
}
