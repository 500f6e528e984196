package main

import (
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/fstag/fstag/tools/internal/script"
)

type command = script.Command

// race returns the least wall time of each command, in seconds. They take turns, so that a change
// in the machine's load falls on all alike.
func race(runs int, commands ...command) []float64 {
	best := slices.Repeat([]float64{math.Inf(1)}, len(commands))
	for range runs {
		for i, c := range commands {
			start := time.Now()
			c.Run()
			best[i] = min(best[i], time.Since(start).Seconds())
		}
	}
	return best
}

// cost returns the seconds and the peak megabytes of one run. It asks GNU time, since the
// kernel's count for a child of this program would include this program's own memory.
func (b *bench) cost(c command) (seconds, megabytes string) {
	report := b.path("time")
	command{"/usr/bin/time", "-f", "%e %M", "-o", report}.With(c...).Run()
	var elapsed, kibibytes float64
	script.Must(fmt.Sscan(read(report), &elapsed, &kibibytes))
	return fmt.Sprintf("%.0f", max(elapsed, 1)), fmt.Sprintf("%.0f", kibibytes*1024/1e6)
}
