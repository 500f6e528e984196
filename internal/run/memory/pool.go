package memory

import (
	"sync"
	"sync/atomic"
)

// Pool is a sync.Pool that keeps the first value put in it for good. A plain pool hides a
// value from a goroutine that has moved to another thread, which would then have to fill
// a new word table. The values must be pointers of one type.
type Pool struct {
	first       atomic.Value
	firstIsIdle atomic.Bool
	others      sync.Pool
}

// Get takes a value out of the pool, or returns nil.
func (p *Pool) Get() any {
	if p.firstIsIdle.Load() && p.firstIsIdle.CompareAndSwap(true, false) {
		return p.first.Load()
	}
	return p.others.Get()
}

// Put adds a value to the pool.
func (p *Pool) Put(value any) {
	if first := p.first.Load(); first == value || first == nil && p.first.CompareAndSwap(nil, value) {
		p.firstIsIdle.Store(true)
	} else {
		p.others.Put(value)
	}
}
