package pipeline

import (
	"cmp"
	"io"
	"strconv"
	"sync"

	"github.com/fstag/fstag/internal/format/block"
)

const (
	// heldSize is how much output a block may hold back, for each of up to eight workers. It is above
	// what plain formats make of a block, so that only wordy ones ever wait for their turn.
	heldSize = 3 * block.ReadSize
	// writeSize is how much is written at once when a block has its turn. So little stays in the cache.
	writeSize = 64 << 10
)

// Processor appends the output for a block to out.Buf. All that it appends is
// written, even if it returns an error.
type Processor func(out *Output, b *block.Block) error

// Output gathers the output of one block.
type Output struct {
	Buf []byte

	p *run
	// seq numbers its block. The run ends with it if last is set, or an error.
	seq                int64
	last               bool
	inputErr, writeErr error
	deferred           []deferred
	// hasTurn is set once all earlier blocks are known to be written. Until then, numbers lists
	// the places in Buf where those of counter go. Spill does nothing while Buf is below spillAt.
	hasTurn bool
	spillAt int
	numbers []number
	counter *int64
}

type number struct{ at, step int }

// AppendCount appends a counter's value to dst, which is Buf and perhaps more, after adding a step
// to it. The counter runs in the order of the output, so its digits may be put in only when they are written.
func (o *Output) AppendCount(dst []byte, counter *int64, step int) []byte {
	if o.hasTurn {
		*counter += int64(step)
		return strconv.AppendInt(dst, *counter, 10)
	}
	o.numbers, o.counter = append(o.numbers, number{len(dst), step}), counter
	return dst
}

// deferred is a call to make once the first at bytes of Buf are written.
type deferred struct {
	at   int
	call func() error
}

// Defer arranges a call for the moment when all that is now in Buf has been written, after
// the output of all earlier blocks. The call may write to the destination, and use state
// that earlier calls left. Unlike Wait, Defer does not hold the worker up.
func (o *Output) Defer(call func() error) {
	o.deferred = append(o.deferred, deferred{len(o.Buf), call})
}

// Wait returns when all earlier blocks are done and written, so that the caller
// may use state that they left. It reports false if the run has failed instead.
func (o *Output) Wait() bool { return o.p.await(o.seq) }

// Spill writes out Buf if it has grown large. A processor whose output can be
// many times its input calls it often.
func (o *Output) Spill() {
	if len(o.Buf) >= o.spillAt {
		o.spill()
	}
}

func (o *Output) spill() {
	if o.hasTurn || len(o.Buf) >= heldSize*min(len(o.p.ready)/2, 8) || o.p.written(o.seq-1) {
		if o.hasTurn = o.Wait(); o.hasTurn {
			o.write()
		}
		o.Buf, o.deferred, o.numbers = o.Buf[:0], o.deferred[:0], o.numbers[:0]
	}
	o.spillAt = len(o.Buf) + writeSize
}

// run is what the workers of one stream share. It has no goroutines for reading or writing.
// Each worker reads its own block, and most often writes it too, so the bytes stay in one
// core's cache.
type run struct {
	dst io.Writer
	// numbered is scratch for the block that is being written.
	numbered []byte

	reading sync.Mutex
	src     Source
	read    int64
	drained bool

	mu      sync.Mutex
	changed sync.Cond
	// turn is the next block to write, and ready holds finished ones by number.
	turn  int64
	ready []*Output
	// busy counts the workers that are past reading.
	busy  int
	ended bool
	err   error
}

// Source puts the next block in b, as block.Reader.Next does. It is called by one goroutine
// at a time, and is told which worker will take the block.
type Source func(worker int, b *block.Block) error

// Run passes each block of src to one of the given number of workers, and writes
// their output in order, as soon as it is ready. A worker's processor is made
// when first needed, by start(worker).
//
// Run stops at the first error, in the order of the input. It may then leave a
// goroutine waiting in a read of src, which ends when that read does.
func Run(dst io.Writer, src *block.Reader, workers int, start func(worker int) Processor) error {
	return RunSource(dst, func(_ int, b *block.Block) error { return src.Next(b) }, workers, start)
}

