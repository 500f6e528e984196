package main

import (
	"fmt"
	"io"
	"log"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"
)

// command is a program and its arguments.
type command []string

func (c command) with(args ...string) command { return slices.Concat(c, args) }

// execute runs c to its end, in a UTF-8 locale.
func (c command) execute(stdout io.Writer) {
	var stderr strings.Builder
	cmd := exec.Command(c[0], c[1:]...)
	cmd.Env, cmd.Stdout, cmd.Stderr = append(os.Environ(), "LC_ALL=C.UTF-8"), stdout, &stderr
	if err := cmd.Run(); err != nil {
		log.Fatalf("bench: %s: %v\n%s", strings.Join(c, " "), err, &stderr)
	}
}

// run sends the output to /dev/null.
func (c command) run() { c.execute(nil) }

func (c command) output() string {
	var stdout strings.Builder
	c.execute(&stdout)
	return stdout.String()
}

// timing holds the least and the median wall time of a command, in seconds.
type timing struct{ best, median float64 }

// race times each command. They take turns, so that a change in the machine's load
// falls on all alike.
func race(runs int, commands ...command) (timings []timing) {
	seconds := make([][]float64, len(commands))
	for range runs {
		for i, c := range commands {
			start := time.Now()
			c.run()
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
	command{"/usr/bin/time", "-f", "%e %M", "-o", report}.with(c...).run()
	var elapsed, kibibytes float64
	must(fmt.Sscan(read(report), &elapsed, &kibibytes))
	return fmt.Sprintf("%.0f", max(elapsed, 1)), fmt.Sprintf("%.0f", kibibytes*1024/1e6)
}
