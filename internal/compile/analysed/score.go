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
}

// Scored is a sentence as tagged.
type Scored struct {
	File     string
	Line     int
	Outcomes []Outcome
	*readings.Decision
}

// Score tags each sentence of a corpus that has Gold, as a run would.
func (c *Corpus) Score(e *engine.Tagger, visit func(*Scored)) error {
	names := e.File().Tags
	tagset := readings.NewTagset(e.File().Readings, names)
	tagger := readings.NewTagger(e.NewWorker(), tagset, c.format(), readings.Style{})
	var w readings.Word
	return c.each(func(samples []sample) (err error) {
		sentence, units := &Scored{File: samples[0].file, Line: samples[0].Line}, make([][]byte, len(samples))
		for i, s := range samples {
			units[i] = s.Raw
		}
		if sentence.Decision, err = tagger.Decide(units); err != nil {
			return samples[0].errorf("%w", err)
		}
		for i, s := range samples {
			o := judge(s, sentence.Chosen[i], sentence.Options[i])
			tagset.Analyse(s.gold, &w)
			o.Foreign = !s.gold.Unknown() && cmp.Or(names[w.Set[0]], cgfile.UnknownTag) == cgfile.UnknownTag
			sentence.Outcomes = append(sentence.Outcomes, o)
		}
		visit(sentence)
		return nil
	})
}

func dotted(r analyser.Reading) string {
	return cmp.Or(string(readings.AppendDotted(nil, r.AppendTags(nil))), cgfile.UnknownTag)
}

// judge compares the reading chosen for a unit with the right one.
func judge(s sample, chosen []byte, options [][]byte) Outcome {
	o := Outcome{Surface: string(s.Surface), Gold: cgfile.UnknownTag, Given: cgfile.UnknownTag, Known: !s.Unknown(), Ambiguous: s.Ambiguous()}
	var right []byte
	if len(s.gold.Readings) > 0 {
		right, o.Gold = s.gold.Text(0), dotted(s.gold.Readings[0])
	}
	for i, r := range s.Readings {
		if o.Possible = append(o.Possible, dotted(r)); bytes.Equal(s.Text(i), chosen) {
			o.Given = o.Possible[i]
		}
	}
	// CG's indentation and line ends are no part of a reading.
	isRight := func(text []byte) bool { return slices.EqualFunc(bytes.Fields(text), bytes.Fields(right), bytes.Equal) }
	switch o.Right = slices.IndexFunc(options, isRight); {
	case isRight(chosen):
		o.Given = o.Gold
	case o.Given == o.Gold:
		o.Given += " (other lemma)"
	}
	return o
}
