package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// command is a program and its arguments.
type command []string

func wc(in input) command { return command{"wc", "-w", in.path} }

// prepare sets UTF-8 as the locale. Output that is not taken goes to /dev/null.
func (c command) prepare() *exec.Cmd {
	cmd := exec.Command(c[0], c[1:]...)
	cmd.Env = append(os.Environ(), "LC_ALL=C.UTF-8")
	return cmd
}

// execute runs c to its end.
func (c command) execute(stdout io.Writer) error {
	var stderr bytes.Buffer
	cmd := c.prepare()
	cmd.Stdout, cmd.Stderr = stdout, &stderr
	if err := cmd.Run(); err != nil {
		return fmt.Errorf("%s: %w\n%s", strings.Join(c, " "), err, &stderr)
	}
	return nil
}

func (c command) output() (string, error) {
	var stdout strings.Builder
	err := c.execute(&stdout)
	return stdout.String(), err
}

// do runs commands in order.
func do(commands ...command) error {
	for _, c := range commands {
		if err := c.execute(nil); err != nil {
			return err
		}
	}
	return nil
}

// timing holds the least and the median wall time of a command, in seconds.
type timing struct{ best, median float64 }

// timeAll times each command. They take turns, so that a change in the machine's load
// falls on all alike.
func timeAll(runs int, commands ...command) ([]timing, error) {
	seconds := make([][]float64, len(commands))
	for range runs {
		for i, c := range commands {
			start := time.Now()
			if err := do(c); err != nil {
				return nil, err
			}
			seconds[i] = append(seconds[i], time.Since(start).Seconds())
		}
	}
	timings := make([]timing, len(commands))
	for i, s := range seconds {
		slices.Sort(s)
		timings[i] = timing{s[0], s[len(s)/2]}
	}
	return timings, nil
}

// race is timeAll for the least times alone.
func race(runs int, commands ...command) ([]float64, error) {
	timings, err := timeAll(runs, commands...)
	var best []float64
	for _, t := range timings {
		best = append(best, t.best)
	}
	return best, err
}

// converse starts c, lets talk use its pipes, and then lets it finish.
func (c command) converse(talk func(pid int, in io.Writer, out io.Reader) error) error {
	cmd := c.prepare()
	in, inErr := cmd.StdinPipe()
	out, outErr := cmd.StdoutPipe()
	if err := errors.Join(inErr, outErr, cmd.Start()); err != nil {
		return err
	}
	err := errors.Join(talk(cmd.Process.Pid, in, out), in.Close())
	_, drainErr := io.Copy(io.Discard, out)
	return errors.Join(err, drainErr, cmd.Wait())
}

// firstOutput returns the median time from starting c to its first byte of output.
func firstOutput(c command, text string) (time.Duration, error) {
	times := make([]time.Duration, 51)
	for i := range times {
		start := time.Now()
		err := c.converse(func(_ int, in io.Writer, out io.Reader) error {
			if _, err := io.WriteString(in, text); err != nil {
				return err
			}
			_, err := out.Read(make([]byte, 1))
			times[i] = time.Since(start)
			return err
		})
		if err != nil {
			return 0, err
		}
	}
	slices.Sort(times)
	return times[len(times)/2], nil
}

// peakMemory returns the most bytes that c has had resident once it has taken all
// of a file. The kernel's count at exit would include this program's own.
func peakMemory(c command, path string) (peak float64, err error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return 0, err
	}
	err = c.converse(func(pid int, in io.Writer, _ io.Reader) error {
		if _, err := in.Write(data); err != nil {
			return err
		}
		status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
		if err == nil {
			peak, err = numberAfter(`VmHWM:\s*`, string(status))
		}
		return err
	})
	return peak * 1024, err
}

func numberAfter(pattern, text string) (float64, error) {
	match := regexp.MustCompile(pattern + `([0-9.]+)`).FindStringSubmatch(text)
	if match == nil {
		return 0, fmt.Errorf("no number follows %s in %q", pattern, text)
	}
	return strconv.ParseFloat(match[1], 64)
}

// accuracy returns the percentage of right tags in what c prints as word/TAG.
func accuracy(c command, gold []sentence) (float64, error) {
	output, err := c.output()
	if err != nil {
		return 0, err
	}
	tagged := slices.DeleteFunc(strings.Fields(output), func(field string) bool { return field == "<utt>" })
	var tags []string
	for _, s := range gold {
		tags = append(tags, s.tags...)
	}
	if len(tagged) != len(tags) {
		return 0, fmt.Errorf("%s tagged %d words of %d", c[0], len(tagged), len(tags))
	}
	right := 0
	for i, tag := range tags {
		if strings.HasSuffix(tagged[i], "/"+tag) {
			right++
		}
	}
	return 100 * float64(right) / float64(len(tags)), nil
}
