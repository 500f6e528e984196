package inspect

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/compile/build"
	"github.com/fstag/fstag/internal/format/conllu"
	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/fstfile/sections"
	"github.com/fstag/fstag/internal/run/engine"
)

const (
	// maxEdgeNames keeps the label of an edge to a short line.
	maxEdgeNames = 3
	// A state is decided if this share of its visits end in one tag.
	decidedShare = 0.97
	// With fewer than fewVisits, a state's name says how many its shares rest on.
	fewVisits = 20
	// boundaryName is the symbol of a boundary in AT&T text.
	boundaryName = "<boundary>"
)

// stageView names the states and symbols of one stage's machine, by what the sample does there.
type stageView struct {
	*sample
	// A state within a window counts the tags that its words end with.
	*traffic
	index   int
	stage   *fstfile.Stage
	machine *fst.Mealy
	// onInput counts the words that bear each symbol read, and onOutput the tags that words end
	// with, by the symbol written for them.
	onInput, onOutput tallies[fst.Symbol]
}

func newStageView(s *sample, i int) *stageView {
	stage := &s.tagger.File().Stages[i]
	v := &stageView{s, newTraffic(), i, stage, build.Unpack(stage), tallies[fst.Symbol]{}, tallies[fst.Symbol]{}}
	for p := range s.passages {
		v.count(p)
	}
	return v
}

func (v *stageView) count(p passage) {
	// The first round only brings the stage to the start of a sentence.
	for _, step := range p.Steps[v.index][len(v.stage.Phases):] {
		from, in := v.locate(step)
		tag := v.tag(p, step.Position-v.stage.Delay)
		read := wordName(v.tagger.File(), p.token(step.Position+v.stage.Phases[step.Phase].Offset).text)
		v.arcs.add(arc{from, in}, read)
		v.onInput.add(in, read)
		if step.Phase > 0 {
			v.tags.add(from, tag)
		} else if remembers(v.stage) {
			v.visit(from, v.sample, p, step.Position)
		}
		if step.Phase == len(v.stage.Phases)-1 && tag != sentenceEnd {
			v.onOutput.add(fst.Symbol(step.Out), tag)
		}
	}
}

func openStage(s *sample, o DrawOptions) (*picture, error) {
	i, err := o.index(len(s.tagger.File().Stages))
	if err != nil {
		return nil, err
	}
	v, legend := newStageView(s, i), "The stage has one state: it remembers nothing from one word to the next."
	p := &picture{
		machine: v.machine, states: v.machine.States(), traffic: v.traffic, complete: o.All, maxStates: 7, maxEdges: 14,
		stateName: v.stateName, outputName: v.outputName, export: v.export,
		inputsName: func(in []fst.Symbol) string {
			return examples(slices.Compact(each(in[:min(len(in), maxExampleWidth)], v.inputName)))
		},
	}
	if len(v.stage.Phases) > 1 {
		p.maxStates, p.maxEdges = 13, 16
		legend = "The stage reads a word and its neighbours in turn. A state shows the tags that words end with from there."
	} else if remembers(v.stage) {
		legend = "A state is what the stage remembers from one word to the next."
	}
	p.title = stageTitle(s.tagger.File(), i) + ". --stage N draws another, and --part overview all the parts.\n" + legend +
		"\nAn edge shows how often it is taken, the commonest words that take it, and after a colon what is written.\n" + s.source()
	if len(v.stage.Phases) > 2 && !remembers(v.stage) && !o.All && o.Depth == 0 {
		p.title += "\nWords whose tag is nearly sure at once are not followed."
		p.dull = func(s fst.State) bool { return v.tags[s] != nil && v.tags[s].shares()[0].Share >= decidedShare }
	}
	return p, nil
}

// mainStage numbers the stage that is drawn by default. That is the last, unless it only
// gathers what others wrote, as Brill's does. The first with a memory then says more.
func mainStage(f *sections.File) int {
	last := &f.Stages[len(f.Stages)-1]
	if remembers(last) || slices.ContainsFunc(last.Phases, func(p fstfile.Phase) bool { return int(p.Tape) < f.Lexicon.Tapes }) {
		return len(f.Stages)
	}
	return cmp.Or(1+slices.IndexFunc(f.Stages, func(s fstfile.Stage) bool { return remembers(&s) }), len(f.Stages))
}

func stageTitle(f *sections.File, i int) string {
	title := fmt.Sprintf("Stage %d of %d: %s", i+1, len(f.Stages), f.Stages[i].Name)
	if delay := f.Stages[i].Delay; delay > 0 {
		title += fmt.Sprintf(" (delay %d)", delay)
	}
	return title
}

