package inspect

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/fstag/fstag/internal/fstfile/sections"
)

// maxOverviewStages are drawn one by one. Of more, the middle ones share a box.
const maxOverviewStages = 5

// overview draws a file's parts, in the order in which text goes through them.
type overview struct {
	*graph
	file *sections.File
}

func drawOverview(w io.Writer, f *sections.File, o DrawOptions) error {
	caption := fmt.Sprintf("The parts of a tagger: method %s, %s.", f.Info.Method, count(len(f.Tags)-1, "tag"))
	alone := f.CG != nil && f.CG.Alone
	if alone {
		caption = "The file holds a Constraint Grammar, and no tagger."
	}
	v := overview{newGraph(caption, "rankdir=TB ranksep=0.3", o.All), f}
	words := v.words()
	if alone {
		v.link(words, v.node("the readings that are left", resultStyle), "")
		return v.write(w)
	}
	lexicon := v.part("Lexicon", "gives each listed word its possible tags and its classes", measureLetters(f.Lexicon.Words), "--part lexicon draws it")
	v.link(words, lexicon, "words")
	if f.Vocabulary != nil {
		size := len(f.Vocabulary.Words) + len(f.Vocabulary.Rows) + len(f.Vocabulary.Guesses)
		role := count(f.Vocabulary.Len(), "common word") + ", looked up ahead for speed"
		v.edge(v.part("Vocabulary", role, Size{Bytes: int64(size)}, ""), lexicon, "", "style=dotted arrowhead=none")
	}
	size := measureLetters(f.Guesser.Suffixes, f.Guesser.Prefixes).plus(measureStages(f.Guesser.Stages))
	guesser := v.part("Guesser", "does the same for any other word, from its shape and spelling", size, "")
	v.link(lexicon, guesser, "unlisted words")
	v.line("\t{ rank=same; %d; %d }", lexicon, guesser)
	classes := v.node("each word's classes", "shape=plaintext")
	v.link(lexicon, classes, "")
	v.link(guesser, classes, "")
	v.outputs(v.rules(v.stages(classes, o.All)))
	return v.write(w)
}

// part adds a box that says what a part does, and how large it is.
func (v overview) part(name, role string, size Size, flags string) nodeID {
	measure := bytesName(size.Bytes)
	if size.States > 0 {
		measure = count(int(size.States), "state") + ", " + measure
	}
	return v.node(wrap(strings.Join([]string{strings.ToUpper(name), role, measure, flags}, "\n"), 2*labelWidth, 8), stateStyle+` margin="0.15,0.08"`)
}

func (v overview) link(from, to nodeID, label string) {
	v.edge(from, to, "  "+strings.ReplaceAll(wrap(label, 2*labelWidth, 3), "\n", "\n  "), "")
}

// words draws the way from the input to the words that the lexicon takes.
func (v overview) words() nodeID {
	f := v.file
	if !f.NeedsReadings() {
		return v.wordFinders(v.then(v.node("raw text", resultStyle), "Tokenizer", "splits text into words and sentences", measureTokenizer(&f.Tokenizer), "--part tokenizer draws it"))
	}
	last := v.node("an analyser's readings", resultStyle)
	if f.CG != nil {
		last = v.then(last, "Constraint Grammar", "removes and changes readings by "+count(len(f.CG.Rules), "rule"), Size{}, "--rule LINE draws one")
	}
	if f.Readings != nil {
		last = v.then(last, "Readings", "sorts readings into tags, and words into "+count(len(f.Readings.Classes), "set")+" of tags", Size{}, "")
	}
	return last
}

// then adds a part that follows another.
func (v overview) then(from nodeID, name, role string, size Size, flags string) nodeID {
	part := v.part(name, role, size, flags)
	v.link(from, part, "")
	return part
}

// stages draws the cascade, with an edge from whatever writes a tape to each stage that
// reads it. It returns the last stage.
func (v overview) stages(classes nodeID, all bool) nodeID {
	stages := v.file.Stages
	nodes, drawn := make([]nodeID, len(stages)), map[[2]nodeID]bool{}
	for i := range stages {
		const first, last = 2, maxOverviewStages - 3
		hidden := !all && len(stages) > maxOverviewStages && first <= i && i < len(stages)-last
		switch {
		case !hidden:
			nodes[i] = v.part(fmt.Sprintf("Stage %d: %s", i+1, stages[i].Name), v.stageRole(i), measureStages(stages[i:i+1]), fmt.Sprintf("--stage %d draws it", i+1))
		case i == first:
			name := fmt.Sprintf("Stages %d to %d", i+1, len(stages)-last)
			nodes[i] = v.part(name, "each take what the one before wrote", measureStages(stages[i:len(stages)-last]), "--all draws each")
		default:
			nodes[i] = nodes[i-1]
		}
		sources, offsets := []nodeID{}, map[nodeID][]int{}
		for _, p := range stages[i].Phases {
			from := classes
			if writer := int(p.Tape) - v.file.Lexicon.Tapes; writer >= 0 {
				from = nodes[writer]
			}
			if sources = append(sources, from); !slices.Contains(offsets[from], p.Offset) {
				offsets[from] = append(offsets[from], p.Offset)
			}
		}
		for _, from := range sources {
			if pair := [2]nodeID{from, nodes[i]}; from != nodes[i] && !drawn[pair] {
				drawn[pair] = true
				v.link(from, nodes[i], "for "+strings.Join(each(offsets[from], side), ", "))
			}
		}
	}
	return nodes[len(nodes)-1]
}

func (v overview) stageRole(i int) string {
	stage, role := &v.file.Stages[i], "sums up what it reads, for a later stage"
	if i == len(v.file.Stages)-1 {
		role = "chooses each word's tag"
	}
	if remembers(stage) {
		role += ", and remembers what came before"
	}
	return role
}

// rules draws any grammar after the stages, and returns what gives the final tags.
func (v overview) rules(stages nodeID) nodeID {
	r := v.file.Rules
	if r == nil {
		return stages
	}
	var size Size
	for _, g := range r.Groups {
		size = size.plus(measureAcceptor(&g.Automaton))
	}
	rules := v.part("Rules", "check the tags against "+count(len(r.Rules), "rule")+", and repair a sentence that breaks one", size, "--part rules draws it")
	v.link(stages, rules, "proposed tags")
	return rules
}

// outputs draws the tags, and all that follows from them.
func (v overview) outputs(from nodeID) {
	f, tags := v.file, v.node("tags", resultStyle)
	v.link(from, tags, "")
	result := func(name, role string, size Size, output string) {
		v.link(v.then(tags, name, role, size, ""), v.node(output, resultStyle), "")
	}
	if f.Lemmas != nil {
		result("Lemmatizer", "finds a lemma from a word and its tag", measureLetters(f.Lemmas.Words, f.Lemmas.Suffixes), "lemmas")
	}
	if f.Confidence != nil {
		result("Confidence", "says how likely each tag is to be right, from what the stages wrote", measureStages(f.Confidence.Stages), "confidence")
	}
}

// count writes a number with commas, and a noun after it.
func count(n int, noun string) string {
	digits := fmt.Sprint(n)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	if n != 1 {
		noun += "s"
	}
	return digits + " " + noun
}

func bytesName(n int64) string {
	switch {
	case n == 0:
		return ""
	case n >= 1e6:
		return fmt.Sprintf("%.1f MB", float64(n)/1e6)
	case n >= 1e3:
		return fmt.Sprintf("%.0f KB", float64(n)/1e3)
	}
	return count(int(n), "byte")
}
