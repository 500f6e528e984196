package stream

import (
	"github.com/fstag/fstag/internal/format/analyser"
	"github.com/fstag/fstag/internal/format/block"
	"github.com/fstag/fstag/internal/run/pipeline"
	"github.com/fstag/fstag/internal/run/readings"
)

// choosing is the codec that chooses one reading for each unit of an Apertium or a CG stream.
func (s *Stream) choosing(in *input) codec {
	format, _ := analyser.FindFormat(string(in.from))
	file, o := s.tagger.File(), s.options
	if s.tagset == nil {
		s.tagset = readings.NewTagset(file.Readings, file.Tags)
	}
	style := readings.Style{Surface: !o.Bare, First: o.First, Mark: o.Mark, All: o.All}
	// A grammar has already met, and reported, all that is odd in its output.
	log := &faultLog{in: in, options: &s.options, warned: file.CG != nil}
	return codec{cutter: format.Cutter(), start: func(w *worker) pipeline.Processor {
		if w.units == nil {
			w.units = readings.NewTagger(w.Engine, s.tagset, format, style)
		}
		t := w.units
		return log.process(&t.Listener, func(out *pipeline.Output, b *block.Block) (err error) {
			out.Buf, err = t.Append(out.Buf, b)
			w.stats.add(Stats{Sentences: t.Stats.Sentences, Words: t.Stats.Units, Guessed: t.Stats.Unknown})
			w.stats.addRules(w.Engine.TakeCounts())
			t.Stats = readings.Stats{}
			return err
		})
	}}
}