// inputName names a symbol by its tags, or by the commonest word that bears it. A file holds only its number.
func (v *stageView) inputName(in fst.Symbol) string {
	f := v.tagger.File()
	switch phase, symbol := v.machine.LocateSymbol(in); {
	case symbol == fstfile.Boundary:
		return boundaryName
	case v.stage.Phases[phase].Tape == fstfile.SetTape && int(symbol) < len(f.Sets):
		return setName(f, f.Sets[symbol])
	case v.onInput[in] == nil:
		return "<rare>"
	}
	return v.onInput[in].ranked()[0]
}

func (v *stageView) outputName(out fst.Symbol) string {
	switch {
	case out == fstfile.Boundary:
		return "end"
	case v.index == len(v.tagger.File().Stages)-1:
		return tagLabel(v.tagger.File().Tags[out])
	case v.onOutput[out] == nil:
		return "a rare class"
	}
	return beliefLabel(v.onOutput[out].shares()[:1])
}

// stateName says what a state means, and then which word it reads and its number.
func (v *stageView) stateName(s fst.State, _ []fst.Symbol) string {
	phase, _ := v.machine.Locate(s)
	name := beliefLabel(v.tags[s].shares())
	if visits := v.tags[s].total(); phase == 0 && !remembers(v.stage) {
		name = "any word"
	} else if phase == 0 || visits == 0 {
		name = v.memory(s)
	} else if visits < fewVisits {
		name += fmt.Sprintf("\nof %d words met", visits)
	}
	if offset := v.stage.Phases[phase].Offset + v.stage.Delay; len(v.stage.Phases) > 1 || offset != 0 {
		return fmt.Sprintf("%s\n#%d reads %s", name, s, place(offset))
	}
	return fmt.Sprintf("%s\n#%d", name, s)
}

func (v *stageView) export() (fst.Machine, fst.ATTOptions) {
	_, symbols := v.machine.Bases(len(v.stage.Phases))
	outputs := each(upTo(v.stage.Outputs), v.outputName)
	if f := v.tagger.File(); v.index == len(f.Stages)-1 {
		copy(outputs, f.Tags)
	}
	outputs[fstfile.Boundary] = boundaryName
	return named(v.machine, each(upTo(int(symbols)), v.inputName), outputs)
}

// locate returns the state and the input of a transition, as the machine numbers them.
func (v *stageView) locate(step fstfile.Transition) (fst.State, fst.Symbol) {
	states, symbols := v.machine.Bases(step.Phase)
	return states + fst.State(step.From), symbols + fst.Symbol(step.In)
}

// openColumns takes the first output for a tagger whose tags are its bundles, so that its stages
// are drawn as any others are.
func openColumns(s *sample, options DrawOptions) (*picture, error) {
	f := s.tagger.File()
	if len(f.Outputs) == 0 {
		return nil, errors.New("the tagger has no columns beyond its tag; train it with `Column` all")
	}
	o, view := &f.Outputs[0], &sections.File{Info: sections.Info{Bigrams: f.Info.Bigrams}}
	view.Lexicon.Tapes, view.Stages = o.Lexicon.Tapes+1, o.Stages
	for symbol := range o.Stages[len(o.Stages)-1].Outputs {
		view.Tags = append(view.Tags, bundleName(o, symbol))
	}
	return openStage(&sample{tagger: engine.New(view), given: s.given, base: s}, options)
}

// bundleName spells what a symbol stands for as a tag with features.
func bundleName(o *fstfile.Output, symbol int) string {
	tag, feats := conllu.Empty, ""
	for _, c := range o.Columns {
		if c.Name == fstfile.FeatsColumn {
			feats = c.Values[symbol]
		} else {
			tag = cmp.Or(strings.ReplaceAll(c.Values[symbol], "|", "."), tag)
		}
	}
	return conllu.JoinTag(tag, feats)
}

// follow runs the output's stages on a passage of the base sample.
func (s *sample) follow(p passage) passage {
	o, words := &s.base.tagger.File().Outputs[0], make([]engine.Word, len(p.tokens))
	for i, t := range p.tokens {
		if t.text != "" {
			words[i].Word = fstfile.LookUp(&o.Lexicon, &o.Guesser, keyOf(s.base.tagger, t.text))
			words[i].Symbols[o.Lexicon.Tapes] = fstfile.Symbol(p.Tags[i])
		}
	}
	return passage{p.tokens, s.tagger.TraceWords(words)}
}
