//go:build unix

package serve

import (
	"io"
	"os"
	"time"

	"golang.org/x/sys/unix"
)

const (
	// pollTime is a few times as long as a sentence's whole round trip.
	pollTime = 100 * time.Microsecond
	// longestPause is the most reads that do not poll, after polls that found nothing.
	longestPause = 1024
)

// Stdin returns standard input for Run. A read polls for a moment before it sleeps, since
// waking an idle core can take longer than tagging a sentence. Where polling finds nothing,
// as when the caller is slow or shares the core, it is tried ever less often.
func Stdin() io.Reader { return new(pollingReader) }

// pollingReader does not poll in its next skip reads. pause is what skip was last set to.
type pollingReader struct{ skip, pause int }

func (r *pollingReader) Read(p []byte) (int, error) {
	switch {
	case r.skip > 0:
		r.skip--
	case poll():
		r.pause /= 2
	default:
		r.pause = min(4*r.pause+1, longestPause)
		r.skip = r.pause
	}
	return os.Stdin.Read(p)
}

// poll reports whether standard input comes to have something within pollTime.
func poll() bool {
	stdin := []unix.PollFd{{Fd: 0, Events: unix.POLLIN}}
	for start := time.Now(); time.Since(start) < pollTime; {
		if n, _ := unix.Poll(stdin, 0); n > 0 {
			return true
		}
	}
	return false
}
