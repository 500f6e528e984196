package inspect

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/fstag/fstag/fst"
	"github.com/fstag/fstag/internal/fstfile"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/runtime"
)

const (
	// maxPathStages rows of path fit under a lattice.
	maxPathStages = 3
	// maxLatticeTags alternatives are drawn for a word, beside the chosen one.
	maxLatticeTags = 8

	chosenStyle   = `color="#1a5fb4" fontcolor="#1a5fb4" penwidth=2.5 fontname="Helvetica-Bold" weight=10`
	possibleStyle = `color="#777777" fontcolor="#444444"`
	removedStyle  = `color="#c01c28" fontcolor="#c01c28" style=dashed`
)

// latticeDrawing is a picture of sentences. Each is a row for its lattice and one for each
// stage, all with a node before and after every word, so that their columns line up.
type latticeDrawing struct {
	out      strings.Builder
	file     *fstfile.File
	glossary *glossary
	all      bool
	rows     int
}

func drawSentences(w io.Writer, tagger *runtime.Tagger, o DrawOptions) error {
	t := (*engine.Tagger)(tagger)
	text, err := sentences(tagger, o.Sentence)
	if err != nil {
		return err
	}
	first, last, err := o.pathStages(t.File())
	if err != nil {
		return err
	}
	caption := "Bold tags are chosen. Dashed ones are removed, by the rules named."
	if t.File().Rules == nil {
		caption = "Bold tags are chosen."
	}
	if last-first+1 < len(t.File().Stages) {
		caption += "\nThe other stages are left out: --stage N draws one, and --all each."
	}
	d := latticeDrawing{file: t.File(), glossary: newGlossary(t), all: o.All}
	fmt.Fprintf(&d.out, "digraph {\n\trankdir=LR\n\tlabel=%s\n\tfontname=Helvetica\n\tranksep=0.3\n", fst.QuoteDOT(caption))
	d.out.WriteString("\tnode [fontname=Helvetica fontsize=11 shape=circle]\n\tedge [fontname=Helvetica fontsize=11]\n")
	// Graphviz stacks rows from the bottom up.
	for _, words := range slices.Backward(text) {
		trace := t.Trace(words)
		for stage := last; stage >= first; stage-- {
			d.path(words, trace, stage)
		}
		d.lattice(decide(t, words, trace).Words)
	}
	d.out.WriteString("}\n")
	_, err = io.WriteString(w, d.out.String())
	return err
}

// pathStages returns the range of stages whose paths are drawn.
func (o DrawOptions) pathStages(f *fstfile.File) (first, last int, err error) {
	if o.part() == Rules {
		if _, _, err := findAcceptor(f, o.Selection); err != nil {
			return 0, 0, err
		}
		o.Stage = 0
	}
	last, err = o.index(len(f.Stages))
	switch {
	case o.Stage > 0:
		first = last
	case !o.All:
		first = max(last+1-maxPathStages, 0)
	}
	return first, last, err
}

func (d *latticeDrawing) beginRow(title string) {
	d.rows++
	fmt.Fprintf(&d.out, "\tsubgraph cluster_%d {\n\t\tlabel=%s\n\t\tlabeljust=l\n\t\tcolor=\"#cccccc\"\n", d.rows, fst.QuoteDOT(title))
}

func (d *latticeDrawing) node(i int, attributes string) {
	fmt.Fprintf(&d.out, "\t\tr%d_%d [%s]\n", d.rows, i, attributes)
}

func (d *latticeDrawing) edge(i int, label, style string) {
	fmt.Fprintf(&d.out, "\t\tr%d_%d -> r%[1]d_%[3]d [label=%s %s]\n", d.rows, i, i+1, fst.QuoteDOT(label), style)
}

func (d *latticeDrawing) lattice(words []Word) {
	d.beginRow("Possible tags")
	for i, word := range words {
		d.node(i, `label="" width=0.2`)
		d.edge(i, word.Text+"/"+word.Tag, chosenStyle)
		others := slices.DeleteFunc(slices.Clone(word.Possible), func(tag string) bool { return tag == word.Tag })
		for n, tag := range others {
			if n == maxLatticeTags && !d.all {
				d.edge(i, fmt.Sprintf("%d more", len(others)-n), possibleStyle)
				break
			}
			if k := slices.IndexFunc(word.Removed, func(r Removal) bool { return r.Tag == tag }); k >= 0 {
				d.edge(i, tag+" ("+few(word.Removed[k].Rules, maxEdgeNames)+")", removedStyle)
			} else {
				d.edge(i, tag, possibleStyle)
			}
		}
	}
	d.node(len(words), `label="" width=0.2 peripheries=2`)
	d.out.WriteString("\t}\n")
}

// path draws an edge for each word that a stage writes. Its lines give what each phase
// reads and the state that this leads to, and last what is written.
func (d *latticeDrawing) path(words []string, trace *engine.Trace, i int) {
	stage := &d.file.Stages[i]
	before, _ := stageNumbers(stage)
	d.beginRow("Path. " + stageTitle(d.file, i))
	cycles := slices.Collect(slices.Chunk(trace.Steps[i], len(stage.Phases)))[1+stage.Delay:]
	d.node(0, fmt.Sprintf("label=%d", cycles[0][0].From))
	for at, steps := range cycles {
		var lines []string
		for k, step := range steps {
			line := d.readName(words, step, &stage.Phases[k])
			if k < len(steps)-1 {
				line += fmt.Sprint(" → ", before[k+1]+int(step.To))
			} else {
				line += " : " + d.writtenName(tapeSymbol{fstfile.Tape(d.file.Lexicon.Tapes + i), step.Out}, words[at])
				d.node(at+1, fmt.Sprintf("label=%d", step.To))
			}
			lines = append(lines, line)
		}
		d.edge(at, strings.Join(lines, "\n"), "")
	}
	d.out.WriteString("\t}\n")
}

// readName names a symbol by the sentence's own word, which says more than an example.
func (d *latticeDrawing) readName(words []string, step engine.Step, p *fstfile.Phase) string {
	at := step.Position + p.Offset
	if at < 0 || at >= len(words) {
		return boundaryName
	}
	if int(p.Tape) >= d.file.Lexicon.Tapes {
		return d.writtenName(tapeSymbol{p.Tape, step.In}, words[at])
	}
	return words[at]
}

// writtenName names what a stage wrote for a word: a tag, or else a class of the word in
// its context.
func (d *latticeDrawing) writtenName(s tapeSymbol, word string) string {
	if name := d.glossary.name(s); slices.Contains(d.file.Tags, name) {
		return name
	}
	return "[" + word + "]"
}
