package inspect_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"regexp"
	"strconv"
	"testing"

	"github.com/fstag/fstag/compile"
	"github.com/fstag/fstag/internal/inspect"
	"github.com/fstag/fstag/internal/test/testenv"
	"github.com/fstag/fstag/runtime"
	"github.com/fstag/fstag/runtime/english"
	"github.com/fstag/fstag/runtime/englishpenn"
)

// shape is one operation of Graphviz's JSON output.
type shape struct {
	Op, Text    string
	Size, Width float64
	Pt          [2]float64
	Rect        [4]float64
	Points      [][2]float64
}

// drawn is a node or an edge, as Graphviz has placed it.
type drawn struct {
	Name, Label string
	Nodes       []int
	Draw        []shape `json:"_draw_"`
	Text        []shape `json:"_ldraw_"`
}

type box struct {
	name           string
	x0, y0, x1, y1 float64
}

func (b box) meets(o box) bool { return b.x0 < o.x1 && o.x0 < b.x1 && b.y0 < o.y1 && o.y0 < b.y1 }

// lines returns the box of the ink of each line of a label.
func (d drawn) lines() (boxes []box) {
	size := 0.0
	for _, s := range d.Text {
		switch s.Op {
		case "F":
			size = s.Size
		case "T":
			half := s.Width/2 - size/2
			boxes = append(boxes, box{s.Text, s.Pt[0] - half, s.Pt[1] + 1, s.Pt[0] + half, s.Pt[1] + 0.7*size})
		}
	}
	return boxes
}

// curve returns points along an edge's Bézier curves, or along a node's outline.
func (d drawn) curve() (points []box) {
	for _, s := range d.Draw {
		for i := 0; (s.Op == "b" || s.Op == "B") && i+3 < len(s.Points); i += 3 {
			for t := 0.0; t <= 1; t += 1.0 / 64 {
				var x, y float64
				for k, weight := range []float64{(1 - t) * (1 - t) * (1 - t), 3 * t * (1 - t) * (1 - t), 3 * t * t * (1 - t), t * t * t} {
					x, y = x+weight*s.Points[i+k][0], y+weight*s.Points[i+k][1]
				}
				points = append(points, box{"the line of " + d.Label, x, y, x, y})
			}
		}
	}
	return points
}

var svgWidth = regexp.MustCompile(`(?s)<svg width="(\d+)pt".*?scale\(([\d.]+)`)

// layoutFaults has Graphviz lay a picture out, and lists what makes it hard to read.
func layoutFaults(t *testing.T, tagger *runtime.Tagger, o inspect.DrawOptions) (faults []string) {
	t.Helper()
	var picture, svg, placed bytes.Buffer
	check(t, inspect.Draw(&picture, tagger, o))
	check(t, inspect.Render(&svg, bytes.NewReader(picture.Bytes()), "svg"))
	match := svgWidth.FindStringSubmatch(svg.String())
	width, _ := strconv.Atoi(match[1])
	if scale, _ := strconv.ParseFloat(match[2], 64); width > 1200 || scale < 0.8 {
		faults = append(faults, fmt.Sprintf("it is %d points wide, at a scale of %.2f", width, scale))
	}
	check(t, inspect.Render(&placed, &picture, "json"))
	var graph struct{ Objects, Edges []drawn }
	check(t, json.Unmarshal(placed.Bytes(), &graph))
	var labels, ink []box
	for _, d := range append(graph.Objects, graph.Edges...) {
		if d.Nodes == nil {
			labels, ink = append(labels, d.lines()...), append(ink, d.curve()...)
		}
	}
	for i, label := range labels {
		for _, other := range append(labels[:i:i], ink...) {
			if label.meets(other) {
				faults = append(faults, fmt.Sprintf("%q overlaps %q", label.name, other.name))
				break
			}
		}
	}
	return faults
}

func defaultPictures(sentence string) map[string]inspect.DrawOptions {
	pictures := map[string]inspect.DrawOptions{"first stage": {Selection: inspect.Selection{Stage: 1}}, "sentence": {Sentence: sentence}}
	for _, part := range []inspect.Part{inspect.Tagger, inspect.Lexicon, inspect.Tokenizer, inspect.Overview} {
		pictures[string(part)] = inspect.DrawOptions{Selection: inspect.Selection{Part: part}}
	}
	return pictures
}

func TestDefaultPicturesFitWithoutOverlaps(t *testing.T) {
	testenv.Slow(t)
	testenv.Tool(t, "dot", "graphviz")
	const sentence = "We will book a room, but the old man that she saw can not fly to Paris on Monday."
	en, err := english.Tagger()
	check(t, err)
	penn, err := englishpenn.Tagger()
	check(t, err)
	for name, tagger := range map[string]*runtime.Tagger{"en": en, "en-penn": penn} {
		for picture, o := range defaultPictures(sentence) {
			for _, fault := range layoutFaults(t, tagger, o) {
				t.Errorf("%s, %s: %s", name, picture, fault)
			}
		}
	}
	for _, method := range compile.Methods() {
		for _, fault := range layoutFaults(t, small(t, method), inspect.DrawOptions{}) {
			t.Errorf("%s: %s", method, fault)
		}
	}
}

func TestLongTagsFitToo(t *testing.T) {
	testenv.Slow(t)
	testenv.Tool(t, "dot", "graphviz")
	m, err := compile.Train([]string{testenv.Corpus(t, "cs_cltt-ud-train.conllu")}, compile.TrainOptions{Method: "hmm", Column: "upos+feats"})
	check(t, err)
	tagger := build(t, m, compile.Options{})
	for picture, o := range defaultPictures("Účetní jednotky vedou účetnictví v plném rozsahu.") {
		for _, fault := range layoutFaults(t, tagger, o) {
			t.Errorf("%s: %s", picture, fault)
		}
	}
}
