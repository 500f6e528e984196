package stream

import (
	"errors"

	"github.com/fstag/fstag/internal/analysis"
	"github.com/fstag/fstag/internal/block"
)

// analysed is the codec of Apertium and CG streams.
func (s *Stream) analysed(in *input) codec {
	format, _ := analysis.FindFormat(string(in.from))
	file, o := s.tagger.File(), s.options
	tagset := analysis.NewTagset(file.Readings, file.Tags)
	style := analysis.Style{Surface: !o.Bare, First: o.First, Mark: o.Mark, All: o.All}
	return codec{cutter: format.Cutter(), start: func(w *worker) block.Processor {
		t := analysis.NewTagger(s.tagger, tagset, w.capacity, format, style)
		return func(out *block.Output, b *block.Block) (err error) {
			out.Buf, err = t.Append(out.Buf, b)
			w.stats.add(Stats{Sentences: t.Stats.Sentences, Words: t.Stats.Units, Guessed: t.Stats.Unknown})
			w.stats.addRules(t.Stats.Rules)
			t.Stats = analysis.Stats{}
			if fault, ok := errors.AsType[*analysis.Error](err); ok {
				fault.Offset += int64(in.text.Skipped())
			}
			return err
		}
	}}
}
