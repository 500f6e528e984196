package learn

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// InParallel calls do for each number below n, on all cores. The calls must be independent,
// so that the result does not depend on how they are shared out.
func InParallel(n int, do func(i int)) {
	workers := min(runtime.GOMAXPROCS(0), n)
	// Many runs for each worker keep all of them busy to the end.
	const runsEach = 16
	length := n/(max(workers, 1)*runsEach) + 1
	var next atomic.Int64
	var work sync.WaitGroup
	for range workers {
		work.Go(func() {
			for {
				end := int(next.Add(int64(length)))
				if end-length >= n {
					return
				}
				for i := end - length; i < min(end, n); i++ {
					do(i)
				}
			}
		})
	}
	work.Wait()
}