// RunSource is Run for blocks that come with data of the caller's own.
func RunSource(dst io.Writer, src Source, workers int, start func(worker int) Processor) error {
	p := &run{dst: dst, src: src, ready: make([]*Output, 2*workers)}
	p.changed.L = &p.mu
	crew := make([]runner, workers)
	for i := range crew {
		crew[i] = runner{p: p, index: i, start: func() Processor { return start(i) }}
	}
	// Threads are started only once input comes faster than one worker takes it.
	for crew[0].step() {
		if workers > 1 && crew[0].block.Ample {
			for i := range crew {
				go crew[i].work()
			}
			break
		}
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	for !p.ended || p.busy > 0 {
		p.changed.Wait()
	}
	return p.err
}

// runner is the goroutine of one worker.
type runner struct {
	p       *run
	index   int
	start   func() Processor
	process Processor
	block   block.Block
	// With two outputs, it goes on while one waits for a slower worker's block.
	out, spare *Output
}

func (w *runner) work() {
	for more := true; more; {
		more = w.step()
	}
}

// step handles one block, and reports whether there may be more.
func (w *runner) step() bool {
	if w.out != nil && !w.p.written(w.out.seq) {
		w.out, w.spare = w.spare, w.out
	}
	if w.out == nil {
		w.out = &Output{p: w.p, seq: -1}
	}
	if !w.p.await(w.out.seq+1) || !w.p.take(w.index, &w.block, w.out) {
		return false
	}
	// Growing a buffer step by step would touch several times as much memory. So would
	// slices.Grow, which clears it.
	if w.block.Ample && cap(w.out.Buf) < 3*heldSize {
		w.out.Buf = make([]byte, 0, 3*heldSize)
	}
	if w.process == nil {
		w.process = w.start()
	}
	// A failed read is the likely cause of any fault in the block that it ends.
	w.out.inputErr = cmp.Or(w.out.inputErr, w.process(w.out, &w.block))
	w.p.commit(w.out)
	return !w.block.Last
}

// take reads the next block and readies its output.
func (p *run) take(worker int, b *block.Block, out *Output) bool {
	p.reading.Lock()
	defer p.reading.Unlock()
	if p.drained {
		return false
	}
	err := p.src(worker, b)
	*out = Output{Buf: out.Buf[:0], deferred: out.deferred[:0], numbers: out.numbers[:0], p: p, seq: p.read, last: b.Last, inputErr: err}
	p.read, p.drained = p.read+1, b.Last

	p.mu.Lock()
	defer p.mu.Unlock()
	if p.ended {
		p.drained = true
		return false
	}
	p.busy++
	out.hasTurn, out.spillAt = p.turn == out.seq, writeSize
	return true
}

// commit leaves out to be written in its turn. If that has come, it writes it
// and all that were waiting for it.
func (p *run) commit(out *Output) {
	p.mu.Lock()
	defer p.mu.Unlock()
	slot := func(seq int64) **Output { return &p.ready[seq%int64(len(p.ready))] }
	*slot(out.seq) = out
	for !p.ended && *slot(p.turn) != nil {
		out, *slot(p.turn) = *slot(p.turn), nil
		p.mu.Unlock()
		out.write()
		err := cmp.Or(out.writeErr, out.inputErr)
		p.mu.Lock()
		p.turn++
		p.ended, p.err = out.last || err != nil, err
		p.changed.Broadcast()
	}
	if p.busy--; p.ended {
		p.changed.Broadcast()
	}
}

func (o *Output) write() {
	done, numbers := 0, o.numbers
	writeTo := func(end int) {
		text := o.Buf[done:end]
		if len(numbers) > 0 {
			for text = o.p.numbered[:0]; len(numbers) > 0 && numbers[0].at < end; done, numbers = numbers[0].at, numbers[1:] {
				*o.counter += int64(numbers[0].step)
				text = strconv.AppendInt(append(text, o.Buf[done:numbers[0].at]...), *o.counter, 10)
			}
			text = append(text, o.Buf[done:end]...)
			o.p.numbered = text
		}
		if done = end; len(text) > 0 && o.writeErr == nil {
			_, o.writeErr = o.p.dst.Write(text)
		}
	}
	for _, d := range o.deferred {
		if writeTo(d.at); o.writeErr == nil {
			o.writeErr = d.call()
		}
	}
	writeTo(len(o.Buf))
}

func (p *run) written(seq int64) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.turn > seq
}

// await waits for the turn of a block, and reports false if the run ends first.
func (p *run) await(seq int64) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	for p.turn < seq && !p.ended {
		p.changed.Wait()
	}
	return !p.ended
}
