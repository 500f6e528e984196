// Package visit lets a command take the tagged batches of a stream, and write an output of its own.
package visit

import (
	"io"

	"github.com/fstag/fstag/internal/format/conllu"
	"github.com/fstag/fstag/internal/run/engine"
	"github.com/fstag/fstag/internal/run/pipeline"
	"github.com/fstag/fstag/internal/run/wordtable"
)

// Visitor takes the place of an output format.
type Visitor interface {
	// Request says which columns it needs.
	Request() engine.Request
	// Visit is called by several workers at once, and must not keep the batch. The functions
	// that it returns are called one at a time, in the order of the input.
	Visit(b *Batch) (write func(dst io.Writer) error)
	// Finish ends the output, given the error that ended the input, if one did.
	Finish(dst io.Writer, err error) error
}

// Batch is a batch with its place in the input.
type Batch struct {
	*pipeline.Batch
	Table *wordtable.Table
	// HasRows is set if the input has a word a line. Layout is nil unless it is CoNLL-U.
	HasRows bool
	Layout  *conllu.Layout
	// Pretagged is for Visit to set, if it takes the input's own tags and not the model's.
	Pretagged bool
	// Source names the file or the record of a place in Text, and Locate gives the offsets of a
	// token in it. Neither can go back to an earlier place.
	Source func(at int) string
	Locate func(from, to int) (start, end int64)
}
