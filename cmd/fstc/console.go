package main

import (
	"fmt"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// console shares standard error between messages and a progress bar.
type console struct {
	terminal bool
	mutex    sync.Mutex
	task     string
	bar      *progressbar.ProgressBar
}

func newConsole() *console { return &console{terminal: term.IsTerminal(int(os.Stderr.Fd()))} }

func (c *console) notify(message string) {
	c.endTask()
	fmt.Fprintln(os.Stderr, withFlags(message))
}

// progress draws a bar on a terminal, and nothing elsewhere. A bar that cannot be drawn
// is no reason to stop, so its errors are dropped.
func (c *console) progress(task string, done, total int) {
	if !c.terminal {
		return
	}
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if task != c.task || done >= total {
		c.clear()
	}
	if done >= total {
		return
	}
	if c.bar == nil {
		c.task, c.bar = task, progressbar.NewOptions(total,
			progressbar.OptionSetWriter(os.Stderr), progressbar.OptionSetDescription(task),
			progressbar.OptionSetPredictTime(false), progressbar.OptionSetRenderBlankState(true),
			progressbar.OptionThrottle(100*time.Millisecond))
	}
	_ = c.bar.Set(done)
}

// endTask wipes the bar off the screen.
func (c *console) endTask() {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.clear()
}

func (c *console) clear() {
	if c.bar != nil {
		_ = c.bar.Clear()
	}
	c.task, c.bar = "", nil
}
