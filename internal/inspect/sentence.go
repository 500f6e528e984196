package inspect

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/fstag/fstag/internal/fst"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/runtime"
)

const (
	// maxLatticeTags alternatives are drawn for a word, beside the chosen one.
	maxLatticeTags = 5
	// focusReach words of the lattice are drawn on each side of a word that is singled out.
	focusReach = 2
	// stepPoints is the width that the arrows to and from a label take, with a bare node.
	stepPoints = 42
	// letterPoints is a generous width for a letter in bold.
	letterPoints = 9
)

// sentenceDrawing draws one sentence.
type sentenceDrawing struct {
	*graph
	sample *sample
	all    bool
	tokens []token
	trace  *engine.Trace
	words  []Word
	// The words from first up to end have their paths drawn.
	first, end int
}

func drawSentences(w io.Writer, tagger *runtime.Tagger, s *sample, o DrawOptions) error {
	text, err := sentences(tagger, o.Sentence)
	if err != nil {
		return err
	}
	if count := len(slices.Concat(text...)); o.Word > count {
		return fmt.Errorf("there is no word %d: the last of the text is %d", o.Word, count)
	}
	stages, err := o.pathStages(s)
	if err != nil {
		return err
	}
	beliefs := o.Stage == 0 && len(neighbourOrder(s.tagger.File())) > 1
	g := newGraph(sentenceCaption(s, beliefs), `rankdir=LR ranksep=0.25 nodesep=0.15`, o.All)
	var lattices [][][]link
	before := 0
	for _, words := range text {
		d := sentenceDrawing{graph: g, sample: s, all: o.All, tokens: look(s.tagger, words), end: len(words)}
		from, to := 0, len(words)
		if before += len(words); o.Word > 0 {
			if d.first = o.Word - 1 - (before - len(words)); d.first < 0 || d.first >= len(words) {
				continue
			}
			d.end, from, to = d.first+1, max(d.first-focusReach, 0), min(d.first+focusReach+1, len(words))
		}
		d.trace = traceTokens(s.tagger, d.tokens)
		d.words = decide(s.tagger, words, d.trace, "").Words
		lattices = append(lattices, each(d.words[from:to], d.alternatives))
		if beliefs {
			d.beliefTable()
		}
		for _, v := range stages {
			v.count(passage{d.tokens, d.trace})
			d.stageTable(v)
		}
	}
	g.lattices(lattices)
	return g.write(w)
}

func sentenceCaption(s *sample, beliefs bool) string {
	caption := "In the lattice, bold tags are chosen."
	if s.tagger.File().Rules != nil {
		caption += " Dashed ones are removed, by the rules named."
	}
	if beliefs {
		caption += "\nA belief is how often each tag wins when the words not yet read are made up.\nA neighbour that moves it is bold."
	}
	return caption
}

// pathStages returns the stages whose own paths are drawn. Unless the options say more,
// that is only the last of a tagger that reads no neighbours, which has no beliefs to show.
func (o DrawOptions) pathStages(s *sample) (stages []*stageView, err error) {
	f := s.tagger.File()
	if o.part() == Rules {
		if _, _, err := findAcceptor(f, o.Selection); err != nil {
			return nil, err
		}
		o.Stage = 0
	}
	chosen, err := o.index(len(f.Stages))
	for i := range f.Stages {
		if o.All && o.Stage == 0 || i == chosen && (o.Stage > 0 || len(neighbourOrder(f)) == 1) {
			stages = append(stages, newStageView(s, i))
		}
	}
	return stages, err
}

// link is an edge that is yet to be drawn.
type link struct{ label, style string }

