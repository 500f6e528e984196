package analysed

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/fstag/fstag/internal/analysis"
	"github.com/fstag/fstag/internal/engine"
	"github.com/fstag/fstag/internal/intern"
	"github.com/fstag/fstag/internal/schema"
)

// Outcome is what a tagger made of one unit.
type Outcome struct {
	Surface string
	// Gold and Given are the readings' tags, as in "n.pl". They are equal only if
	// the whole readings are, so Given says so where only the lemma is wrong.
	Gold, Given string
	// Known and Ambiguous describe what the analyser offered.
	Known, Ambiguous bool
}

// scorer gathers a sentence, and tags it as a run would.
type scorer struct {
	tagger   *analysis.Tagger
	start    sample
	outcomes []Outcome
	// units has each unit as offered, and right its right reading.
	units, right [][]byte
	// tags gives, for each unit, the dotted tags of its readings by their text.
	tags []map[string]string
}

// Score tags each sentence of a corpus that has Gold, and visits the outcomes,
// which are the visitor's to keep.
func (c *Corpus) Score(e *engine.Tagger, visit func(file string, line int, outcomes []Outcome) error) error {
	tagset := analysis.NewTagset(e.File().Readings, e.File().Tags)
	sc := scorer{tagger: analysis.NewTagger(e, tagset, intern.MaxIDs, c.format(), analysis.Style{})}
	finish := func() error {
		if err := sc.tag(); err != nil {
			return err
		}
		err := visit(sc.start.file, sc.start.line, sc.outcomes)
		sc = scorer{tagger: sc.tagger}
		return err
	}
	err := c.each(func(s sample) error {
		if s.first && len(sc.units) > 0 {
			if err := finish(); err != nil {
				return err
			}
		}
		sc.add(s)
		return nil
	})
	if err != nil {
		return err
	}
	return finish()
}

func (sc *scorer) add(s sample) {
	if len(sc.units) == 0 {
		sc.start = s
	}
	o := Outcome{Surface: string(s.offered.Surface), Gold: schema.UnknownTag, Known: !s.offered.Unknown(), Ambiguous: s.offered.Ambiguous()}
	var right []byte
	if len(s.gold.Readings) > 0 {
		right, o.Gold = bytes.Clone(s.gold.Text(0)), dotted(s.gold.Readings[0])
	}
	tags := map[string]string{"": schema.UnknownTag}
	for i, r := range s.offered.Readings {
		tags[string(s.offered.Text(i))] = dotted(r)
	}
	sc.outcomes, sc.tags = append(sc.outcomes, o), append(sc.tags, tags)
	sc.units, sc.right = append(sc.units, bytes.Clone(s.offered.Raw)), append(sc.right, right)
}

func dotted(r analysis.Reading) string {
	return cmp.Or(string(analysis.AppendDotted(nil, r.AppendTags(nil))), schema.UnknownTag)
}

func (sc *scorer) tag() error {
	chosen, err := sc.tagger.Choose(sc.units)
	if err != nil {
		return sc.start.fault(err)
	}
	for i, reading := range chosen {
		o := &sc.outcomes[i]
		switch o.Given = sc.tags[i][string(reading)]; {
		case slices.EqualFunc(bytes.Fields(reading), bytes.Fields(sc.right[i]), bytes.Equal):
			o.Given = o.Gold
		case o.Given == o.Gold:
			o.Given += " (other lemma)"
		}
	}
	return nil
}
