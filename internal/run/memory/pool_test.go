package memory

import (
	"runtime"
	"sync"
	"sync/atomic"
	"testing"
)

func TestAPoolKeepsItsFirstValue(t *testing.T) {
	var p Pool
	value := new(int)
	p.Put(value)
	runtime.GC()
	runtime.GC()
	if first, second := p.Get(), p.Get(); first != value || second != nil {
		t.Errorf("got %v and then %v", first, second)
	}
}

func TestAPoolGivesAValueToOneCallerAtATime(t *testing.T) {
	var p Pool
	var all sync.WaitGroup
	for range 8 {
		all.Go(func() {
			for range 2000 {
				inUse, ok := p.Get().(*atomic.Bool)
				if !ok {
					inUse = new(atomic.Bool)
				}
				if inUse.Swap(true) {
					t.Error("a value was given twice")
				}
				runtime.Gosched()
				inUse.Store(false)
				p.Put(inUse)
			}
		})
	}
	all.Wait()
}
