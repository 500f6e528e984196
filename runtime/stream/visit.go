package stream

import (
	"strings"

	"github.com/fstag/fstag/internal/run/pipeline"
	"github.com/fstag/fstag/internal/run/visit"
)

// visited is the format of the output that Options.Visitor writes.
const visited Format = "visited"

func (f Format) hasOffsets() bool { return f == JSON || f == visited }

// visit gives a batch to the visitor, and has its output written in the block's turn.
// It reports whether the visitor took the input's own tags.
func (p *printer) visit(b *pipeline.Batch) (pretagged bool) {
	batch := &visit.Batch{
		Batch: b, Table: p.worker.Engine.Table, Locate: p.locate,
		HasRows: p.in.from == Vertical || p.in.from == CoNLLU, Layout: p.in.layout,
		Source: func(at int) string {
			p.passEvents(p.offset + int64(at))
			return strings.TrimSuffix(string(p.filename), "\t")
		},
	}
	write := p.stream.options.Visitor.Visit(batch)
	p.out.Defer(func() error { return write(&p.stream.dst) })
	return batch.Pretagged
}
