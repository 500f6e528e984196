package cg

import (
	"github.com/fstag/fstag/internal/format/block"
	"github.com/fstag/fstag/internal/run/pipeline"
)

// CacheBytes returns the share of each of so many workers in the memory for caches.
func CacheBytes(workers int) int {
	const first, further = 26 << 20, 6 << 20
	return (first + (workers-1)*further) / workers
}

// Process writes the output for a block that the program's Cutter has cut. If the program
// is Serial, the blocks of a stream must all come to one machine, in order, and the output
// of a block's last windows comes with the next block.
//
// With an error, it writes the output for the windows before the fault.
func (m *Machine) Process(out *pipeline.Output, b *block.Block) (err error) {
	out.Buf, err = m.append(out.Buf, b, func(buf []byte) []byte {
		out.Buf = buf
		out.Spill()
		return out.Buf
	})
	return err
}
