package analysed

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/fstag/fstag/internal/format/analyser"
	"github.com/fstag/fstag/internal/fstfile/cgfile"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/internal/run/readings"
)

// Outcome is what a tagger made of one unit.
type Outcome struct {
	Surface string
	// Gold and Given are the readings' tags, as in "n.pl". They are equal only if
	// the whole readings are, so Given says so where only the lemma is wrong.
	Gold, Given string
	// Possible has those of the offered readings.
	Possible []string
	// Known and Ambiguous describe what the analyser offered.
	Known, Ambiguous bool
	// Foreign says that the tagger has no tag for the right reading.
	Foreign bool
	// Right is its place among the unit's options, or -1.
	Right int

	// right is its text, and tags gives those of the offered readings by theirs.
	right []byte
	tags  map[string]string
}

// Scored is a sentence as tagged.
type Scored struct {
	File     string
	Line     int
	Outcomes []Outcome
	*readings.Decision

	units [][]byte
}

// Score tags each sentence of a corpus that has Gold, as a run would.
func (c *Corpus) Score(e *engine.Tagger, visit func(*Scored)) error {
	names := e.File().Tags
	tagset := readings.NewTagset(e.File().Readings, names)
	tagger := readings.NewTagger(e.NewWorker(), tagset, c.format(), readings.Style{})
	var w readings.Word
	return bySentence(c, func(s sample) *Scored { return &Scored{File: s.file, Line: s.line} }, func(sentence *Scored, s sample) {
		o := newOutcome(s)
		tagset.Analyse(s.gold, &w)
		o.Foreign = !s.gold.Unknown() && cmp.Or(names[w.Set[0]], cgfile.UnknownTag) == cgfile.UnknownTag
		sentence.Outcomes, sentence.units = append(sentence.Outcomes, o), append(sentence.units, bytes.Clone(s.offered.Raw))
	}, func(sentence *Scored) error {
		var err error
		if sentence.Decision, err = tagger.Decide(sentence.units); err != nil {
			return sample{file: sentence.File, line: sentence.Line}.fault(err)
		}
		for i := range sentence.Outcomes {
			sentence.Outcomes[i].judge(sentence.Chosen[i], sentence.Options[i])
		}
		visit(sentence)
		return nil
	})
}

func newOutcome(s sample) Outcome {
	o := Outcome{
		Surface: string(s.offered.Surface), Gold: cgfile.UnknownTag,
		Known: !s.offered.Unknown(), Ambiguous: s.offered.Ambiguous(), tags: map[string]string{"": cgfile.UnknownTag},
	}
	if len(s.gold.Readings) > 0 {
		o.right, o.Gold = bytes.Clone(s.gold.Text(0)), dotted(s.gold.Readings[0])
	}
	for i, r := range s.offered.Readings {
		o.Possible = append(o.Possible, dotted(r))
		o.tags[string(s.offered.Text(i))] = o.Possible[i]
	}
	return o
}

func dotted(r analyser.Reading) string {
	return cmp.Or(string(readings.AppendDotted(nil, r.AppendTags(nil))), cgfile.UnknownTag)
}

func (o *Outcome) judge(chosen []byte, options [][]byte) {
	// CG's indentation and line ends are no part of a reading.
	isRight := func(text []byte) bool {
		return slices.EqualFunc(bytes.Fields(text), bytes.Fields(o.right), bytes.Equal)
	}
	o.Right = slices.IndexFunc(options, isRight)
	switch o.Given = o.tags[string(chosen)]; {
	case isRight(chosen):
		o.Given = o.Gold
	case o.Given == o.Gold:
		o.Given += " (other lemma)"
	}
}
