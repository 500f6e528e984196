package tagcmd

import (
	"fmt"
	"io"
	"iter"
	"os"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"
)

const (
	// progressDelay keeps a short run quiet.
	progressDelay    = 2 * time.Second
	progressInterval = time.Second / 2
)

// Console writes messages to standard error. On a terminal, it keeps a line of progress below them.
type Console struct {
	stderr   io.Writer
	terminal bool

	mu sync.Mutex
	// shown is the line of progress, and stopped is set once the run has ended.
	shown   string
	stopped bool
}

// NewConsole returns a console that writes to stderr.
func NewConsole(stderr io.Writer) *Console {
	return &Console{stderr: stderr, terminal: isTerminal(stderr)}
}

// Print ignores errors: a message that cannot be shown is no reason to stop.
func (c *Console) Print(message string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.draw("")
	_, _ = fmt.Fprintln(c.stderr, message)
}

// Progress shows how far a task is, until it is done.
func (c *Console) Progress(task string, done, total int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if done >= total {
		c.draw("")
	} else if c.terminal {
		c.draw(fmt.Sprintf("%s: %d%%", task, 100*int64(done)/int64(total)))
	}
}

// draw replaces the line of progress. Spaces erase it on any terminal, unlike an escape code.
func (c *Console) draw(line string) {
	if line != c.shown {
		_, _ = io.WriteString(c.stderr, "\r"+line+strings.Repeat(" ", max(0, len(c.shown)-len(line)))+"\r")
	}
	c.shown = line
}

// Stop removes the line of progress, once the work has ended.
func (c *Console) Stop() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.draw("")
	c.stopped = true
}

// follow shows how much of the inputs has been read, until Stop is called. It redraws only
// when that has changed, and so leaves alone a pager that has stopped reading.
func (c *Console) follow(read func() int64, total int64, start time.Time) {
	for last := read(); ; {
		time.Sleep(progressInterval)
		c.mu.Lock()
		now, stopped := read(), c.stopped
		if now != last && !stopped {
			c.draw(describeProgress(now, total, time.Since(start)))
		}
		c.mu.Unlock()
		if last = now; stopped {
			return
		}
	}
}

// describeProgress takes 0 for a total that is not known.
func describeProgress(read, total int64, elapsed time.Duration) string {
	text := fmt.Sprintf("%.0f MB read, %.1f MB/s", float64(read)/1e6, float64(read)/1e6/elapsed.Seconds())
	if read > total {
		return text
	}
	left := time.Duration(float64(elapsed) * float64(total-read) / float64(read))
	return fmt.Sprintf("%d%%: %s, %v left", 100*read/total, text, left.Round(time.Second))
}

// totalSize adds up the sizes of files. It returns 0 if any of them is not known.
func totalSize(files iter.Seq2[file, error]) (total int64) {
	for f := range files {
		info := regular(stat(f.path))
		if info == nil {
			return 0
		}
		total += info.Size()
	}
	return total
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}
