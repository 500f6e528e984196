package tagcmd

import (
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

func TestProgressStaysBelowMessagesAndIsErased(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var screen strings.Builder
		var read atomic.Int64
		c := &Console{stderr: &screen}
		go c.follow(read.Load, 4e9, time.Now())
		time.Sleep(progressInterval + time.Millisecond)
		read.Store(1e9)
		time.Sleep(3 * progressInterval)
		c.Print("a note")
		c.Stop()
		time.Sleep(progressInterval)
		const line = "25%: 1000 MB read, 1000.0 MB/s, 3s left"
		if want := "\r" + line + "\r\r" + strings.Repeat(" ", len(line)) + "\ra note\n"; screen.String() != want {
			t.Errorf("got %q, want %q", &screen, want)
		}
	})
}

func TestATaskIsDrawnOnlyOnATerminalAndWhenItMoves(t *testing.T) {
	for terminal, want := range map[bool]string{false: "", true: "\rtraining: 50%\r\r             \r"} {
		var screen strings.Builder
		c := &Console{stderr: &screen, terminal: terminal}
		for _, done := range []int{500, 501, 1000} {
			c.Progress("training", done, 1000)
		}
		if screen.String() != want {
			t.Errorf("got %q, want %q", &screen, want)
		}
	}
}

func TestProgressOfAPipe(t *testing.T) {
	if got := describeProgress(3e6, 0, 4*time.Second); got != "3 MB read, 0.8 MB/s" {
		t.Errorf("got %q", got)
	}
}
