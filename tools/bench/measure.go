package main

import (
	"fmt"
	"slices"
	"time"

	"github.com/fstag/fstag/tools/internal/script"
)

type command = script.Command

// timing holds the least and the median wall time of a command, in seconds.
type timing struct{ best, median float64 }

// race times each command. They take turns, so that a change in the machine's load
// falls on all alike.
func race(runs int, commands ...command) (timings []timing) {
	seconds := make([][]float64, len(commands))
	for range runs {
		for i, c := range commands {
			start := time.Now()
			c.Run()
			seconds[i] = append(seconds[i], time.Since(start).Seconds())
		}
	}
	for _, s := range seconds {
		slices.Sort(s)
		timings = append(timings, timing{s[0], s[len(s)/2]})
	}
	return timings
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
