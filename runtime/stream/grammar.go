package stream

import (
	"errors"
	"io"

	"github.com/fstag/fstag/internal/format/analyser"
	"github.com/fstag/fstag/internal/format/block"
	"github.com/fstag/fstag/internal/fstfile/cgfile"
	"github.com/fstag/fstag/internal/run/cg"
	"github.com/fstag/fstag/internal/run/pipeline"
)

// CGOptions says how a model's Constraint Grammar runs. All but Only are flags of cg-proc,
// and concern only Apertium streams.
type CGOptions struct {
	// Only runs the grammar without the tagger, as a model that has no tagger always does.
	Only bool
	// SurfaceCase gives lemmas the case of their surface forms: -w.
	SurfaceCase bool
	// First writes only each unit's first reading: -1.
	First bool
	// NoSurface leaves out surface forms: -n.
	NoSurface bool
	// Generate writes lemmas alone, with no ^, $ or tags: -g.
	Generate bool
}

// checkGrammar refuses options that do not suit the model's Constraint Grammar, or its lack of one.
func (o *Options) checkGrammar(g *cgfile.Grammar) error {
	switch {
	case g == nil && o.CG.Only:
		return errors.New("the model has no Constraint Grammar; compile one with `fstc compile --cg GRAMMAR`")
	case g == nil:
	case g.Alone && (o.Bare || o.First || o.Mark):
		return errors.New("the model is a Constraint Grammar with no tagger; run it with --cg-proc, or compile it with a model")
	case !g.Alone && !o.CG.Only && (o.CG.NoSurface || o.CG.Generate):
		return errors.New("a tagger cannot follow a grammar that leaves out surface forms or tags")
	}
	return nil
}

// analysed is the codec of Apertium and CG streams. If the model has both a grammar and a
// tagger, it starts the grammar, and makes the grammar's output the input's source.
func (s *Stream) analysed(in *input) codec {
	g := s.tagger.File().CG
	switch {
	case g == nil:
		return s.choosing(in)
	case g.Alone || s.options.CG.Only:
		return s.constraining(in, 1)
	}
	// The tagger has caches too, so the grammar gets a third of the usual memory.
	first, src, workers := s.constraining(in, 3), in.src, len(s.workers)
	if first.serial {
		workers = 1
	}
	// Sentences need not end where windows do, so the tagger cuts blocks of its own.
	r, w := io.Pipe()
	go func() {
		w.CloseWithError(pipeline.Run(w, block.NewReader(src, first.cutter), workers, func(int) pipeline.Processor {
			return in.naming(first.start(new(worker)))
		}))
	}()
	in.src = r
	return s.choosing(in)
}

// constraining is the codec that runs the model's grammar, with one share in so many of the memory for caches.
func (s *Stream) constraining(in *input, shares int) codec {
	p, o := cg.New(s.tagger.File().CG), s.options.CG
	format, _ := analyser.FindFormat(string(in.from))
	options := cg.Options{
		Format: format, CacheBytes: cg.CacheBytes(len(s.workers)) / shares,
		Style: cg.Style{SurfaceCase: o.SurfaceCase, First: o.First, NoSurface: o.NoSurface, Generate: o.Generate},
	}
	if p.Serial() {
		options.CacheBytes = cg.CacheBytes(1) / shares
	}
	log := &faultLog{in: in, options: &s.options}
	return codec{cutter: p.Cutter(options), serial: p.Serial(), start: func(w *worker) pipeline.Processor {
		m := p.NewMachine(options)
		return log.process(&m.Listener, func(out *pipeline.Output, b *block.Block) error {
			err := m.Process(out, b)
			w.stats.add(Stats{Sentences: m.Stats.Windows, Words: m.Stats.Cohorts})
			m.Stats = cg.Stats{}
			return err
		})
	}}
}