// lattices draws a chain of nodes for each sentence, with the links of a word between two. It
// breaks them into lines that fit.
func (g *graph) lattices(sentences [][][]link) {
	widest := 0
	for _, l := range slices.Concat(slices.Concat(sentences...)...) {
		widest = max(widest, letterPoints*slices.Max(each(strings.Split(l.label, "\n"), utf8.RuneCountInString)))
	}
	perLine := max(1, (maxWidth-stepPoints)/(stepPoints+widest))
	// Graphviz stacks frames from the bottom up.
	for _, words := range slices.Backward(sentences) {
		for i, line := range slices.Backward(slices.Collect(slices.Chunk(words, perLine))) {
			title := "Possible tags"
			if i > 0 {
				title += ", continued"
			}
			g.line("\tsubgraph cluster_%d {\n\tlabel=%s labeljust=l color=\"#cccccc\"", g.nodes, quote(title+"\n "))
			last := g.node("", gapStyle)
			for _, links := range line {
				next := g.node("", gapStyle)
				for _, l := range links {
					g.edge(last, next, l.label, l.style)
				}
				last = next
			}
			g.line("\t}")
		}
	}
}

// alternatives returns an edge for each possible tag of a word, the chosen one first.
func (d *sentenceDrawing) alternatives(word Word) []link {
	links := []link{{wrap(clip(word.Text, labelWidth)+"/"+tagName(word.Tag), labelWidth, 4), chosenStyle}}
	others := slices.DeleteFunc(slices.Clone(word.Possible), func(tag string) bool { return tag == word.Tag })
	for n, tag := range others {
		if n == maxLatticeTags && len(others) > n+1 && !d.all {
			return append(links, link{fmt.Sprintf("%d more", len(others)-n), possibleStyle})
		}
		label, style := tagName(tag), possibleStyle
		if k := slices.IndexFunc(word.Removed, func(r Removal) bool { return r.Tag == tag }); k >= 0 {
			label, style = label+" ("+few(word.Removed[k].Rules, maxEdgeNames)+")", removedStyle
		}
		links = append(links, link{wrap(label, labelWidth, 4), style})
	}
	return links
}

// beliefTable has a row for each word: its belief as each neighbour is read, and its tag.
func (d *sentenceDrawing) beliefTable() {
	var rows [][]cell
	for i := d.first; i < d.end; i++ {
		word := d.words[i]
		beliefs := d.sample.generator().beliefs(d.tokens, i, word.Proposed)
		known := beliefs[0].Tags
		row := []cell{wordCell(word.Text), stateCell(beliefLabel(known))}
		for _, b := range beliefs[1:] {
			row = append(row, arrowCell(fmt.Sprintf("%s (%+d)", b.neighbour(), b.Offset), moved(known, b.Tags)), stateCell(beliefLabel(b.Tags)))
			known = b.Tags
		}
		last := arrowCell("", false)
		if word.Tag != word.Proposed {
			last = arrowCell(wrap(fmt.Sprintf("not %s:\n%s", tagName(word.Proposed), few(word.Overruled, maxEdgeNames)), labelWidth, 6), true)
		} else if moved(known, []TagShare{{word.Proposed, 1}}) {
			last = arrowCell("the rest", true)
		}
		rows = append(rows, append(row, last, resultCell(tagLabel(word.Tag))))
	}
	d.table("The belief in each word alone, and how each neighbour moves it", rows)
}

// stageTable is the path through a stage, with a row for each word.
func (d *sentenceDrawing) stageTable(v *stageView) {
	f := d.sample.tagger.File()
	// A round is the steps in which the stage decides on one word.
	rounds := slices.Collect(slices.Chunk(d.trace.Steps[v.index], len(v.stage.Phases)))[1+v.stage.Delay:]
	var rows [][]cell
	for n, steps := range rounds[d.first:d.end] {
		row := []cell{wordCell(d.words[d.first+n].Text)}
		for k, step := range steps {
			read := passage{tokens: d.tokens}.token(step.Position + v.stage.Phases[k].Offset)
			from, _ := v.locate(step)
			row = append(row, stateCell(v.stateName(from, nil)), arrowCell(clip(wordName(f, read.text), labelWidth), false))
		}
		rows = append(rows, append(row, resultCell(v.outputName(fst.Symbol(steps[len(steps)-1].Out)))))
	}
	d.table("Path. "+stageTitle(f, v.index), rows)
}
